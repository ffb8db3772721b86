/** The commands about a feeder at one instant: solve, verify, flow, inspect and capacity. */
@NullMarked
package org.gridcone.cli.internal.solve;

import org.jspecify.annotations.NullMarked;
