package org.gridcone.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridcone.allocation.Objective;
import org.gridcone.benchmarks.Line.Mark;
import org.gridcone.io.internal.opendss.DssCircuit;
import org.gridcone.phases.internal.model.Folding;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.problem.Problem;
import org.gridcone.phases.internal.session.PhaseSession;
import org.gridcone.phases.internal.verify.PhaseVerifier;

/**
 * Three phases against Ipopt, under fairness with a site at each load, in processor time on both sides.
 *
 * @param tolerances Ipopt's, each of which is tried; empty for the default
 */
record PhaseRows(PeerProcess process, int problems, List<Double> tolerances, double seconds) {
    /** The loosest power of ten at which the verifier accepted the most answers. */
    private static final double TOLERANCE = 1e-8;

    /** Ipopt takes seconds on a large circuit, so only the best form of its first few demands gets the rest. */
    private static final int TRIAL_PROBLEMS = 3;

    private static final int WARM_UP_DEMANDS = 200;
    private static final int EVENTS = 20;
    private static final double NO_CHARGER_LIMIT = Double.POSITIVE_INFINITY;

    private record Form(boolean folded, boolean nodal, double tolerance) {
        @Override
        public String toString() {
            return Measure.format("%s%s, %.0e", folded ? "folded " : "", nodal ? "nodal form" : "two-ports", tolerance);
        }
    }

    /** Ipopt's time on each demand; infinite where its answer was not verified. */
    private record Run(Form form, double[] micros) {
        int[] verified() {
            return IntStream.range(0, micros.length)
                    .filter(k -> Double.isFinite(micros[k]))
                    .toArray();
        }

        double median(double[] times) {
            return Measure.median(IntStream.of(verified()).mapToDouble(k -> times[k]));
        }

        @Override
        public String toString() {
            return Measure.format(
                    "%s (%s; %d/%d verified)", Measure.time(median(micros)), form, verified().length, micros.length);
        }
    }

    static PhaseModel read(Path master) {
        return DssCircuit.read(master.toString(), warning -> {})
                .model(warning -> {})
                .withSiteAtEachLoad();
    }

    List<Line> measure(PhaseModel model) {
        return Stream.of(model, model.withoutRatings())
                .flatMap(each -> lines(each).stream())
                .toList();
    }

    private List<Line> lines(PhaseModel model) {
        String name = Path.of(model.name()).getFileName() + (model.hasRatings() ? ", ratings" : ", no ratings");
        SplittableRandom random = new SplittableRandom(Demands.SEED);
        List<int[]> demands =
                Stream.generate(() -> demand(model, random)).limit(problems).toList();
        List<Run> trials = forms().map(
                        form -> ipopt(model, form, demands.subList(0, Math.min(problems, TRIAL_PROBLEMS))))
                .filter(run -> run.verified().length > 0)
                .sorted(Comparator.comparingDouble(run -> Measure.median(DoubleStream.of(run.micros))))
                .toList();
        if (trials.isEmpty()) {
            return List.of(new Line(name, "none", "", Mark.NONE, "Ipopt gave no verified answer"));
        }
        PhaseSession session = new PhaseSession(model, Objective.PROPORTIONAL, NO_CHARGER_LIMIT);
        for (int k = 0; k < WARM_UP_DEMANDS * seconds; k++) {
            events(session, demand(model, random), random);
        }
        Run best = ipopt(model, trials.get(0).form, demands);
        double[] cold = new double[problems];
        double[] warm = new double[problems];
        Arrays.setAll(
                cold,
                k -> Measure.median(DoubleStream.generate(() -> solve(session, demands.get(k), false))
                        .limit(5)));
        Arrays.setAll(warm, k -> events(session, demands.get(k), random));
        List<Line> lines = new ArrayList<>();
        lines.add(line(name + ": cold / Ipopt's own time", 10, best, cold));
        lines.add(line(name + ": warm event / Ipopt's own time", 50, best, warm));
        Optional<Run> whole = trials.stream().filter(run -> !run.form.folded).findFirst();
        whole.filter(run -> best.form.folded)
                .ifPresent(run -> lines.add(Line.context(
                        "  cold and warm, if Ipopt is not given the folding",
                        Line.times(run.median(run.micros) / run.median(cold)) + ", "
                                + Line.times(run.median(run.micros) / run.median(warm)),
                        "against " + run)));
        return lines;
    }

    private static Line line(String what, int target, Run peer, double[] own) {
        long lost = DoubleStream.of(own).filter(Double::isInfinite).count();
        return Line.atLeast(
                what,
                lost > 0 ? Double.NaN : peer.median(peer.micros) / peer.median(own),
                target,
                lost > 0 ? lost + " not verified" : Measure.time(peer.median(own)) + " against " + peer);
    }

    private Stream<Form> forms() {
        return (tolerances.isEmpty() ? Stream.of(TOLERANCE) : tolerances.stream())
                .flatMap(tolerance -> Stream.of(true, false)
                        .flatMap(folded -> Stream.of(true, false).map(nodal -> new Form(folded, nodal, tolerance))));
    }

    private Run ipopt(PhaseModel model, Form form, List<int[]> demands) {
        PhaseEquations equations =
                new PhaseEquations(model, form.folded ? model.folding() : Folding.none(model.network()));
        JsonNode answers = process.ask(Map.of(
                        "circuit",
                        equations.describe(),
                        "nodal",
                        form.nodal,
                        "tolerance",
                        form.tolerance,
                        "demands",
                        demands))
                .get("answers");
        PhaseVerifier verifier = new PhaseVerifier(model);
        double[] micros = new double[demands.size()];
        for (int k = 0; k < micros.length; k++) {
            JsonNode answer = answers.get(k);
            double[] kw = new double[model.sites().size()];
            Arrays.setAll(kw, site -> answer.get("kw").get(site).asDouble());
            Problem problem = new Problem(model, Objective.PROPORTIONAL, NO_CHARGER_LIMIT, demands.get(k));
            boolean verified = verifier.judge(problem, kw, equations.multipliers(answer.get("multipliers")))
                    .verdict()
                    .isVerified();
            micros[k] = verified ? 1e6 * answer.get("solverSeconds").asDouble() : Double.POSITIVE_INFINITY;
        }
        return new Run(form, micros);
    }

    /** As in {@code gridcone bench}: up to 1,000 vehicles, log-uniform in number, each at a site drawn uniformly. */
    private static int[] demand(PhaseModel model, SplittableRandom random) {
        int[] vehicles = new int[model.sites().size()];
        random.ints((int) StrictMath.pow(Demands.MOST_VEHICLES + 1, random.nextDouble()), 0, vehicles.length)
                .forEach(site -> vehicles[site]++);
        return vehicles;
    }

    /** The mean time of the events after a demand, in which a vehicle comes to any site and any vehicle leaves, in turn. */
    private static double events(PhaseSession session, int[] demand, SplittableRandom random) {
        int[] vehicles = demand.clone();
        session.solve(vehicles);
        double sum = 0;
        for (int event = 0; event < EVENTS; event++) {
            if (event % 2 == 0) {
                vehicles[random.nextInt(vehicles.length)]++;
            } else {
                int site = 0;
                for (int left = random.nextInt(IntStream.of(vehicles).sum()); left >= vehicles[site]; site++) {
                    left -= vehicles[site];
                }
                vehicles[site]--;
            }
            sum += solve(session, vehicles, true);
        }
        return sum / EVENTS;
    }

    /** Infinite if the answer is not verified. */
    private static double solve(PhaseSession session, int[] vehicles, boolean warm) {
        boolean[] verified = new boolean[1];
        double micros = Measure.processorMicros(
                () -> verified[0] = (warm ? session.solveWarm(vehicles) : session.solve(vehicles)).isVerified());
        return verified[0] ? micros : Double.POSITIVE_INFINITY;
    }
}
