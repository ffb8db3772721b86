/** Reads MATPOWER cases, with as much of MATLAB as they use. */
@NullMarked
package org.gridcone.io.internal.matpower;

import org.jspecify.annotations.NullMarked;
