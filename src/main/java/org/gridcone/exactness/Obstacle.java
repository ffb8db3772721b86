package org.gridcone.exactness;

/**
 * A place at which a clause of the condition fails.
 *
 * @param element a bus for {@link Clause#UPPER_VOLTAGE}, and otherwise a line
 * @param source the line whose phantom loss might pay, or the element itself if the clause names none
 */
record Obstacle(Clause clause, int element, int source) {
    /** The clauses of docs/explanation/proof.md, in the order in which a user is told of them. */
    enum Clause {
        RESONANCE,
        UPPER_VOLTAGE,
        REVERSE_RATING,
        SHUNT_RATING,
        IMPORT_LIMIT,
        LOSSES
    }
}
