/** The list of network formats. Each format has a room below this one, and no format knows another. */
@NullMarked
package org.gridcone.io.internal;

import org.jspecify.annotations.NullMarked;
