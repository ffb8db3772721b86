/** A circuit conductor by conductor, as a reader hands it over: plain data in volts, amperes, siemens and kW. */
@NullMarked
package org.gridcone.phases.internal.wiring;

import org.jspecify.annotations.NullMarked;
