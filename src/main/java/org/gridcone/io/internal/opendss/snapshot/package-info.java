/** What passes between gridcone and the engine's process, as plain data. */
@NullMarked
package org.gridcone.io.internal.opendss.snapshot;

import org.jspecify.annotations.NullMarked;
