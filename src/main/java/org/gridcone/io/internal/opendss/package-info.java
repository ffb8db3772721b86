/** Reads OpenDSS circuits, through the OpenDSS engine. */
@NullMarked
package org.gridcone.io.internal.opendss;

import org.jspecify.annotations.NullMarked;
