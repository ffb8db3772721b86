/** Judges powers and multipliers, whichever solver gave them. */
@NullMarked
package org.gridcone.phases.internal.verify;

import org.jspecify.annotations.NullMarked;
