/** Reads where the chargers are, and how many vehicles are at each. */
@NullMarked
package org.gridcone.io.internal.sites;

import org.jspecify.annotations.NullMarked;
