/** Reads OpenDSS circuits. */
@NullMarked
package org.gridcone.io.internal.opendss;

import org.jspecify.annotations.NullMarked;
