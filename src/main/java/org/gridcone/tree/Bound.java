package org.gridcone.tree;

/**
 * One inequality {@code c ≥ 0} with its multiplier {@code z}. A method prepares it for the Newton step by stating how
 * the multiplier responds to the constraint: {@code δz = push − stiffness · δc}.
 */
final class Bound {
    /** The limit on the squared voltage, the power or the squared current. */
    double level;
    /** {@code c} at the current point. */
    double value;
    /** A typical size of {@code c}. */
    double range;
    /** The interior method's positive stand-in for {@code c}, which may start out violated. */
    double slack;

    double dual;
    double push;
    double stiffness;
    /** {@code δc}. */
    double change;

    /** Newton's equation for {@code slack · z = product} and {@code slack = c}. */
    void aimAt(double product) {
        double inverse = 1 / slack;
        stiffness = dual * inverse;
        push = (product - dual * value) * inverse;
    }

    double slackStep() {
        return change + value - slack;
    }

    double dualStep() {
        return push - stiffness * change;
    }

    /** The largest share by which a full step would shrink the slack. */
    double slackShrink(double soFar) {
        return -slackStep() > soFar * slack ? -slackStep() / slack : soFar;
    }

    double dualShrink(double soFar) {
        return -dualStep() > soFar * dual ? -dualStep() / dual : soFar;
    }
}
