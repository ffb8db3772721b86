package org.gridcone.phases.internal.verify;

import org.gridcone.verify.Verdict;

/**
 * What the verifier concludes.
 *
 * @param verdict {@code LOCAL} or {@code INVALID}
 * @param reason a clause, with no capital and no full stop
 * @param gap the share of the objective that the slack of the binding limits is worth; not a number if it was not reached
 */
public record Judgement(Verdict verdict, String reason, Delivery delivery, double gap) {}
