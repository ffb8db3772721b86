/** The power flow that is reached from no load, and its sensitivities. */
@NullMarked
package org.gridcone.phases.internal.flow;

import org.jspecify.annotations.NullMarked;
