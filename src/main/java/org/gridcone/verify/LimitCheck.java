package org.gridcone.verify;

import org.gridcone.feeder.BranchFlows;
import org.gridcone.feeder.internal.LimitJudge;
import org.gridcone.feeder.internal.LimitJudge.Allowance;
import org.gridcone.feeder.internal.LimitJudge.Kind;
import org.gridcone.verify.Finding.Fault;
import org.gridcone.verify.internal.BaseRoom;

/** Puts the verifier's tolerances to the {@link LimitJudge}, and its answer into words. */
final class LimitCheck {
    /** For a solver's own voltages and currents, which only stand beside the powers. */
    final Allowance claimed = (limit, flows) -> plain(limit);

    /** For the power flow that delivers the powers, which is held to a share of what the vehicles use. */
    final Allowance delivered = this::byUse;

    private final BaseRoom base;
    private final LimitJudge judge;

    LimitCheck(BaseRoom base) {
        this.base = base;
        judge = base.judge();
    }

    /** The least tolerance that a limit can have where it binds. */
    double finest() {
        return Math.min(Tolerances.VOLTAGE, Tolerances.USE * base.leastRoom());
    }

    void check(BranchFlows flows, Allowance allowance, Finding finding) {
        int limit = judge.worst(flows, allowance);
        if (limit != LimitJudge.NONE) {
            Fault fault = switch (judge.kind(limit)) {
                case LOWER_VOLTAGE -> Fault.UNDERVOLTAGE;
                case UPPER_VOLTAGE -> Fault.OVERVOLTAGE;
                case RATING -> Fault.OVERLOAD;
            };
            finding.check(
                    fault,
                    judge.element(limit),
                    judge.excess(limit, flows),
                    allowance.of(limit, flows),
                    judge.reading(limit, flows));
        }
    }

    private double plain(int limit) {
        return judge.kind(limit) == Kind.RATING ? Tolerances.LIMIT : Tolerances.VOLTAGE;
    }

    /** A change in a square is twice the change in its root. */
    private double byUse(int limit, BranchFlows flows) {
        int j = judge.element(limit);
        double use = judge.kind(limit) == Kind.RATING
                ? base.currentUse(judge.rating(limit), flows)
                        / (2 * Math.pow(judge.rating(limit).rating(), 2))
                : base.voltageUse(j, flows) / (2 * Math.sqrt(flows.voltageSquared[j]));
        // A base load that passes a limit by rounding alone is at it.
        double before = judge.excess(limit, base.flows());
        double given = before > 0 && before <= LimitJudge.ROUNDING ? before : 0;
        return given + Math.min(plain(limit), Math.max(Tolerances.FINEST, Tolerances.USE * use));
    }
}
