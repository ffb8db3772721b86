package org.gridcone.phases.internal.model;

import org.gridcone.phases.internal.dense.Matrix;

/**
 * A bus, or a few buses that must be solved together, with the two-port that joins it to its parent:
 *
 * <pre>
 * V = gain · V_parent − impedance · I + emf
 * I = shunt · V + Σ_children draw_c · I_c + Σ_legs a conj(s / aᵀV)
 * </pre>
 *
 * A state holds V at {@code at} and I after it. V is per unit of each bus's base, and I in kVA per unit of voltage.
 * Nobody changes the matrices once the network is built.
 *
 * @param parent an earlier block, or -1
 * @param parentAt where the parent's V starts in a state
 * @param size twice the number of nodes
 */
public record Block(
        int parent,
        int parentAt,
        int at,
        int size,
        Matrix gain,
        Matrix impedance,
        Matrix emf,
        Matrix shunt,
        Matrix draw) {

    /** Where I starts in a state. */
    public int currentAt() {
        return at + size;
    }

    /** Where the parent's I starts in a state. */
    public int parentCurrentAt() {
        return parentAt + gain.columns();
    }
}
