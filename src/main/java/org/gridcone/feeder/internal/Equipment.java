package org.gridcone.feeder.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gridcone.feeder.MovedLimit;

/** The parts of a network that plain loads and branches cannot describe. Its buses must be in the feeder. */
public final class Equipment {
    /** A generator that holds its bus's voltage at base load, as far as its reactive power reaches. */
    public record SetPoint(String bus, double voltage, double minReactive, double maxReactive) {}

    /** The most that a held root with one line may supply. Each part is positive, and infinite for no limit. */
    public record ImportLimit(String root, double real, double reactive) {}

    /** A base load of constant impedance, by what it draws at 1 per unit. */
    public record ImpedanceLoad(String bus, double real, double reactive) {}

    /** A rating on a branch's series current together with that of a shunt, which need not be the branch's own. */
    public record Terminal(String bus, double conductance, double susceptance, double rating) {}

    public final List<SetPoint> setPoints = new ArrayList<>();
    public final List<ImportLimit> importLimits = new ArrayList<>();
    /** Those of the circuit that a feeder is only the outline of. */
    public final List<MovedLimit> movedLimits = new ArrayList<>();

    public final List<ImpedanceLoad> impedanceLoads = new ArrayList<>();

    /** Points of an equivalent circuit, at which no customer sees the voltage. */
    public final Set<String> innerBuses = new HashSet<>();

    /** Ratings that replace a branch's own, by its {@code from} and {@code to}. The tightest come first. */
    public final Map<List<String>, List<Terminal>> terminals = new HashMap<>();

    public final Names names;

    public Equipment() {
        this(new Names());
    }

    public Equipment(Names names) {
        this.names = names;
    }
}
