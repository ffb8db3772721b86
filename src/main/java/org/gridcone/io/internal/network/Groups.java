package org.gridcone.io.internal.network;

import java.util.HashMap;
import java.util.Map;
import org.gridcone.feeder.Branch;

/** Sets of joined buses, or nodes: union-find with path halving. */
public final class Groups {
    private final Map<String, String> above = new HashMap<>();

    /** The bus that stands for this one's whole group. */
    public String leader(String bus) {
        String at = bus;
        for (String next = above.get(at); next != null; next = above.get(at)) {
            String skipped = above.getOrDefault(next, next);
            above.put(at, skipped);
            at = skipped;
        }
        return at;
    }

    /** Joins a branch's ends, and tells whether they were apart. */
    boolean join(Branch branch) {
        return join(branch.from().bus(), branch.to().bus());
    }

    public boolean join(String one, String other) {
        String from = leader(one);
        String to = leader(other);
        if (from.equals(to)) {
            return false;
        }
        above.put(to, from);
        return true;
    }
}
