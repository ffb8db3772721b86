/** Reads a feeder from a table of lines and one of loads. The built-in feeders are such tables. */
@NullMarked
package org.gridcone.io.internal.linetable;

import org.jspecify.annotations.NullMarked;
