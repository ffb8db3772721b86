/** Reads how the base load varies over a day. */
@NullMarked
package org.gridcone.io.internal.profile;

import org.jspecify.annotations.NullMarked;
