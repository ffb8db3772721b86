package org.gridcone.hosting;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.gridcone.allocation.Objective;
import org.gridcone.allocation.Protocol;
import org.gridcone.allocation.Scenario;
import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.internal.LimitJudge;
import org.gridcone.hosting.internal.SiteSearch;
import org.gridcone.internal.PhaseGrid;
import org.gridcone.internal.PowerGrid;
import org.gridcone.phases.internal.flow.FirstLimit;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.problem.Problem;
import org.gridcone.phases.internal.session.Unbounded;
import org.gridcone.phases.internal.summary.PhaseNames;
import org.gridcone.phases.internal.verify.Delivery;
import org.gridcone.phases.internal.verify.PhaseVerifier;
import org.gridcone.verify.Verdict;
import org.gridcone.verify.Verifier;

/** Finds what each site can take while no other charges. */
final class SitesAlone {
    static final String TREE = "tree";

    /** Neighbours share a thread in runs of this many. It is fixed, so no figure depends on the number of cores. */
    private static final int RUN = 200;

    private final PowerGrid grid;
    private final PowerGrid greedy;
    private final Headroom[] bySite;

    private SitesAlone(PowerGrid grid) {
        this.grid = grid;
        greedy = grid.protocol(Protocol.MAX_FLOW).chargerLimit(Double.POSITIVE_INFINITY);
        bySite = new Headroom[grid.sites().size()];
    }

    /** By site number, in the sites' order. */
    static Map<Integer, Headroom> of(PowerGrid grid) {
        SitesAlone alone = new SitesAlone(grid);
        int[] sites = grid.sites().inOrder();
        if (grid instanceof PhaseGrid circuit) {
            alone.byPhase(circuit, sites);
        } else {
            alone.balanced(sites);
        }
        Map<Integer, Headroom> inOrder = new LinkedHashMap<>();
        Arrays.stream(sites).forEach(site -> inOrder.put(site, alone.bySite[site]));
        return inOrder;
    }

    private void byPhase(PhaseGrid circuit, int[] sites) {
        PhaseVerifier verifier = new PhaseVerifier(circuit.model());
        PhaseNames names = new PhaseNames(circuit.model().network());
        boolean newton = greedy.session().backend().equals(TREE);
        Arrays.stream(sites).parallel().forEach(site -> {
            LoadTrial trial = new PhaseTrial(circuit, verifier, names, new int[] {site});
            OptionalDouble kw = newton ? search(circuit.model(), verifier, site) : OptionalDouble.empty();
            bySite[site] = kw.isPresent()
                    ? trial.headroom(grid, Verdict.LOCAL, kw.getAsDouble())
                    : solve(greedy.session(), site, trial);
        });
    }

    /** The power at the first limit, if the verifier finds that a local optimum. Any other site is left to a solver. */
    private OptionalDouble search(PhaseModel model, PhaseVerifier verifier, int site) {
        int[] demand = new int[bySite.length];
        demand[site] = 1;
        Problem problem = new Problem(model, Objective.MAX_FLOW, Double.POSITIVE_INFINITY, demand);
        Delivery base = verifier.baseLoad(problem);
        if (!base.holds() || Unbounded.isFree(problem, model.sites().get(site))) {
            return OptionalDouble.empty();
        }
        return FirstLimit.of(base.flow().orElseThrow(), site, problem.limits()).stream()
                .filter(first -> {
                    double[] kw = new double[demand.length];
                    kw[site] = first.kw();
                    Map<String, Double> multipliers = Map.of(first.limit().name(), first.multiplier());
                    return verifier.judge(problem, kw, multipliers).verdict().isVerified();
                })
                .mapToDouble(FirstLimit::kw)
                .findFirst();
    }

    private void balanced(int[] sites) {
        PowerGrid.Solves session = greedy.session();
        if (session.backend().equals(TREE)) {
            int[] order = depthFirst(grid.scenario().feeder());
            IntStream.range(0, (order.length + RUN - 1) / RUN)
                    .parallel()
                    .forEach(run ->
                            search(Arrays.copyOfRange(order, run * RUN, Math.min(order.length, (run + 1) * RUN))));
        }
        for (int site : sites) {
            if (bySite[site] == null) {
                bySite[site] = solve(session, site, LoadTrial.on(grid, new int[] {site}));
            }
        }
    }

    /** Fills in the sites whose searched point the verifier finds exact. The others are left to a solver. */
    private void search(int[] sites) {
        Scenario scenario = greedy.scenario();
        int[] demand = new int[scenario.feeder().size()];
        LimitJudge judge = new LimitJudge(scenario.feeder(), scenario.physics());
        BranchFlows base = judge.atHighestRoots();
        judge.deliver(new double[demand.length], base, LimitJudge.EXACT_POWERS);
        SiteSearch search = new SiteSearch(scenario, base);
        Verifier verifier = new Verifier(scenario);
        FeederTrial trial = new FeederTrial(scenario, new int[0]);
        trial.startFrom(search::extrapolate);
        for (int site : sites) {
            demand[site] = 1;
            if (search.search(site) && verifier.judge(demand, search.solution()) == Verdict.EXACT) {
                trial.moveTo(site);
                bySite[site] = trial.headroom(grid, Verdict.EXACT, search.solution().power[site]);
            }
            demand[site] = 0;
        }
    }

    private Headroom solve(PowerGrid.Solves session, int site, LoadTrial trial) {
        int[] demand = new int[bySite.length];
        demand[site] = 1;
        return Headroom.orWhyNot(grid.scenario().feeder(), () -> {
            Verdict verdict;
            try {
                verdict = session.solve(demand, false);
            } catch (InputException unbounded) {
                // The only input that a session refuses is a vehicle whose power nothing limits.
                return Headroom.UNLIMITED;
            }
            return trial.headroom(grid, verdict, session.power(site));
        });
    }

    /** The sites in an order in which most follow their parent. */
    private static int[] depthFirst(Feeder feeder) {
        int[] below = new int[feeder.size()];
        for (int j = below.length - 1; j >= 0; j--) {
            below[j]++;
            if (!feeder.isRoot(j)) {
                below[feeder.parent(j)] += below[j];
            }
        }
        int[] order = new int[below.length];
        // The next free place under each bus, and at the end, that for a root.
        int[] next = new int[below.length + 1];
        for (int j = 0; j < below.length; j++) {
            int above = feeder.isRoot(j) ? below.length : feeder.parent(j);
            order[next[above]] = j;
            next[j] = next[above] + 1;
            next[above] += below[j];
        }
        return Arrays.stream(order).filter(feeder::isSite).toArray();
    }
}
