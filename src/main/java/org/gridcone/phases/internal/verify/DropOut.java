package org.gridcone.phases.internal.verify;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gridcone.phases.internal.flow.FlowState;
import org.gridcone.phases.internal.flow.PhaseFlow;
import org.gridcone.phases.internal.flow.Sensitivities;
import org.gridcone.phases.internal.model.Limit;
import org.gridcone.phases.internal.model.Site;
import org.gridcone.phases.internal.problem.Problem;

/**
 * The worst case in which one site stops drawing while the others go on. Load on one phase raises another's voltage, so
 * this can break a limit. The case is the one with the greatest excess over any limit, per unit.
 *
 * @param delivery the power flow without that site, against the same limits
 */
public record DropOut(Site site, Delivery delivery) {
    /** So many sites get a power flow each. With more, these are the worst by a linear estimate. */
    private static final int CONFIRMED = 16;

    /** The estimate covers the largest sites on every limit, and every site on the tightest limits of each kind. */
    private static final int SCREENED = 48;

    /** Empty if no site draws. */
    public static Optional<DropOut> of(Problem problem, FlowState flow) {
        double[] kw = flow.siteKw();
        int[] drawing =
                IntStream.range(0, kw.length).filter(site -> kw[site] > 0).toArray();
        return (drawing.length <= CONFIRMED ? IntStream.of(drawing) : suspects(problem.limits(), flow, drawing))
                .mapToObj(site -> without(problem, flow, site))
                .max(Comparator.comparingDouble(each -> each.delivery.greatestExcess()));
    }

    static DropOut without(Problem problem, FlowState flow, int site) {
        double[] kw = flow.siteKw();
        kw[site] = 0;
        Delivery delivery = PhaseFlow.solveFrom(flow, kw)
                .map(after -> new Delivery(after, null, problem.limits()))
                .orElseGet(() -> new Delivery("the voltage collapses"));
        return new DropOut(problem.model().sites().get(site), delivery);
    }

    private static IntStream suspects(List<Limit> limits, FlowState flow, int[] drawing) {
        double[] kw = flow.siteKw();
        Sensitivities sensitivities = flow.sensitivities();
        double[] worst = new double[kw.length];
        Arrays.fill(worst, Double.NEGATIVE_INFINITY);
        double[] excess = limits.stream().mapToDouble(flow::excess).toArray();
        Set<Integer> tight = new TreeSet<>();
        for (Limit.Kind kind : Limit.Kind.values()) {
            IntStream ofKind =
                    IntStream.range(0, excess.length).filter(i -> limits.get(i).kind() == kind);
            highest(ofKind, i -> excess[i], SCREENED).forEach(tight::add);
        }
        for (int i : tight) {
            double[] slopes = sensitivities.of(limits.get(i));
            for (int site : drawing) {
                worst[site] = Math.max(worst[site], excess[i] - slopes[site] * kw[site]);
            }
        }
        highest(IntStream.of(drawing), site -> kw[site], SCREENED).forEach(site -> {
            double[] change = new double[kw.length];
            change[site] = -kw[site];
            worst[site] =
                    Arrays.stream(sensitivities.excessAfter(limits, change)).reduce(worst[site], Math::max);
        });
        return highest(IntStream.of(drawing), site -> worst[site], CONFIRMED);
    }

    private static IntStream highest(IntStream among, IntToDoubleFunction key, int count) {
        return among.boxed()
                .sorted(Comparator.comparingDouble(index -> -key.applyAsDouble(index)))
                .limit(count)
                .mapToInt(Integer::intValue);
    }

    /** The lowest voltage in that case, per unit; or the highest, if that is further beyond its limit. */
    public OptionalDouble voltage() {
        Optional<Reading> low = delivery.worst(Limit.Kind.MIN_VOLTAGE);
        Optional<Reading> high = delivery.worst(Limit.Kind.MAX_VOLTAGE)
                .filter(reading -> reading.isBroken()
                        && low.map(other -> other.excess() < reading.excess()).orElse(true));
        return high.or(() -> low).stream().mapToDouble(Reading::value).findFirst();
    }

    /** The highest current in that case, as a share of its rating; empty with no ratings. */
    public OptionalDouble loading() {
        return delivery.worst(Limit.Kind.RATING).stream()
                .mapToDouble(Reading::value)
                .findFirst();
    }

    public boolean breaksALimit() {
        return !delivery.holds();
    }
}
