/** Reads the JSON that pandapower writes. */
@NullMarked
package org.gridcone.io.internal.pandapower;

import org.jspecify.annotations.NullMarked;
