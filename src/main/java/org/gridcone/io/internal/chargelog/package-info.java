/** Reads logs of charging sessions, and places their stations on a feeder. */
@NullMarked
package org.gridcone.io.internal.chargelog;

import org.jspecify.annotations.NullMarked;
