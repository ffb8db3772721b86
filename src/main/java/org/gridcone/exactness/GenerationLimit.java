package org.gridcone.exactness;

import org.jspecify.annotations.Nullable;

/**
 * The factor on all generation at which a survey's demands first stop being verified.
 *
 * @param verifiedAt the largest factor found at which all are exact or tightened; NaN if there is none
 * @param lostAt a factor just beyond it at which one is not; NaN if there is none
 * @param trial that demand at that factor. Unless it is inexact, something else ended the search first, such as a rating
 */
public record GenerationLimit(
        double verifiedAt, double lostAt, @Nullable Trial trial) {}
