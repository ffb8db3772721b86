package org.gridcone.report.internal.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridcone.allocation.Protocol;
import org.gridcone.report.internal.page.Numbers;
import org.gridcone.report.internal.study.Finding.Check;
import org.gridcone.study.CriticalRate;
import org.gridcone.study.Curve;
import org.gridcone.study.Point;
import org.gridcone.study.StudyResult;
import org.gridcone.study.TraceSet;

/** Tests the four findings of Carvalho, Buzna, Gibbens and Kelly (2015) against a reproduction's data. */
final class Findings {
    private static final String SCE47 = "sce47";
    private static final String SCE56 = "sce56";
    private static final List<String> FEEDERS = List.of(SCE47, SCE56);
    private static final List<Protocol> PROTOCOLS = List.of(Protocol.PROPORTIONAL, Protocol.MAX_FLOW);

    // The paper's own settings and values.
    private static final double HIGHEST_RATE = 1;
    private static final double FINEST_STEP = 0.005;
    private static final double SHORTEST_HORIZON = 15_000;
    private static final double TRACE_RATE = 0.39;
    private static final double MAX_FLOW_GINI = 0.91;
    private static final double FAIR_GINI = 0.45;

    /** An η that is clear of the noise of free flow, and still at the foot of the curve. */
    private static final double ONSET = 0.05;

    /** A rise in η that counts as a jump: about twice what a single queue gains in one fine step at these rates. */
    private static final double JUMP = 0.1;

    /** A queue is steady if it keeps less than this share of its arrivals. */
    private static final double STEADY = 0.005;

    /** The paper gives two digits and no time step; independent simulations agree with each other to about this. */
    private static final double GINI_MARGIN = 0.03;

    private static final double RISK = 0.05;

    private static final String WITH_LONG_RUNS = ", with the long runs near λc included";

    /** Rates are short decimals, so closer ones differ by rounding alone. */
    private static final double SAME_RATE = 1e-9;

    private final StudyResult study;

    private Findings(StudyResult study) {
        this.study = study;
    }

    static List<Finding> of(StudyResult study) {
        Findings findings = new Findings(study);
        return List.of(
                findings.transition(), findings.sameThreshold(), findings.laterThreshold(), findings.inequality());
    }

    private Finding transition() {
        List<Check> checks = new ArrayList<>();
        for (String feeder : FEEDERS) {
            for (Protocol protocol : PROTOCOLS) {
                checks.add(continuity(feeder + ", " + protocol, points(feeder, protocol)));
            }
        }
        return new Finding(
                "Congestion sets in continuously, on both feeders and under both protocols.",
                "take the two neighbouring rates between which η passes " + ONSET + ". Borne out if the whole interval"
                        + " of its rise there is below " + JUMP + ". Not borne out if the whole interval is above "
                        + JUMP + " plus 2 Δλ/λ, which is what a single queue gains continuously over that step, or if"
                        + " there is no congestion by λ = 1. Finite data can bound a jump, but not rule out a smaller one.",
                checks,
                List.of());
    }

    private static Check continuity(String part, List<Point> points) {
        int last = points.size() - 1;
        int free = last;
        while (free >= 0 && !(points.get(free).eta().mean() < ONSET)) {
            free--;
        }
        if (free < 0) {
            return new Check(part, "no rate in free flow", Support.UNDECIDED);
        }
        Point before = points.get(free);
        if (free == last) {
            Interval eta = Interval.of(before.eta());
            return new Check(
                    part,
                    "η is only " + eta.text(3) + " at the highest rate, " + rate(before),
                    Support.of(false, before.rate() >= HIGHEST_RATE - SAME_RATE && eta.high() < ONSET));
        }
        Point after = points.get(free + 1);
        Interval rise = Interval.of(after.eta()).minus(Interval.of(before.eta()));
        double continuous = 2 * (after.rate() - before.rate()) / before.rate();
        return new Check(
                part,
                "η rises by " + rise.text(3) + " from λ = " + rate(before) + " to " + rate(after),
                Support.of(rise.high() < JUMP, rise.low() > JUMP + continuous));
    }

    private Finding sameThreshold() {
        Function<Interval, Support> judge = gap -> Support.ofNegligible(gap, FINEST_STEP);
        return new Finding(
                "On the 56-bus feeder, the two protocols' critical rates cannot be told apart.",
                "borne out if the whole interval of the difference lies within ±" + FINEST_STEP + ", the paper's finest"
                        + " step in λ. Not borne out if the difference is larger than that and its interval excludes zero.",
                List.of(thresholds(SCE56, "λc is the same", Curve::critical, judge)),
                List.of(thresholds(SCE56, "The peak of χ is the same", Curve::chiPeak, judge)));
    }

    private Finding laterThreshold() {
        Function<Interval, Support> judge = gap -> Support.of(gap.low() > 0, gap.high() <= 0);
        List<Check> checks = new ArrayList<>();
        checks.add(thresholds(SCE47, "λc is larger under proportional", Curve::critical, judge));
        for (Protocol protocol : List.of(Protocol.MAX_FLOW, Protocol.PROPORTIONAL)) {
            Stream<Point> traced = study.traces().stream()
                    .filter(set -> isOfThePaper(set) && set.protocol() == protocol)
                    .map(TraceSet::point);
            Optional<Point> best = Stream.concat(points(SCE47, protocol).stream(), traced)
                    .filter(point -> Math.abs(point.rate() - TRACE_RATE) < SAME_RATE)
                    .max(Comparator.comparingDouble(point -> point.runs().size() * point.horizon()));
            checks.add(queue(SCE47, protocol, best));
        }
        List<Check> comparisons = new ArrayList<>();
        comparisons.add(thresholds(SCE47, "The peak of χ is later under proportional", Curve::chiPeak, judge));
        study.traces().stream()
                .filter(set -> !isOfThePaper(set))
                .forEach(set ->
                        comparisons.add(queue(StudyCharts.place(set), set.protocol(), Optional.of(set.point()))));
        return new Finding(
                "On the 47-bus feeder, proportional fairness congests later than max-flow. At λ = " + TRACE_RATE
                        + " max-flow's queue grows while the fair one only oscillates.",
                "λc is larger if the whole interval of the difference is above zero, and is not if none of it is. A"
                        + " queue is steady if the whole interval of η is below " + STEADY + ", and grows if η is above"
                        + " that and its interval excludes zero. Runs shorter than the paper's decide neither, since a"
                        + " steady queue also grows at first.",
                checks,
                comparisons);
    }

    private static boolean isOfThePaper(TraceSet set) {
        return set.network().equals(SCE47) && set.step() == 0;
    }

    private static Check queue(String place, Protocol protocol, Optional<Point> measured) {
        boolean fair = protocol == Protocol.PROPORTIONAL;
        String part = place + ": the " + protocol + " queue " + (fair ? "is steady" : "grows");
        if (measured.isEmpty()) {
            return new Check(part, "no runs at this rate", Support.UNDECIDED);
        }
        Point point = measured.get();
        Interval eta = Interval.of(point.eta());
        // A queue cannot shrink for ever, so only the upper side of the interval matters.
        Support steady = Support.ofNegligible(
                new Interval(Math.max(0, eta.value()), Math.max(0, eta.low()), eta.high()), STEADY);
        return ifLongEnough(
                point,
                new Check(
                        part,
                        "η = " + eta.text(4) + " at λ = " + rate(point) + ", from "
                                + Numbers.count(point.runs().size(), "run", "runs"),
                        fair ? steady : steady.negated()));
    }

    private Check thresholds(
            String feeder,
            String part,
            Function<Curve, Optional<CriticalRate>> estimate,
            Function<Interval, Support> judge) {
        Function<Protocol, Interval> of = protocol ->
                curve(feeder, protocol).flatMap(estimate).map(Interval::of).orElse(Interval.UNKNOWN);
        Interval fair = of.apply(Protocol.PROPORTIONAL);
        Interval greedy = of.apply(Protocol.MAX_FLOW);
        Interval gap = fair.minus(greedy);
        String measured = Double.isNaN(gap.value())
                ? "not located for both protocols"
                : "proportional " + Numbers.fixed(fair.value(), 4) + ", max-flow " + Numbers.fixed(greedy.value(), 4)
                        + ": difference " + gap.text(4);
        return new Check(part, measured, judge.apply(gap));
    }

    private Finding inequality() {
        List<Check> checks = new ArrayList<>();
        FEEDERS.forEach(feeder -> checks.add(ordering(feeder)));
        checks.add(largestGini(Protocol.MAX_FLOW, MAX_FLOW_GINI, Curve::grid, ""));
        checks.add(largestGini(Protocol.PROPORTIONAL, FAIR_GINI, Curve::grid, ""));
        return new Finding(
                "Charging times are more unequal under max-flow at every rate. The Gini coefficient reaches "
                        + MAX_FLOW_GINI + ", against " + FAIR_GINI + " under proportional fairness.",
                "runs with the same arrivals are compared in pairs. Borne out if the interval of the difference is above"
                        + " zero at every rate; not borne out if at some rate none of it is, after"
                        + " Bonferroni's correction for the number of rates. A largest G agrees if its whole interval"
                        + " is within " + GINI_MARGIN + " of the paper's, and disagrees if it is further off and its"
                        + " interval excludes the paper's. G depends on the horizon, so it is judged on the main grid,"
                        + " and shorter runs decide nothing.",
                checks,
                List.of(
                        largestGini(Protocol.MAX_FLOW, MAX_FLOW_GINI, Curve::points, WITH_LONG_RUNS),
                        largestGini(Protocol.PROPORTIONAL, FAIR_GINI, Curve::points, WITH_LONG_RUNS)));
    }

    private Check ordering(String feeder) {
        record Gap(Point point, Interval plain, Interval corrected) {}
        List<Point> fairPoints = points(feeder, Protocol.PROPORTIONAL);
        List<Gap> gaps = new ArrayList<>();
        for (Point greedy : points(feeder, Protocol.MAX_FLOW)) {
            fairPoints.stream()
                    .filter(fair -> Math.abs(fair.rate() - greedy.rate()) < SAME_RATE)
                    .map(fair -> giniDifferences(greedy, fair))
                    .forEach(pairs -> gaps.add(new Gap(
                            greedy, Interval.ofMean(pairs, RISK), Interval.ofMean(pairs, RISK / fairPoints.size()))));
        }
        String part = feeder + ": G is larger under max-flow";
        long larger = gaps.stream().filter(gap -> gap.plain().low() > 0).count();
        boolean refuted = gaps.stream().anyMatch(gap -> gap.corrected().high() <= 0);
        return gaps.stream()
                .min(Comparator.comparingDouble(gap -> gap.plain().value()))
                .map(least -> new Check(
                        part,
                        "clearly so at " + larger + " of " + Numbers.count(gaps.size(), "rate", "rates")
                                + "; least difference " + least.plain().text(3) + " at λ = " + rate(least.point()),
                        Support.of(larger == gaps.size(), refuted)))
                .orElse(new Check(part, "no rate has both protocols", Support.UNDECIDED));
    }

    private static double[] giniDifferences(Point greedy, Point fair) {
        return IntStream.range(0, Math.min(greedy.runs().size(), fair.runs().size()))
                .mapToDouble(run ->
                        greedy.runs().get(run).gini() - fair.runs().get(run).gini())
                .toArray();
    }

    private Check largestGini(Protocol protocol, double published, Function<Curve, List<Point>> among, String note) {
        record Place(String feeder, Point point) {}
        String part = "The largest G under " + protocol + " is " + published + note;
        return FEEDERS.stream()
                .flatMap(feeder -> curve(feeder, protocol).map(among).orElse(List.of()).stream()
                        .map(point -> new Place(feeder, point)))
                .filter(place -> Double.isFinite(place.point().gini().mean()))
                .max(Comparator.comparingDouble(place -> place.point().gini().mean()))
                .map(place -> {
                    Interval gini = Interval.of(place.point().gini());
                    return ifLongEnough(
                            place.point(),
                            new Check(
                                    part,
                                    gini.text(3) + " on " + place.feeder() + " at λ = " + rate(place.point()),
                                    Support.ofNegligible(gini.minus(Interval.around(published, 0)), GINI_MARGIN)));
                })
                .orElse(new Check(part, "no vehicle finished", Support.UNDECIDED));
    }

    private static Check ifLongEnough(Point point, Check check) {
        return point.horizon() >= SHORTEST_HORIZON
                ? check
                : new Check(
                        check.part(),
                        check.measured() + "; horizon only " + Numbers.significant(point.horizon(), 6),
                        Support.UNDECIDED);
    }

    private Optional<Curve> curve(String feeder, Protocol protocol) {
        return study.networks().stream()
                .filter(network -> network.feeder().name().equals(feeder))
                .findFirst()
                .flatMap(network -> network.curve(protocol));
    }

    private List<Point> points(String feeder, Protocol protocol) {
        return curve(feeder, protocol).map(Curve::points).orElse(List.of());
    }

    private static String rate(Point point) {
        return Numbers.significant(point.rate(), 6);
    }
}
