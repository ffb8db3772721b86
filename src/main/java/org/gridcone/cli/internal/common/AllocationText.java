package org.gridcone.cli.internal.common;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.gridcone.allocation.Objective;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.internal.Names;
import org.gridcone.internal.SolverChoices;
import org.gridcone.verify.Allocation;
import org.gridcone.verify.Provenance;
import org.gridcone.verify.Verdict;
import org.gridcone.verify.Verification;

/** An allocation for people: the verdict, then totals, what binds, and a table. */
public final class AllocationText {
    private AllocationText() {}

    /** Both are whole lines. The caveat follows the verdict, and the notes what binds. */
    public static String of(Allocation allocation, String caveat, String notes) {
        return verdict(allocation) + caveat + "\n" + totals(allocation) + binding(allocation) + notes + "\n"
                + table(allocation);
    }

    public static String verdict(Allocation allocation) {
        Verification verification = allocation.verification();
        if (allocation.verdict() == Verdict.LOCAL) {
            return Text.printable(Text.format(
                            "Verdict: local. %s.\n  first-order gap %.1e; not proved to be the global optimum\n",
                            capitalised(verification.reason()),
                            verification.gap().orElseThrow()))
                    + bound(allocation);
        }
        String gap = verification.gap().isPresent()
                ? Text.format("duality gap %.1e", verification.gap().getAsDouble())
                : "optimality not checked (no multipliers)";
        return Text.printable(Text.format(
                "Verdict: %s. %s.\n  rank ratio %.1e, phantom loss %.1e of total power, %s; worst line %s\n",
                verification.verdict(),
                capitalised(verification.reason()),
                verification.maxRankRatio(),
                verification.maxPhantomShare(),
                gap,
                Names.lineLabel(allocation.feeder(), verification.worstLine())));
    }

    /** A line on how far a recovered answer can be from the best. */
    public static String bound(Allocation local) {
        if (local.bound().isEmpty()) {
            return "Bound:     none, since this run did not solve the relaxation. 'solve' gives one on a conic backend,"
                    + " such as clarabel\n";
        }
        return Text.format(
                "Bound:     the objective is %s and the relaxation allows %s, a gap of %.3g%%%s\n",
                Text.number(local.objective()),
                Text.number(local.bound().orElseThrow()),
                100 * local.gapToBound().orElseThrow(),
                local.scenario().objective() == Objective.PROPORTIONAL ? " in the vehicles' geometric mean" : "");
    }

    private static String capitalised(String clause) {
        return Character.toUpperCase(clause.charAt(0)) + clause.substring(1);
    }

    public static String solver(Allocation allocation) {
        Provenance provenance = allocation.provenance();
        return Text.format(
                "%s, %s form: %s after %s, %.1f ms",
                provenance.backend() + SolverChoices.inBrackets(provenance.settings()),
                provenance.formulation(),
                provenance.status(),
                Text.count(provenance.iterations(), "iteration", "iterations"),
                provenance.solveNanos() / 1e6);
    }

    public static String network(Feeder feeder, Object physics) {
        return Text.printable(feeder.name()) + ", " + feeder.size() + " buses, " + physics + " physics";
    }

    private static String totals(Allocation allocation) {
        Feeder feeder = allocation.feeder();
        String unit = " " + feeder.unit().symbol();
        long vehicles =
                Arrays.stream(allocation.demand().counts()).asLongStream().sum();
        String limit = allocation.scenario().hasChargerLimit()
                ? ", at most " + Text.number(allocation.scenario().chargerLimit()) + unit + " each"
                : "";
        return "Network:   " + network(feeder, allocation.scenario().physics()) + "\n"
                + "Protocol:  " + allocation.scenario().objective() + "\n"
                + "Backend:   " + solver(allocation) + "\n"
                + "Charging:  " + Text.number(allocation.totalPower()) + unit + " for "
                + Text.count(vehicles, "vehicle", "vehicles") + limit
                + (allocation.verdict().isVerified() ? "" : " (not verified: do not use)") + "\n"
                + "Losses:    " + Text.number(allocation.losses()) + unit + "\n";
    }

    public static String binding(Allocation allocation) {
        Feeder feeder = allocation.feeder();
        List<String> limits = new ArrayList<>();
        describe(limits, "lower voltage limit at", "bus", "buses", allocation.busesAtLowerLimit(), feeder::busLabel);
        describe(limits, "upper voltage limit at", "bus", "buses", allocation.busesAtUpperLimit(), feeder::busLabel);
        describe(limits, "rating of", "line", "lines", allocation.linesAtRating(), feeder::lineLabel);
        describe(limits, "charger limit at", "bus", "buses", allocation.busesAtChargerLimit(), feeder::busLabel);
        return "At limit:  " + (limits.isEmpty() ? "nothing" : String.join("\n           ", limits)) + "\n";
    }

    private static void describe(
            List<String> limits, String what, String one, String many, List<Integer> places, IntFunction<String> name) {
        if (!places.isEmpty()) {
            limits.add(what + " " + (places.size() == 1 ? one : many) + " "
                    + Text.list(places.stream().map(name::apply).toList()));
        }
    }

    public static String table(Allocation allocation) {
        Feeder feeder = allocation.feeder();
        String unit = " (" + feeder.unit().symbol() + ")";
        boolean rated = !feeder.currentLimits().isEmpty();
        String power = Text.columnFormat(IntStream.range(0, feeder.size())
                .mapToDouble(allocation::power)
                .max()
                .orElse(0));
        TextTable table = new TextTable(
                1, "bus", "vehicles", "power" + unit, "each" + unit, "voltage (pu)", rated ? "line loading (%)" : "");
        for (int bus : feeder.busesById()) {
            int vehicles = allocation.vehicles(bus);
            table.row(
                    feeder.busLabel(bus),
                    Integer.toString(vehicles),
                    Text.format(power, allocation.power(bus)),
                    vehicles == 0 ? "-" : Text.format(power, allocation.power(bus) / vehicles),
                    Text.format("%.6f", allocation.voltage(bus)),
                    allocation.loading(bus) > 0 ? Text.format("%.1f", 100 * allocation.loading(bus)) : "");
            table.rank(room(allocation, bus));
        }
        return table.abridged("buses", "nearest to a limit first");
    }

    /** What a bus and its line have left, as a share of the voltage band or the rating. A held root comes last. */
    private static double room(Allocation allocation, int bus) {
        Feeder feeder = allocation.feeder();
        double voltage = allocation.voltage(bus) * feeder.turns(bus);
        double min = feeder.minVoltage(bus);
        double max = feeder.maxVoltage(bus);
        return feeder.isHeld(bus)
                ? Double.NaN
                : Math.min(Math.min(voltage - min, max - voltage) / (max - min), 1 - allocation.loading(bus));
    }
}
