package org.gridcone.tree;

/**
 * How a subtree answers a change {@code y = (δv, δλ, δμ)} in the voltage and the power prices at its bus:
 * {@code g + H y} is the change in its voltage price, and minus the changes in its real and reactive power. {@code H} is
 * symmetric, being the Hessian of the subtree's optimal value, and {@code g} starts as the residuals at the bus.
 * See "What a subtree passes up" in docs/explanation/tree-solver.md.
 */
class Response {
    double gv;
    double gl;
    double gm;
    double hvv;
    double hvl;
    double hvm;
    double hll;
    double hlm;
    double hmm;
}
