/** What runs in the engine's own process: it feeds a script to DSS C-API line by line, and solves the snapshot. */
@NullMarked
package org.gridcone.io.internal.opendss.engine;

import org.jspecify.annotations.NullMarked;
