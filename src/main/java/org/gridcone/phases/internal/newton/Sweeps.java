package org.gridcone.phases.internal.newton;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.gridcone.allocation.Outcome;
import org.gridcone.phases.internal.model.Leg;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.model.Site;
import org.gridcone.phases.internal.newton.HeldLimits.Row;
import org.gridcone.phases.internal.problem.Answer;
import org.gridcone.phases.internal.problem.Budget;
import org.gridcone.phases.internal.problem.Problem;

/**
 * Fairness on wires that are factored once. While the legs' voltages stand still, their currents and so every limit's phasor
 * are linear in the powers. Each round takes a {@link FairStep} on that model, sweeps the tree for the new voltages, and
 * sweeps back for the surcharge: what a kW costs by making the other legs draw more. A fixed point is a first-order
 * optimum. The error shrinks by about the relative voltage drop in each round, so it gives up near collapse.
 */
final class Sweeps {
    /** The error that is left is a fraction of the last relative move, so two digits more than the verifier asks for. */
    private static final double SETTLED = 1e-7;

    /** A cold start takes 12 to 20 on the IEEE feeders, and seldom 40. More mean that the rounds do not settle. */
    private static final int MOST_ROUNDS = 80;

    /** All the limits are looked at after a move this large, and then whenever moves have shrunk by this again. */
    private static final double LOOK = 1e-2;

    /** No step moves a leg's voltage by more than this share, so that the linear model stays near the truth. */
    private static final double LARGEST_MOVE = 0.08;

    /** Rounds that move by more than this say too little of the next to be extrapolated. */
    private static final double SMOOTH = 0.3;

    private final Transfer transfer;

    private final PhaseModel model;
    private final HeldLimits held;
    private final Complementarity system = new Complementarity(HeldLimits.MOST);
    /** A site's shares are those from {@code firstShare[site]} up to the next site's. */
    private final int[] firstShare;

    private final int[] shareAt;
    private final double[] sharePart;

    // By leg, with real and imaginary parts in turn. A current is conj(power) · perKw, where perKw = 1 / conj(voltage).
    private final double[] base;
    private final double[] powers;
    private final double[] voltages;
    private final double[] perKw;
    private final double[] currents;
    private final double[] indirect;
    private final double[] scratch;
    /** What a round starts from and what it ends with: {@link #perKw}, and then {@link #indirect}. */
    private final double[] point;

    private final double[] image;
    private final Extrapolation extrapolation;

    private double[] siteKw;
    private int[] vehicles;

    Sweeps(PhaseModel model) {
        this.model = model;
        transfer = new Transfer(model.network(), model.folding());
        held = new HeldLimits(transfer);
        int length = 2 * transfer.legs.length;
        Map<Integer, Integer> at = new HashMap<>();
        Arrays.stream(transfer.legs).forEach(leg -> at.put(leg.index(), 2 * at.size()));
        firstShare = new int[model.sites().size() + 1];
        for (int site = 0; site < model.sites().size(); site++) {
            firstShare[site + 1] =
                    firstShare[site] + model.sites().get(site).shares().size();
        }
        Site.Share[] shares =
                model.sites().stream().flatMap(site -> site.shares().stream()).toArray(Site.Share[]::new);
        shareAt = Arrays.stream(shares)
                .mapToInt(share -> at.getOrDefault(share.leg().index(), -1))
                .toArray();
        sharePart = Arrays.stream(shares).mapToDouble(Site.Share::part).toArray();
        base = new double[length];
        powers = new double[length];
        voltages = new double[length];
        perKw = new double[length];
        currents = new double[length];
        indirect = new double[length];
        scratch = new double[length];
        point = new double[2 * length];
        image = new double[2 * length];
        extrapolation = new Extrapolation(2 * length);
        siteKw = new double[model.sites().size()];
        vehicles = new int[siteKw.length];
    }

    /** Whether the other differs from this one's model only in its limits and scales. */
    @SuppressWarnings("ReferenceEquality")
    boolean suits(PhaseModel other) {
        return other.folding() == transfer.folding && other.sharesWiresAndSitesWith(model);
    }

    /** Forgets all that earlier solves found, and stands at these powers and this state. */
    void startAt(Problem problem, double[] kw, double[] state) {
        held.clear();
        Arrays.fill(indirect, 0);
        for (int l = 0; l < transfer.legs.length; l++) {
            voltages[2 * l] = transfer.legs[l].voltage().re(state);
            voltages[2 * l + 1] = transfer.legs[l].voltage().im(state);
        }
        takeVoltages();
        siteKw = kw.clone();
        vehicles = problem.vehicles();
    }

    /** Goes on from where it stands. The outcome is a failure unless it settles. */
    Answer solve(Problem problem, Budget budget) {
        long began = System.nanoTime();
        double[] unloaded = problem.model().legPowers(new double[siteKw.length]);
        for (int l = 0; l < transfer.legs.length; l++) {
            Leg leg = transfer.legs[l];
            base[2 * l] = unloaded[2 * leg.index()];
            base[2 * l + 1] = unloaded[2 * leg.index() + 1];
        }
        held.use(problem.foldedLimits());
        FairStep step = new FairStep(problem, Iterate.carriedOver(vehicles, siteKw, problem));
        takeSurcharges(step);
        extrapolation.restart();
        double kwEach = Arrays.stream(step.kw).sum() / (double) problem.totalVehicles();
        Outcome outcome = Outcome.FAILED;
        double nextLook = Double.POSITIVE_INFINITY;
        int rounds = 0;
        while (outcome == Outcome.FAILED
                && rounds < Math.min(MOST_ROUNDS, budget.iterations())
                && (System.nanoTime() - began) / 1e9 < budget.seconds()) {
            rounds++;
            pack(point);
            linearise(step);
            double moved = step.take(held.rows, system);
            draw(step);
            transfer.voltages(currents, voltages);
            boolean looked = moved > LOOK || moved <= Math.max(nextLook, SETTLED);
            boolean entered = looked && held.admit(transfer.state());
            double swing = swing();
            if (swing > LARGEST_MOVE) {
                step.shorten(LARGEST_MOVE / swing);
                draw(step);
                transfer.voltages(currents, voltages);
            }
            takeVoltages();
            moved = Math.max(Math.max(moved, swing), surcharge(step));
            if (!Double.isFinite(moved) || held.rows.size() > HeldLimits.MOST) {
                break;
            }
            if (looked) {
                nextLook = entered ? Double.POSITIVE_INFINITY : LOOK * moved;
                outcome = !entered && moved <= SETTLED ? Outcome.OPTIMAL : outcome;
            }
            if (moved > SMOOTH) {
                extrapolation.restart();
            } else {
                held.release(moved);
                extrapolate(step, kwEach);
            }
        }
        siteKw = new double[siteKw.length];
        vehicles = problem.vehicles();
        for (int s = 0; s < step.sites.length; s++) {
            siteKw[step.sites[s]] = step.kw[s];
        }
        return new Answer(outcome, siteKw, held.multipliers(), rounds);
    }

    private void pack(double[] both) {
        System.arraycopy(perKw, 0, both, 0, perKw.length);
        System.arraycopy(indirect, 0, both, perKw.length, indirect.length);
    }

    /** A price times the kW of a vehicle is about 1, as a voltage is. */
    private void extrapolate(FairStep step, double kwEach) {
        pack(image);
        extrapolation.improve(point, image, perKw.length, kwEach);
        System.arraycopy(image, 0, perKw, 0, perKw.length);
        System.arraycopy(image, perKw.length, indirect, 0, indirect.length);
        takeSurcharges(step);
    }

    private void draw(FairStep step) {
        System.arraycopy(base, 0, powers, 0, base.length);
        for (int s = 0; s < step.sites.length; s++) {
            for (int k = firstShare[step.sites[s]]; k < firstShare[step.sites[s] + 1]; k++) {
                powers[shareAt[k]] += sharePart[k] * step.kw[s];
            }
        }
        for (int k = 0; k < powers.length; k += 2) {
            currents[k] = powers[k] * perKw[k] + powers[k + 1] * perKw[k + 1];
            currents[k + 1] = powers[k] * perKw[k + 1] - powers[k + 1] * perKw[k];
        }
    }

    private void linearise(FairStep step) {
        draw(step);
        for (int r = 0; r < held.rows.size(); r++) {
            Row row = held.rows.get(r);
            row.measure(currents);
            double[] a = row.coefficients;
            double[] slopes = step.slopes(r);
            for (int s = 0; s < slopes.length; s++) {
                double sum = 0;
                for (int share = firstShare[step.sites[s]]; share < firstShare[step.sites[s] + 1]; share++) {
                    int k = shareAt[share];
                    sum += sharePart[share]
                            * (row.directionRe * (a[k] * perKw[k] + a[k + 1] * perKw[k + 1])
                                    + row.directionIm * (a[k] * perKw[k + 1] - a[k + 1] * perKw[k]));
                }
                slopes[s] = sum;
            }
        }
    }

    /** The largest relative move from the voltages that the currents were drawn at: {@code |voltage · conj(perKw) − 1|}. */
    private double swing() {
        double most = 0;
        for (int k = 0; k < voltages.length; k += 2) {
            double re = voltages[k] * perKw[k] + voltages[k + 1] * perKw[k + 1] - 1;
            double im = voltages[k + 1] * perKw[k] - voltages[k] * perKw[k + 1];
            most = Math.max(most, re * re + im * im);
        }
        return Math.sqrt(most);
    }

    private void takeVoltages() {
        for (int k = 0; k < voltages.length; k += 2) {
            double inverse = 1 / (voltages[k] * voltages[k] + voltages[k + 1] * voltages[k + 1]);
            perKw[k] = voltages[k] * inverse;
            perKw[k + 1] = voltages[k + 1] * inverse;
        }
    }

    /** A leg's current costs the limits directly, and through the other legs: {@code d conj(s/u) = −conj(s · du / u²)}. */
    private double surcharge(FairStep step) {
        System.arraycopy(indirect, 0, scratch, 0, scratch.length);
        for (Row row : held.rows) {
            double re = row.multiplier * row.directionRe;
            double im = row.multiplier * row.directionIm;
            double[] a = row.coefficients;
            for (int k = 0; k < scratch.length && row.multiplier > 0; k += 2) {
                scratch[k] += re * a[k] - im * a[k + 1];
                scratch[k + 1] += re * a[k + 1] + im * a[k];
            }
        }
        for (int k = 0; k < scratch.length; k += 2) {
            double squareRe = perKw[k] * perKw[k] - perKw[k + 1] * perKw[k + 1];
            double squareIm = 2 * perKw[k] * perKw[k + 1];
            double slopeRe = -powers[k] * squareRe - powers[k + 1] * squareIm;
            double slopeIm = powers[k + 1] * squareRe - powers[k] * squareIm;
            double re = scratch[k];
            scratch[k] = slopeRe * re + slopeIm * scratch[k + 1];
            scratch[k + 1] = slopeIm * re - slopeRe * scratch[k + 1];
        }
        transfer.pullBack(scratch, indirect);
        return takeSurcharges(step);
    }

    /** Returns the largest change, as a share of what a kW is worth at its site. */
    private double takeSurcharges(FairStep step) {
        double most = 0;
        for (int s = 0; s < step.sites.length; s++) {
            double sum = 0;
            for (int share = firstShare[step.sites[s]]; share < firstShare[step.sites[s] + 1]; share++) {
                int k = shareAt[share];
                sum += sharePart[share] * (indirect[k] * perKw[k] + indirect[k + 1] * perKw[k + 1]);
            }
            most = Math.max(most, Math.abs(sum - step.surcharge[s]) * step.kw[s] / step.vehicles[s]);
            step.surcharge[s] = sum;
        }
        return most;
    }
}
