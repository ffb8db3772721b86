/**
 * Solvers in other processes: any program that speaks the protocol of docs/reference/plug-in-protocol.md, and
 * Python's solvers through the adapter among the resources.
 */
@NullMarked
package org.gridcone.backend.internal.process;

import org.jspecify.annotations.NullMarked;
