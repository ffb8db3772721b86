/** What the readers of planning tools' files tell a feeder, beyond what a library user can. */
@NullMarked
package org.gridcone.feeder.internal;

import org.jspecify.annotations.NullMarked;
