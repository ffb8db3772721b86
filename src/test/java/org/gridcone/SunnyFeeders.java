package org.gridcone;

import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.gridcone.allocation.Demand;
import org.gridcone.allocation.Protocol;
import org.gridcone.feeder.Admittance;
import org.gridcone.feeder.Branch;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.FeederBuilder;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.verify.Allocation;

/** A seeded question on a feeder with so much generation that the relaxation is often inexact. */
record SunnyFeeders(Gridcone problem, Demand demand, boolean equal) {
    /** With taps, shunts, ratings and chargers, under a free root or a held one, on either physics and by any rule. */
    static SunnyFeeders random(long seed, int mostBuses) {
        SplittableRandom random = new SplittableRandom(seed);
        int size = 3 + random.nextInt(mostBuses - 2);
        FeederBuilder builder = Feeder.builder("sunny" + seed, PowerUnit.PER_UNIT);
        boolean free = random.nextInt(3) == 0;
        builder = free ? builder.root("0") : builder.root("0", 1.01 + 0.035 * random.nextDouble());
        for (int j = 1; j < size; j++) {
            String parent = "" + (random.nextBoolean() ? j - 1 : random.nextInt(j));
            double z = 0.2 * Math.pow(10, -1.5 * random.nextDouble());
            double angle = 0.2 + 1.2 * random.nextDouble();
            Admittance shunt = random.nextInt(4) == 0
                    ? new Admittance(0.01 * random.nextDouble() / size, 0.2 * random.nextDouble() / size)
                    : Admittance.NONE;
            double rating = random.nextInt(3) == 0 ? 0.2 + random.nextDouble() : Double.POSITIVE_INFINITY;
            builder.branch(new Branch(
                    new Branch.End(parent, shunt, rating),
                    new Branch.End("" + j, shunt, rating),
                    z * Math.cos(angle),
                    z * Math.sin(angle),
                    random.nextInt(8) == 0 ? 0.98 + 0.04 * random.nextDouble() : 1,
                    ""));
            double load = 0.3 * random.nextDouble() / size;
            builder.load("" + j, load, 0.3 * load);
            if (random.nextInt(3) == 0) {
                builder.generation("" + j, (free ? 10 : 5) * random.nextDouble() / size, 0);
            }
        }
        Feeder feeder = builder.build().withVoltageLimits(OptionalDouble.of(0.95), OptionalDouble.of(1.05));
        Gridcone problem = Gridcone.on(feeder)
                .physics(random.nextInt(3) == 0 ? Physics.PAPER : Physics.AC)
                .protocol(random.nextBoolean() ? Protocol.PROPORTIONAL : Protocol.MAX_FLOW)
                .chargerLimit(random.nextInt(3) == 0 ? 0.05 + 0.3 * random.nextDouble() : Double.POSITIVE_INFINITY);
        int[] vehicles = new int[feeder.size()];
        for (int j = 1; j < size; j++) {
            vehicles[j] = j == size - 1 || random.nextInt(3) > 0 ? (int) Math.pow(40, random.nextDouble()) : 0;
        }
        return new SunnyFeeders(problem, Demand.of(feeder, vehicles), random.nextInt(3) == 0);
    }

    Allocation solve(Gridcone how) {
        return equal ? how.equalShare(demand) : how.solve(demand);
    }
}
