package org.gridcone;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gridcone.allocation.Demand;
import org.gridcone.feeder.Admittance;
import org.gridcone.feeder.Branch;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.CurrentLimit;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.FeederBuilder;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerFlow;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.feeder.internal.Limits;

/** Seeded feeders that are hard to solve and to judge. */
public final class HarshFeeders {
    private HarshFeeders() {}

    /** 2 to 30 buses with loads, generation, shunts and ratings, under a free root or a held one. */
    public static Feeder random(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int size = 2 + random.nextInt(random.nextBoolean() ? 6 : 29);
        FeederBuilder feeder = Feeder.builder("harsh" + seed, PowerUnit.PER_UNIT);
        feeder = random.nextBoolean() ? feeder.root("0") : feeder.root("0", 1 + 0.04 * random.nextDouble());
        boolean generates = random.nextBoolean();
        for (int j = 1; j < size; j++) {
            String parent = "" + (random.nextBoolean() ? j - 1 : random.nextInt(j));
            double z = 0.1 * Math.pow(10, -2 * random.nextDouble());
            double angle = 0.1 + 1.2 * random.nextDouble();
            Admittance charging =
                    random.nextInt(4) == 0 ? new Admittance(0, 0.1 * random.nextDouble() / size) : Admittance.NONE;
            double rating = random.nextInt(3) == 0 ? 0.2 + random.nextDouble() : Double.POSITIVE_INFINITY;
            feeder.branch(new Branch(
                    new Branch.End(parent, charging, rating),
                    new Branch.End("" + j, charging, rating),
                    z * Math.cos(angle),
                    z * Math.sin(angle),
                    1,
                    ""));
            double load = 0.3 * random.nextDouble() / size;
            feeder.load("" + j, load, 0.3 * load);
            if (generates && random.nextInt(4) == 0) {
                feeder.generation("" + j, 3 * random.nextDouble() / size, 0);
            }
        }
        return feeder.build().withVoltageLimits(OptionalDouble.of(0.92), OptionalDouble.of(1.06));
    }

    /** A feeder with loads alone and a held root, whose lower limit lies this far under its lowest base voltage. */
    public static Feeder nearLimit(long seed, double headroom) {
        Feeder feeder = TestFeeders.random(seed, TestFeeders.Kind.LOADED, 1)
                .withRootVoltage(1)
                .withScaledLoads(10, 1);
        BranchFlows base = PowerFlow.ofBaseLoad(feeder, Physics.AC).orElseThrow();
        double lowest = IntStream.range(0, feeder.size())
                .mapToDouble(j -> base.voltage(feeder, j))
                .min()
                .orElseThrow();
        return feeder.withVoltageLimits(OptionalDouble.of(lowest - headroom), OptionalDouble.empty());
    }

    /** As {@link #random} with a held root, and each rating this share above its base load. */
    public static Feeder nearRatings(long seed, double headroom) {
        Feeder feeder = random(seed).withRootVoltage(1).withScaledLoads(1, 0);
        BranchFlows base = PowerFlow.ofBaseLoad(feeder, Physics.AC).orElseThrow();
        List<CurrentLimit> ratings = feeder.currentLimits().stream()
                .map(old -> new CurrentLimit(
                        old.line(),
                        old.rating() * base.loading(old) * (1 + headroom),
                        old.perCurrent(),
                        old.perVoltage(),
                        old.perReal(),
                        old.perReactive()))
                .toList();
        return withLimits(feeder, feeder::minVoltage, ratings);
    }

    public static Feeder withLimits(Feeder feeder, IntToDoubleFunction floor, List<CurrentLimit> ratings) {
        return feeder.withLimits(new Limits(
                IntStream.range(0, feeder.size()).mapToDouble(floor).boxed().toList(),
                IntStream.range(0, feeder.size()).mapToObj(feeder::maxVoltage).toList(),
                ratings));
    }

    /** Whether a power flow with these powers keeps every limit outright, at some root voltage on a fine grid. */
    public static boolean deliverable(Feeder feeder, double[] power) {
        int steps = feeder.isHeld(0) ? 0 : 140;
        for (int step = steps; step >= 0; step--) {
            double root = feeder.maxVoltage(0) - (feeder.maxVoltage(0) - feeder.minVoltage(0)) * (steps - step) / 140;
            BranchFlows flows = new BranchFlows(feeder.size());
            Arrays.fill(flows.voltageSquared, root * root);
            if (PowerFlow.settle(feeder, Physics.AC, power, flows, 1e-14)
                    && IntStream.range(1, feeder.size())
                            .allMatch(j -> flows.voltage(feeder, j) >= feeder.minVoltage(j) - 1e-13
                                    && flows.voltage(feeder, j) <= feeder.maxVoltage(j) + 1e-13)
                    && feeder.currentLimits().stream().allMatch(rating -> flows.loading(rating) <= 1 + 1e-13)) {
                return true;
            }
        }
        return false;
    }

    /** From 1 to {@code most} vehicles, log-uniform, at about half the buses and always at the last. */
    public static Demand demand(Feeder feeder, long seed, int most) {
        SplittableRandom random = new SplittableRandom(~seed);
        int[] vehicles = new int[feeder.size()];
        for (int j = 1; j < vehicles.length; j++) {
            if (j == vehicles.length - 1 || random.nextBoolean()) {
                vehicles[j] = (int) Math.round(Math.pow(most, random.nextDouble()));
            }
        }
        return Demand.of(feeder, vehicles);
    }
}
