package org.gridcone.phases.internal.newton;

import java.util.List;
import org.gridcone.phases.internal.model.Limit;
import org.gridcone.phases.internal.model.Phasor;

/**
 * The limits, each as {@code g + slack − give = 0} with {@code g = ±(|q|² / bound² − 1) / 2} and a multiplier z. Only a
 * limit that is being relieved has any give, at a cost of 1 for each unit, so that its z stays below 1.
 */
final class LimitBarrier {
    /** No slack is aimed below this, where rounding in the voltages would take over. */
    static final double LEAST_SLACK = 1e-11;

    /** One step may overshoot a rating by about a tenth, since a current near zero gives no warning to first order. */
    private static final double OVERSHOOT = 0.1;

    final List<Limit> limits;
    final double[] slack;
    final double[] give;
    final double[] price;

    /** {@code ±1 / bound²}, in the phasor's unit. */
    private final double[] curvature;

    private final double[] slackStep;
    private final double[] giveStep;
    private final double[] priceStep;
    private final double margin;

    /** The margin is added to every g. */
    LimitBarrier(List<Limit> limits, double margin) {
        this.limits = limits;
        int count = limits.size();
        this.margin = margin;
        slack = new double[count];
        give = new double[count];
        price = new double[count];
        slackStep = new double[count];
        giveStep = new double[count];
        priceStep = new double[count];
        curvature = limits.stream()
                .mapToDouble(limit -> limit.kind().sign() / Math.pow(limit.bound() * limit.unit(), 2))
                .toArray();
    }

    double curvature(int i) {
        return curvature[i];
    }

    double value(int i, double[] state) {
        Phasor phasor = limits.get(i).phasor();
        return value(i, phasor.re(state), phasor.im(state));
    }

    double value(int i, double re, double im) {
        return (curvature[i] * (re * re + im * im) - Math.signum(curvature[i])) / 2 + margin;
    }

    /** With {@link #offset}: the step of z is {@code stiffness · (g + offset + dg)}. */
    double stiffness(int i) {
        return 1 / (slack[i] / price[i] + (give[i] > 0 ? give[i] / (1 - price[i]) : 0));
    }

    double offset(int i, double mu) {
        return target(i, mu) / price[i] - (give[i] > 0 ? mu / (1 - price[i]) : 0);
    }

    private double target(int i, double mu) {
        return Math.max(mu, LEAST_SLACK * price[i]);
    }

    /** Completes a step of the state, and shortens the stride to what the limits allow. */
    void follow(double[] state, double[] step, double mu, Stride stride) {
        for (int i = 0; i < slack.length; i++) {
            Phasor phasor = limits.get(i).phasor();
            double re = phasor.re(state);
            double im = phasor.im(state);
            double dRe = phasor.changeRe(step);
            double dIm = phasor.changeIm(step);
            double g = value(i, re, im);
            double change = curvature[i] * (re * dRe + im * dIm);
            priceStep[i] = stiffness(i) * (g + offset(i, mu) + change);
            slackStep[i] = (target(i, mu) - slack[i] * (price[i] + priceStep[i])) / price[i];
            stride.keepPrimal(slack[i], slackStep[i]);
            stride.keepDual(price[i], priceStep[i]);
            if (give[i] > 0) {
                giveStep[i] = (mu + give[i] * priceStep[i]) / (1 - price[i]) - give[i];
                stride.keepPrimal(give[i], giveStep[i]);
                stride.keepDual(1 - price[i], -priceStep[i]);
            }
            double bend = curvature[i] * (dRe * dRe + dIm * dIm) / 2;
            double room = Math.max(-g, 0) + OVERSHOOT;
            if (bend > OVERSHOOT && change + bend > room) {
                stride.limitPrimal(2 * room / (change + Math.sqrt(change * change + 4 * bend * room)));
            }
        }
    }

    void advance(Stride stride) {
        for (int i = 0; i < slack.length; i++) {
            slack[i] += stride.primal() * slackStep[i];
            give[i] += stride.primal() * giveStep[i];
            price[i] += stride.dual() * priceStep[i];
        }
    }

    /** The sum of slack times multiplier, beyond what {@link #LEAST_SLACK} keeps. */
    double gap() {
        double sum = 0;
        for (int i = 0; i < slack.length; i++) {
            sum += Math.max(0, slack[i] - 2 * LEAST_SLACK) * price[i] + give[i] * (1 - price[i]);
        }
        return sum;
    }

    double worst(double[] state) {
        double worst = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < slack.length; i++) {
            worst = Math.max(worst, value(i, state));
        }
        return worst;
    }
}
