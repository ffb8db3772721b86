package org.gridcone.phases.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gridcone.phases.internal.Sketch.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.gridcone.allocation.Objective;
import org.gridcone.phases.internal.flow.FlowState;
import org.gridcone.phases.internal.flow.PhaseFlow;
import org.gridcone.phases.internal.model.Limit;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.problem.Problem;
import org.gridcone.phases.internal.session.PhaseResult;
import org.gridcone.phases.internal.session.PhaseSession;
import org.gridcone.phases.internal.verify.PhaseVerifier;
import org.junit.jupiter.api.Test;

/** Seeded four-wire circuits with coupling, laterals, ratings and generation. */
class RandomCircuitsTest {
    private static final int CIRCUITS = Integer.getInteger("gridcone.circuits", 45);

    static PhaseModel circuit(SplittableRandom random, int buses) {
        Sketch sketch = new Sketch();
        List<List<Integer>> phases = new ArrayList<>();
        for (int bus = 0; bus < buses; bus++) {
            int parent = bus == 0 ? -1 : Math.max(0, bus - 1 - random.nextInt(8));
            List<Integer> own = parent < 0 ? List.of(1, 2, 3) : phases.get(parent);
            if (bus > buses / 3 && random.nextInt(6) == 0) {
                own = List.of(own.get(random.nextInt(own.size())));
            }
            phases.add(own);
            String nodes = own.stream().map(node -> "." + node).collect(Collectors.joining());
            double ohms = StrictMath.pow(10, random.nextDouble(-3, 0)) / buses;
            Complex self = new Complex(ohms, ohms * random.nextDouble(0.1, 3));
            double amperes = random.nextBoolean() ? NONE : random.nextDouble(60, 400);
            sketch.line(
                    "l" + bus,
                    parent < 0 ? "s.1.2.3.0" : "b" + parent + nodes + ".4",
                    "b" + bus + nodes + ".4",
                    self,
                    self.multiply(random.nextDouble(0.6)),
                    amperes);
            int back = own.size() == 3 && random.nextInt(4) == 0 ? 3 : 4;
            String leg = "b" + bus + "." + own.get(random.nextInt(back == 3 ? 2 : own.size())) + "." + back;
            sketch.load("x" + bus, leg, random.nextDouble(-20, 30) / buses);
        }
        PhaseModel model = sketch.model();
        return random.nextBoolean() ? model : model.withoutRatings();
    }

    private static PhaseResult solved(int seed, PhaseModel model, double chargerKw, int[] vehicles) {
        PhaseResult result = new PhaseSession(model, Objective.values()[seed % 3], chargerKw).solve(vehicles);
        assertThat(result.isVerified())
                .as("seed %d: %s; %s", seed, result.reason(), result.judgement().reason())
                .isTrue();
        return result;
    }

    @Test
    void trueOptimaPassAndSpoiledOnesFail() {
        for (int seed = 0; seed < CIRCUITS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            PhaseModel model = circuit(random, random.nextInt(4, 40));
            PhaseResult result = solved(seed, model, random.nextBoolean() ? NONE : 7, Scripts.demand(model, random));
            double[] powers = result.powers();
            int largest = IntStream.range(0, powers.length)
                    .reduce((a, b) -> powers[a] >= powers[b] ? a : b)
                    .orElseThrow();
            List<double[]> spoiled = new ArrayList<>();
            for (double factor : new double[] {0, 0.5, 0.999, 1.001, 1e200}) {
                spoiled.add(Arrays.stream(powers).map(kw -> kw * factor).toArray());
                double[] one = powers.clone();
                one[largest] *= factor;
                spoiled.add(one);
            }
            PhaseVerifier verifier = new PhaseVerifier(model);
            assertThat(verifier.judge(result.problem(), powers, result.multipliers())
                            .verdict()
                            .isVerified())
                    .isTrue();
            for (double[] wrong : spoiled) {
                // The forged multipliers fit the spoiled power of the largest site under fairness.
                Map<String, Double> forged = new HashMap<>(result.multipliers());
                forged.replaceAll((name, value) -> value * powers[largest] / Math.max(wrong[largest], 1e-9));
                for (Map<String, Double> multipliers : List.of(result.multipliers(), forged)) {
                    assertThat(verifier.judge(result.problem(), wrong, multipliers)
                                    .verdict()
                                    .isVerified())
                            .as("seed %d", seed)
                            .isFalse();
                }
            }
        }
    }

    /** The limits are drawn closely round a known allocation, so the base load breaks some and yet there is an answer. */
    @Test
    void aFeasiblePointIsFoundFromABaseLoadThatBreaksLimits() {
        int broken = 0;
        for (int seed = 0; seed < CIRCUITS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            PhaseModel wide = circuit(random, random.nextInt(4, 40));
            int[] vehicles = Scripts.demand(wide, random);
            double each = random.nextDouble(3, 15) / IntStream.of(vehicles).sum();
            double[] known =
                    IntStream.of(vehicles).mapToDouble(count -> count * each).toArray();
            FlowState flow = PhaseFlow.solve(wide, known).orElseThrow();
            Map<String, Double> bounds = new HashMap<>();
            for (Limit limit : wide.limits(vehicles)) {
                if (random.nextInt(4) == 0 || flow.excess(limit) > 0) {
                    double room = StrictMath.pow(10, random.nextDouble(-5, -2));
                    bounds.put(limit.name(), flow.value(limit) + limit.kind().sign() * room);
                }
            }
            PhaseModel model = wide.withBounds(bounds);
            PhaseResult result = solved(seed, model, random.nextBoolean() ? NONE : 2 * each, vehicles);
            broken += new PhaseVerifier(model).baseLoad(result.problem()).holds() ? 0 : 1;
        }
        assertThat(broken).isGreaterThan(CIRCUITS / 2);
    }

    @Test
    void theScreenedDropOutIsTheWorstOfAll() {
        for (int seed = 0; seed < 3; seed++) {
            PhaseModel model = circuit(new SplittableRandom(seed), 120);
            PhaseResult result = Scripts.optimum(model, Objective.values()[seed]);
            Problem problem = result.problem();
            PhaseVerifier verifier = new PhaseVerifier(model);
            double worst = Double.NEGATIVE_INFINITY;
            for (int site : problem.occupied()) {
                double[] powers = result.powers();
                powers[site] = 0;
                worst = Math.max(worst, verifier.deliver(problem, powers).greatestExcess());
            }
            assertThat(result.dropOut().orElseThrow().delivery().greatestExcess())
                    .isCloseTo(worst, within(1e-9));
            assertThat(result.dropOut().orElseThrow().breaksALimit()).isEqualTo(worst > 1e-5);
        }
    }
}
