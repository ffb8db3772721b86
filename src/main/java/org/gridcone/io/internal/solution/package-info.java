/** Reads and writes saved solutions. */
@NullMarked
package org.gridcone.io.internal.solution;

import org.jspecify.annotations.NullMarked;
