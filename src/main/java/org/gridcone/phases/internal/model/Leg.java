package org.gridcone.phases.internal.model;

/**
 * Two nodes of a bus, or a node and ground, between which power is or may be drawn.
 *
 * @param index in {@link Network#legs}
 * @param name such as {@code 634.1} or {@code 671.3-1}
 * @param to 0 for ground
 * @param phase such as {@code 1} or {@code 3-1}; a neutral is left out
 * @param nominal its nominal voltage in units of the bus's base: 1, √3 or 2 on the usual connections
 * @param voltage in units of the bus's base; its coefficients are 1 and −1
 * @param shortCircuitKva the nominal voltage squared, over the impedance that the circuit shows between the two nodes
 */
public record Leg(
        int index,
        String name,
        int bus,
        int from,
        int to,
        String phase,
        double nominal,
        Phasor voltage,
        double shortCircuitKva) {}
