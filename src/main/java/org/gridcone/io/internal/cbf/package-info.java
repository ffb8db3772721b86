/** Reads and writes the Conic Benchmark Format. */
@NullMarked
package org.gridcone.io.internal.cbf;

import org.jspecify.annotations.NullMarked;
