/** Sums up a circuit's answers by bus, line and phase, for text, JSON and pages alike. */
@NullMarked
package org.gridcone.phases.internal.summary;

import org.jspecify.annotations.NullMarked;
