package org.gridcone.verify;

import java.util.Arrays;
import org.gridcone.allocation.Prices;
import org.gridcone.allocation.RelaxedSolution;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerFlow;
import org.gridcone.verify.Finding.Fault;

/** A solution as a file gives it: powers and a block for every line, perhaps with branch flows and multipliers. */
public final class StoredSolution {
    /** {@code W_ii − 2 Re W_ij + W_jj} is known to this many units in the last place of {@code W_ii}. */
    private static final double ROUNDING_ULPS = 8;

    private final Feeder feeder;
    private final RelaxedSolution solution;
    private final Block[] blocks;
    private final boolean[] hasFlow;

    public StoredSolution(Feeder feeder) {
        this.feeder = feeder;
        solution = new RelaxedSolution(feeder);
        solution.priced = false;
        blocks = new Block[feeder.size()];
        Arrays.fill(blocks, new Block(Double.NaN, Double.NaN, Double.NaN, Double.NaN));
        hasFlow = new boolean[feeder.size()];
    }

    public void setPower(int bus, double power) {
        solution.power[bus] = power;
    }

    public void setBlock(int line, Block block) {
        blocks[line] = block;
    }

    /** Gives the line's branch-flow values, which resolve the loss on a short line better than its block can. */
    public void setFlow(int line, double real, double reactive, double currentSquared) {
        hasFlow[line] = true;
        solution.flows.real[line] = real;
        solution.flows.reactive[line] = reactive;
        solution.flows.currentSquared[line] = currentSquared;
    }

    /** The multipliers, to be filled in. Asking for them makes the verifier check optimality. */
    public Prices prices() {
        solution.priced = true;
        return solution.prices;
    }

    /** Fills in missing flows from the powers and the blocks' losses, and checks that blocks and flows agree. */
    RelaxedSolution toBranchFlow(Physics physics, Finding finding) {
        BranchFlows flows = solution.flows;
        double[] v = flows.voltageSquared;
        // A root takes its voltage from the line whose block is nearest to rank one, and so least likely to be wrong.
        double[] leastDeterminant = new double[feeder.size()];
        Arrays.fill(leastDeterminant, Double.POSITIVE_INFINITY);
        for (int j = 0; j < feeder.size(); j++) {
            Block w = blocks[j];
            int i = feeder.parent(j);
            v[j] = i < 0 ? feeder.maxVoltage(j) * feeder.maxVoltage(j) : w.jj();
            double determinant = Math.abs(w.ii() * w.jj() - w.re() * w.re() - w.im() * w.im());
            if (i >= 0 && feeder.isRoot(i) && determinant < leastDeterminant[i]) {
                leastDeterminant[i] = determinant;
                v[i] = w.ii();
            }
        }
        double[] realSent = new double[feeder.size()];
        double[] reactiveSent = new double[feeder.size()];
        for (int j = feeder.size() - 1; j >= 0 && !feeder.isRoot(j); j--) {
            if (!hasFlow[j]) {
                flows.real[j] = solution.power[j] + feeder.netLoad(j) + feeder.conductance(j) * v[j] + realSent[j];
                flows.reactive[j] = feeder.netReactiveLoad(j) - feeder.susceptance(j) * v[j] + reactiveSent[j];
                flows.currentSquared[j] = currentOfBlock(physics, j);
            }
            int i = feeder.parent(j);
            realSent[i] += flows.real[j] + feeder.resistance(j) * flows.currentSquared[j];
            reactiveSent[i] += flows.reactive[j] + feeder.reactance(j) * flows.currentSquared[j];
            compare(physics, j, finding);
        }
        return solution;
    }

    /** How far the values that the file gave for a line lie from those of a true power flow, in tolerances. */
    double departure(Physics physics, int line, BranchFlows truth, double totalPower) {
        Block w = blocks[line];
        Block implied = Allocation.block(feeder, physics, truth, line);
        double block = Math.abs(w.ii() - implied.ii())
                + Math.abs(w.jj() - implied.jj())
                + Math.abs(w.re() - implied.re())
                + Math.abs(w.im() - implied.im());
        return block / Tolerances.VOLTAGE
                + (hasFlow[line] ? Blame.departure(feeder, line, solution.flows, truth, totalPower) : 0);
    }

    /** {@code ℓ = (W_ii − 2 Re W_ij + W_jj) / |Z|²}, unless rounding hides its difference from the rank-one value. */
    private double currentOfBlock(Physics physics, int line) {
        Block w = blocks[line];
        BranchFlows flows = solution.flows;
        double z2 = feeder.impedance(line) * feeder.impedance(line);
        double rankOne = PowerFlow.squaredFlow(feeder, physics, line, flows.real[line], flows.reactive[line]) / w.jj();
        double across = squaredVoltageAcross(w);
        return z2 == 0 || Math.abs(across - z2 * rankOne) <= ROUNDING_ULPS * Math.ulp(w.ii()) ? rankOne : across / z2;
    }

    private static double squaredVoltageAcross(Block w) {
        return (w.ii() - w.re()) + (w.jj() - w.re());
    }

    private void compare(Physics physics, int line, Finding finding) {
        Block w = blocks[line];
        if (!Double.isFinite(w.ii() + w.jj() + w.re() + w.im())) {
            finding.fail(Fault.NOT_FINITE, line);
        }
        Block implied = Allocation.block(feeder, physics, solution.flows, line);
        double z = feeder.impedance(line);
        double loss = Math.abs(squaredVoltageAcross(w) - z * z * solution.flows.currentSquared[line]);
        double rest = Math.max(
                Math.abs(w.ii() - implied.ii()),
                Math.max(Math.abs(w.re() - implied.re()), Math.abs(w.im() - implied.im())));
        finding.check(Fault.BLOCK_MISMATCH, line, rest, Tolerances.VOLTAGE, rest);
        finding.check(Fault.BLOCK_MISMATCH, line, loss, hasFlow[line] ? Tolerances.STORED : Tolerances.VOLTAGE, loss);
    }
}
