package mosek.fusion;

/** A cone along the last axis of an expression. */
public enum ConeDomain {
    /** x0 ≥ |rest|. */
    QUADRATIC,
    /** 2 x0 x1 ≥ |rest|². */
    ROTATED,
    /** x0 ≥ x1 exp(x2 / x1). */
    EXPONENTIAL,
    /** A semidefinite matrix's lower triangle by columns, times √2 off the diagonal. */
    SEMIDEFINITE
}
