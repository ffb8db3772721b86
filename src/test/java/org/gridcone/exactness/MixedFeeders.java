package org.gridcone.exactness;

import java.util.SplittableRandom;
import org.gridcone.feeder.Admittance;
import org.gridcone.feeder.Branch;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.FeederBuilder;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.feeder.internal.Equipment;

/** Small random feeders with all that the model has, in sizes that put many on each side of the proof's condition. */
final class MixedFeeders {
    private final SplittableRandom random;

    MixedFeeders(SplittableRandom random) {
        this.random = random;
    }

    Feeder next() {
        FeederBuilder builder = Feeder.builder("mixed", PowerUnit.KILOWATT);
        Equipment equipment = new Equipment();
        boolean importLimited = chance(0.2);
        if (importLimited) {
            equipment.importLimits.add(new Equipment.ImportLimit("0", limit(0.7), limit(0.7)));
        }
        if (importLimited || chance(0.7)) {
            builder.root("0", random.nextDouble(0.98, 1.04));
        } else {
            builder.root("0").voltageLimits("0", 0.95, random.nextDouble(1, 1.06));
        }
        double shunted = chance(0.4) ? 0 : 0.4;
        int buses = random.nextInt(2, 8);
        for (int bus = 1; bus < buses; bus++) {
            String id = Integer.toString(bus);
            int parent = chance(0.6) ? bus - 1 : random.nextInt(importLimited && bus > 1 ? 1 : 0, bus);
            builder.branch(branch(Integer.toString(parent), id, shunted))
                    .voltageLimits(id, random.nextDouble(0.85, 0.95), random.nextDouble(1.05, 1.12))
                    .load(id, sometimes(0.5), signed(0.4))
                    .generation(id, sometimes(0.4), 0)
                    .shunt(id, new Admittance(chance(0.9) ? sometimes(shunted) : signed(shunted), signed(shunted)));
        }
        return builder.build(equipment);
    }

    private Branch branch(String parent, String child, double shunted) {
        Admittance charging = new Admittance(sometimes(shunted / 2), sometimes(shunted)).times(0.2);
        Branch.End upper = new Branch.End(parent, charging, limit(0.4));
        Branch.End lower = new Branch.End(child, chance(0.8) ? charging : Admittance.NONE, limit(0.4));
        double r = chance(0.1) ? 0 : logUniform(0.002, 0.15);
        double x = chance(0.1) ? 0 : logUniform(0.002, 0.15);
        double ratio = chance(0.15) ? random.nextDouble(0.96, 1.04) : 1;
        return chance(0.5)
                ? new Branch(upper, lower, r, x, ratio, child)
                : new Branch(lower, upper, r, x, ratio, child);
    }

    private double limit(double probability) {
        return chance(probability) ? logUniform(0.3, 3) : Double.POSITIVE_INFINITY;
    }

    private double signed(double probability) {
        return chance(0.5) ? sometimes(probability) : -sometimes(probability);
    }

    private double sometimes(double probability) {
        return chance(probability) ? logUniform(0.02, 1) : 0;
    }

    private double logUniform(double least, double most) {
        return least * StrictMath.pow(most / least, random.nextDouble());
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }
}
