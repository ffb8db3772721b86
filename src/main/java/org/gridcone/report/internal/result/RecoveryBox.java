package org.gridcone.report.internal.result;

import org.gridcone.Recovery;
import org.gridcone.feeder.Feeder;
import org.gridcone.report.internal.page.Numbers;
import org.gridcone.report.internal.page.Page;
import org.gridcone.report.internal.page.Page.Tone;
import org.gridcone.report.internal.page.Table;
import org.gridcone.verify.Allocation;

/** What a page says of a local optimum that stands in for an inexact relaxation. */
final class RecoveryBox {
    private RecoveryBox() {}

    /** Adds the box that follows a rejected answer's verdict. */
    static void add(Page page, Recovery recovery) {
        String reason = SolvePage.sentence(recovery.reason());
        recovery.allocation()
                .ifPresentOrElse(
                        found -> page.verdict(
                                Tone.GOOD,
                                "Recovered: " + found.verdict(),
                                Numbers.significant(found.totalPower(), 4) + " "
                                        + found.feeder().unit().symbol() + " can be delivered instead.",
                                () -> page.paragraph(reason + " " + bound(found))
                                        .folded("The recovered powers", table(found))
                                        .note("Add --recover to take them as the answer, and to draw them.")),
                        () -> page.verdict(Tone.BAD, "Nothing recovered", reason, () -> {}));
    }

    /** How far a recovered answer can be from the best. */
    static String bound(Allocation found) {
        if (found.bound().isEmpty()) {
            return "The relaxation was not solved, so there is no bound on how much better other powers could be.";
        }
        return "The objective, " + found.scenario().objective().formula() + ", is "
                + Numbers.significant(found.objective(), 6) + ", and the relaxation's bound is "
                + Numbers.significant(found.bound().orElseThrow(), 6) + ": a gap of "
                + Numbers.significant(100 * found.gapToBound().orElseThrow(), 3) + "%.";
    }

    private static Table table(Allocation found) {
        Feeder feeder = found.feeder();
        Table table = new Table(1, "Bus", "Vehicles", "Power (" + feeder.unit().symbol() + ")", "Voltage (pu)");
        int decimals = Numbers.decimals(found.totalPower(), 6);
        for (int bus : feeder.busesById()) {
            table.row(
                    feeder.busLabel(bus),
                    Numbers.fixed(found.vehicles(bus), 0),
                    Numbers.fixed(found.power(bus), decimals),
                    Numbers.fixed(found.voltage(bus), 5));
        }
        return table;
    }
}
