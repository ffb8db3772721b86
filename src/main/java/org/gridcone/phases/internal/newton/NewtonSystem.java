package org.gridcone.phases.internal.newton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gridcone.phases.internal.model.Block;
import org.gridcone.phases.internal.model.Folding;
import org.gridcone.phases.internal.model.Leg;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.model.Site;

/**
 * The Newton step of one problem. A block meets only its parent's V and β, so elimination from the leaves up has no fill.
 * An equal share is one more unknown, which every block shares and a last front settles.
 */
final class NewtonSystem {
    final double[] stateStep;
    final double[] adjointStep;
    /** The legs that draw power. */
    final List<Leg> legs = new ArrayList<>();

    private final Iterate point;
    private final PhaseModel model;
    private final Folding folding;
    private final int equations;
    private final Assembly[] assemblies;
    private final int[][] placesInParent;
    private final Front last;
    private final double unit;
    private final double[] values;

    NewtonSystem(Iterate point) {
        this.point = point;
        model = point.problem.model();
        folding = model.folding();
        Goal goal = point.powers.goal;
        List<Block> blocks = folding.blocks();
        equations = 2 * blocks.stream().mapToInt(Block::size).sum();
        stateStep = new double[point.state.length];
        adjointStep = new double[point.state.length];
        double[] legPowers = model.legPowers(point.siteKw());
        unit = Arrays.stream(legPowers).map(Math::abs).sum();
        List<List<Integer>> variables = new ArrayList<>();
        blocks.forEach(block -> variables.add(new ArrayList<>()));
        for (int k = 0; k < goal.sites.length && !goal.shared; k++) {
            variables.get(blockOf(goal.sites[k])).add(goal.variable[k]);
        }
        int shared = goal.shared ? 1 : 0;
        last = new Front(shared, 0);
        assemblies = new Assembly[blocks.size()];
        placesInParent = new int[blocks.size()][];
        int largest = 1;
        for (int j = 0; j < assemblies.length; j++) {
            Block block = blocks.get(j);
            int above = block.gain().columns();
            Front front = new Front(4 * block.size() + variables.get(j).size(), 2 * above + shared);
            assemblies[j] = new Assembly(block, front, variables.get(j), unit, point.worth);
            int end = parentFront(j).size - 1;
            placesInParent[j] = IntStream.range(0, 2 * above + shared)
                    .map(k -> k < above ? k : k < 2 * above ? 2 * above + k : end)
                    .toArray();
            largest = Math.max(largest, front.size);
        }
        values = new double[largest];
        distribute(goal, legPowers);
    }

    private int blockOf(int site) {
        return folding.blockOf(model.sites().get(site).shares().get(0).leg().voltage());
    }

    private Front parentFront(int j) {
        int parent = assemblies[j].block.parent();
        return parent < 0 ? last : assemblies[parent].front;
    }

    private void distribute(Goal goal, double[] legPowers) {
        boolean[] fed = new boolean[model.network().legs().size()];
        for (int k = 0; k < goal.sites.length; k++) {
            Assembly assembly = assemblies[blockOf(goal.sites[k])];
            int place = goal.shared
                    ? assembly.front.size - 1
                    : 4 * assembly.block.size() + assembly.variables.indexOf(goal.variable[k]);
            for (Site.Share share : model.sites().get(goal.sites[k]).shares()) {
                assembly.feeds.add(
                        new Assembly.Feed(share.leg(), goal.variable[k], place, share.part() * goal.part[k]));
                fed[share.leg().index()] = true;
            }
        }
        for (Leg leg : folding.legs()) {
            if (fed[leg.index()] || legPowers[2 * leg.index()] != 0 || legPowers[2 * leg.index() + 1] != 0) {
                assemblies[folding.blockOf(leg.voltage())].legs.add(leg);
                legs.add(leg);
            }
        }
        for (int i = 0; i < point.limits.limits.size(); i++) {
            assemblies[folding.blockOf(point.limits.limits.get(i).phasor())].limits.add(i);
        }
    }

    /**
     * Factors the system at the present point.
     *
     * @param damping extra curvature for each power, in units of its price over its short-circuit power
     * @return whether the step leads to a minimum: there are no more negative eigenvalues than equations
     */
    boolean factor(double damping) {
        double[] legPowers = model.legPowers(point.siteKw());
        last.clear();
        for (Assembly assembly : assemblies) {
            assembly.front.clear();
        }
        int negative = 0;
        for (int j = assemblies.length - 1; j >= 0; j--) {
            Assembly assembly = assemblies[j];
            assembly.addEquations(point);
            assembly.addLegs(point, legPowers);
            assembly.addLimits(point);
            for (int k = 0; k < assembly.variables.size(); k++) {
                addPower(assembly.front, 4 * assembly.block.size() + k, assembly.variables.get(k), damping);
            }
            negative += assembly.front.eliminate();
            assembly.front.passTo(parentFront(j), placesInParent[j]);
        }
        if (last.own > 0) {
            addPower(last, 0, 0, damping);
        }
        return negative + last.eliminate() <= equations;
    }

    private void addPower(Front front, int place, int v, double damping) {
        PowerBarrier powers = point.powers;
        double shortCircuit = powers.goal.shortCircuit[v];
        double gain = powers.goal.gain + powers.goal.weight[v] / powers.kw[v];
        double price = gain > 0 ? gain : 1 / shortCircuit;
        front.add(place, place, (powers.stiffness(v) + damping * price / shortCircuit) * unit * unit / point.worth);
        front.addRight(place, powers.pull(v, point.mu) * unit / point.worth);
    }

    /** Sweeps back from the root, and leaves the steps in the model's units. */
    void solve() {
        last.substitute(values);
        double shared = values[0];
        if (last.own > 0) {
            point.powers.step[0] = shared * unit;
        }
        double worth = point.worth;
        for (Assembly assembly : assemblies) {
            Block block = assembly.block;
            Front front = assembly.front;
            int size = block.size();
            int above = block.gain().columns();
            values[front.size - 1] = shared;
            for (int k = 0; k < above; k++) {
                values[front.own + k] = stateStep[block.parentAt() + k];
                values[front.own + above + k] = adjointStep[block.parentCurrentAt() + k] * unit / worth;
            }
            front.substitute(values);
            for (int k = 0; k < size; k++) {
                stateStep[block.at() + k] = values[k];
                stateStep[block.currentAt() + k] = values[size + k] * unit;
                adjointStep[block.at() + k] = values[2 * size + k] * worth;
                adjointStep[block.currentAt() + k] = values[3 * size + k] * worth / unit;
            }
            for (int k = 0; k < assembly.variables.size(); k++) {
                point.powers.step[assembly.variables.get(k)] = values[4 * size + k] * unit;
            }
        }
    }
}
