/** Drawings of a feeder: its one-line diagram and its voltage profile. */
@NullMarked
package org.gridcone.report.internal.diagram;

import org.jspecify.annotations.NullMarked;
