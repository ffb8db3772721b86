package org.gridcone.phases.internal.newton;

/**
 * The variables of a {@link Goal}, between zero and their caps. {@code weight · ln x} is a barrier whose weight stays:
 * {@code x · below = weight + μ}, and {@code (cap − x) · above = μ}.
 */
final class PowerBarrier {
    /** No variable is aimed nearer to its cap than this share, where rounding would take over. */
    private static final double LEAST_ROOM = 1e-12;

    final Goal goal;
    final double[] kw;
    final double[] below;
    final double[] above;
    final double[] step;

    private final double[] belowStep;
    private final double[] aboveStep;

    PowerBarrier(Goal goal, double[] kw, double mu) {
        this.goal = goal;
        this.kw = kw;
        below = new double[kw.length];
        above = new double[kw.length];
        step = new double[kw.length];
        belowStep = new double[kw.length];
        aboveStep = new double[kw.length];
        for (int v = 0; v < kw.length; v++) {
            below[v] = (goal.weight[v] + mu) / kw[v];
            above[v] = mu / room(v);
        }
    }

    private double room(int v) {
        return goal.cap[v] - kw[v];
    }

    private double capTarget(int v, double mu) {
        return above[v] == 0 ? 0 : Math.max(mu, LEAST_ROOM * goal.cap[v] * above[v]);
    }

    double stiffness(int v) {
        return below[v] / kw[v] + above[v] / room(v);
    }

    /** The slope of the objective and the barrier. */
    double pull(int v, double mu) {
        return goal.gain + (goal.weight[v] + mu) / kw[v] - capTarget(v, mu) / room(v);
    }

    /** Completes {@link #step}, and shortens the stride to what the bounds allow. */
    void follow(double mu, Stride stride) {
        for (int v = 0; v < kw.length; v++) {
            belowStep[v] = (goal.weight[v] + mu - below[v] * step[v]) / kw[v] - below[v];
            aboveStep[v] = (capTarget(v, mu) + above[v] * step[v]) / room(v) - above[v];
            stride.keepPrimal(kw[v], step[v]);
            stride.keepPrimal(room(v), -step[v]);
            stride.keepDual(below[v], belowStep[v]);
            stride.keepDual(above[v], aboveStep[v]);
        }
    }

    void advance(Stride stride) {
        for (int v = 0; v < kw.length; v++) {
            kw[v] += stride.primal() * step[v];
            below[v] += stride.dual() * belowStep[v];
            above[v] += stride.dual() * aboveStep[v];
        }
    }

    /** The sum of room times multiplier. A logarithm's own product is no part of it. */
    double gap() {
        double sum = 0;
        for (int v = 0; v < kw.length; v++) {
            sum += goal.weight[v] > 0 ? 0 : kw[v] * below[v];
            sum += above[v] == 0 ? 0 : Math.max(0, room(v) - 2 * LEAST_ROOM * goal.cap[v]) * above[v];
        }
        return sum;
    }

    /** The largest relative step of a variable under a logarithm. */
    double unrest() {
        double most = 0;
        for (int v = 0; v < kw.length; v++) {
            if (goal.weight[v] > 0) {
                most = Math.max(most, Math.max(Math.abs(step[v]) / kw[v], Math.abs(belowStep[v]) / below[v]));
            }
        }
        return most;
    }
}
