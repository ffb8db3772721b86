package org.gridcone.phases.internal.model;

import java.util.List;

/**
 * A bus, and its place in the tree of buses.
 *
 * @param baseVolts the nominal voltage from a phase to ground
 * @param parent the index of the bus that feeds it, which is lower than its own; -1 at a root
 * @param feeds the elements between it and its parent
 * @param depth its distance from the root, in buses passed
 */
public record Bus(
        String id, double baseVolts, int parent, List<String> feeds, boolean hasSource, int depth, List<Node> nodes) {

    /** What a node is at no load. */
    public enum Role {
        PHASE,
        NEUTRAL,
        /** Joined to no source. */
        DEAD
    }

    /**
     * A node.
     *
     * @param floating whether its path to ground is far weaker than one to another node, as on an ungrounded delta
     * @param at where its voltage starts in a state
     */
    public record Node(int number, Role role, boolean floating, int at) {}

    /** The nodes that are phases. */
    public List<Node> phases() {
        return nodes.stream().filter(node -> node.role() == Role.PHASE).toList();
    }
}
