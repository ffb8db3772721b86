/** Makes the balanced positive-sequence equivalent of a circuit that the engine has read. */
@NullMarked
package org.gridcone.io.internal.opendss.balanced;

import org.jspecify.annotations.NullMarked;
