package org.gridcone.phases.internal.convex;

/**
 * The answer to one convex problem.
 *
 * @param x the powers that it proposes
 * @param multipliers of every limit; 0 for one that does not bind
 * @param rise of the objective, less the cost of the limits' curvature, as the convex problem foresees it
 * @param violation what it leaves of the limits' excess, in spans
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Proposal(double[] x, double[] multipliers, double rise, double violation) {}
