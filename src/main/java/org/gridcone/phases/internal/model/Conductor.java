package org.gridcone.phases.internal.model;

/**
 * Where one conductor of an element meets a bus.
 *
 * @param name unique and stable, such as {@code line.650632@632.1}
 * @param element with its class
 * @param node 0 for ground
 * @param amperes its rating; infinite if it has none
 * @param current into the element, in amperes
 */
public record Conductor(String name, String element, int bus, int node, double amperes, Phasor current) {}
