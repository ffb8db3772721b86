/** Starts the engine's process, limits it, and clears up after it. */
@NullMarked
package org.gridcone.io.internal.opendss.process;

import org.jspecify.annotations.NullMarked;
