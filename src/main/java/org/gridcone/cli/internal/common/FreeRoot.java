package org.gridcone.cli.internal.common;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.gridcone.Gridcone;
import org.gridcone.NoOptimumException;
import org.gridcone.RejectedException;
import org.gridcone.Session;
import org.gridcone.allocation.Outcome;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.hosting.Headroom;
import org.gridcone.hosting.HostingCapacity;
import org.gridcone.io.JsonObject;
import org.gridcone.verify.Allocation;

/**
 * What becomes of an answer that leans on a free root at its upper limit, when the root is held at 1.0 per unit. Few real
 * substations can hold their highest voltage whenever vehicles need it.
 *
 * @param voltage the root's in the answer
 * @param totalPower with the root at 1.0; NaN if that has no verified answer
 * @param vehicles how many then fit in all, where they are counted
 */
public record FreeRoot(double voltage, double totalPower, OptionalLong vehicles, String consequence) {
    /** Totals within this share are the same answer. It is ten times the error that either may have. */
    private static final double SAME = 1e-4;

    /** For a verified allocation under the problem's own protocol. */
    public static Optional<FreeRoot> ofSolve(Gridcone problem, Allocation answer) {
        return of(problem, answer, (held, voltage) -> {
            Session session = held.sessionOverTime();
            session.solve(answer.demand().counts());
            double total = session.allocation().totalPower();
            return new FreeRoot(voltage, total, OptionalLong.empty(), "the vehicles get " + power(total, answer));
        });
    }

    /** For the verified allocation that gives every site the same power. */
    public static Optional<FreeRoot> ofCapacity(Gridcone problem, Allocation answer) {
        int sites = answer.feeder().sites().length;
        return of(problem, answer, (held, voltage) -> {
            Headroom each = HostingCapacity.atEverySite(held);
            OptionalLong vehicles =
                    each.vehicles().stream().map(count -> count * sites).findFirst();
            String fit = vehicles.isEmpty() ? "" : ", or " + Text.count(vehicles.getAsLong(), "vehicle", "vehicles");
            double total = each.power() * sites;
            return new FreeRoot(voltage, total, vehicles, "all sites together take " + power(total, answer) + fit);
        });
    }

    private static Optional<FreeRoot> of(
            Gridcone problem, Allocation answer, BiFunction<Gridcone, Double, FreeRoot> atNominal) {
        Feeder feeder = answer.feeder();
        OptionalDouble voltage = answer.busesAtUpperLimit().stream()
                .filter(bus -> feeder.isRoot(bus) && feeder.maxVoltage(bus) > 1)
                .mapToDouble(feeder::maxVoltage)
                .max();
        if (voltage.isEmpty() || answer.totalPower() == 0) {
            return Optional.empty();
        }
        FreeRoot held;
        try {
            held = atNominal.apply(
                    problem.feeder(feeder.withRootVoltage(1)).strict(false).warnings(repeated -> {}),
                    voltage.getAsDouble());
        } catch (NoOptimumException none) {
            held = lost(
                    voltage,
                    none.status() == Outcome.INFEASIBLE ? "no allocation keeps the limits" : "no answer was found");
        } catch (RejectedException rejected) {
            held = lost(voltage, "the answer is " + rejected.evidence().verdict());
        }
        return Optional.of(held).filter(other -> !(Math.abs(other.totalPower / answer.totalPower() - 1) <= SAME));
    }

    private static FreeRoot lost(OptionalDouble voltage, String why) {
        return new FreeRoot(voltage.orElseThrow(), Double.NaN, OptionalLong.empty(), why);
    }

    private static String power(double total, Allocation answer) {
        return Text.number(total) + " " + answer.feeder().unit().symbol();
    }

    public JsonObject json() {
        return new JsonObject()
                .put("voltage", voltage)
                .put("totalPower", totalPower)
                .put("vehicles", vehicles.isPresent() ? vehicles.getAsLong() : null);
    }

    /** A line for the result. */
    public String text() {
        return "Root:      free, and at its upper limit of " + Text.number(voltage) + "; held at 1.0, " + consequence
                + "\n";
    }

    /** Warns on a real feeder. In the paper's units a free root is the model itself, and {@link #text} is enough. */
    public void warn(Feeder feeder, Consumer<String> warnings) {
        if (feeder.unit() == PowerUnit.KILOWATT) {
            warnings.accept("this answer has the free root at its upper limit of " + Text.number(voltage)
                    + " per unit. With the root at 1.0, " + consequence
                    + ". Give the real voltage with --root-voltage.");
        }
    }
}
