/**
 * Solver-neutral conic problems, and the service through which they reach a solver.
 *
 * <pre>
 * primal: minimise c'x + offset    subject to s = b − A x in K
 * dual:   maximise offset − b'y    subject to A'y + c = 0, y in K*
 * </pre>
 *
 * <p>K is a product of {@link org.gridcone.conic.Cone cones}. {@link org.gridcone.conic.Backends#solve} rewrites those
 * that a {@link org.gridcone.conic.Backend} lacks and maps the answer back; {@link org.gridcone.conic.CheckedSolution} judges
 * it without trusting its status.
 */
@NullMarked
package org.gridcone.conic;

import org.jspecify.annotations.NullMarked;
