/** Bytes to text, numbers and times as people write them, the limits on size, and the remarks that readers make. */
@NullMarked
package org.gridcone.io.internal.text;

import org.jspecify.annotations.NullMarked;
