package org.gridcone.exactness;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.gridcone.allocation.Scenario;
import org.gridcone.exactness.Obstacle.Clause;
import org.gridcone.feeder.Feeder;

/**
 * Whether a feeder meets a sufficient condition under which no demand is inexact: a power flow delivers the relaxation's
 * optimal powers within every limit. docs/explanation/proof.md derives it. A feeder that fails it may still be exact.
 *
 * <p>It is about the balanced model, and so says nothing of an OpenDSS circuit's separate phases. Immutable.
 */
public final class Proof {
    private static final String PROVED = "no voltage can pass its upper limit, and taking phantom loss out of a line"
            + " lowers no voltage and overloads nothing";

    private final Optional<Obstacle> obstacle;
    private final String reason;

    private Proof(Optional<Obstacle> obstacle, String reason) {
        this.obstacle = obstacle;
        this.reason = reason;
    }

    /** Checks the scenario's feeder under its physics, with no solver. The answer holds for any sites, protocol and charger limit. */
    public static Proof of(Scenario scenario) {
        Condition condition = new Condition(scenario.feeder(), scenario.physics());
        Optional<Obstacle> first = condition.obstacles().stream().findFirst();
        return new Proof(
                first,
                first.map(found -> explain(found, scenario.feeder(), condition)).orElse(PROVED));
    }

    /** Whether every demand that has an optimum is proved to have a deliverable one. */
    public boolean holds() {
        return obstacle.isEmpty();
    }

    /** Why the proof holds, or what spoils it, as a clause that names the bus or line. */
    public String reason() {
        return reason;
    }

    /** The number of the bus that spoils the proof, if a bus does. */
    public OptionalInt bus() {
        return element(true);
    }

    /** The number of the line that spoils the proof, if a line does. It is that of the bus which the line feeds. */
    public OptionalInt line() {
        return element(false);
    }

    @Override
    public String toString() {
        return (holds() ? "proved: " : "not proved: ") + reason;
    }

    private OptionalInt element(boolean bus) {
        return obstacle.stream()
                .filter(found -> (found.clause() == Clause.UPPER_VOLTAGE) == bus)
                .mapToInt(Obstacle::element)
                .findFirst();
    }

    private static String explain(Obstacle obstacle, Feeder feeder, Condition condition) {
        int at = obstacle.element();
        String line = feeder.describeLine(at);
        String source = feeder.describeLine(obstacle.source());
        return switch (obstacle.clause()) {
            case RESONANCE -> "the shunts beyond " + line + " supply so much that no bound on the voltage follows";
            case UPPER_VOLTAGE -> overvoltage(feeder, at, condition.highestVoltage(at));
            case REVERSE_RATING ->
                "real or reactive power can flow back through " + line + ", and phantom loss in " + source
                        + " might absorb some of it and so hide an overload";
            case SHUNT_RATING ->
                "the shunts at and beyond " + line + " take so much of its rating that phantom loss might hide an"
                        + " overload by lowering their voltage";
            case IMPORT_LIMIT -> "phantom loss in " + source + " might lower the limited import through " + line;
            case LOSSES ->
                obstacle.source() == at
                        ? "phantom loss in " + line + " might save more real or reactive power in the shunts beyond it"
                                + " than it costs"
                        : "phantom loss in " + source + " might save more real or reactive power than it costs, in "
                                + line + " and the shunts beyond it";
        };
    }

    private static String overvoltage(Feeder feeder, int bus, double bound) {
        int root = bus;
        while (!feeder.isRoot(root)) {
            root = feeder.parent(root);
        }
        double limit = feeder.maxVoltage(bus) / feeder.turns(bus);
        return String.format(
                Locale.ROOT,
                "with no vehicle and no loss%s, bus %s could be %.2g pu above its upper limit of %.4f, and phantom loss"
                        + " might hold it down",
                feeder.isHeld(root) ? "" : ", and the free root at its highest",
                feeder.busLabel(bus),
                bound - limit,
                limit);
    }
}
