package org.gridcone.cli.internal.common;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.gridcone.phases.internal.model.Limit;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.problem.Problem;
import org.gridcone.phases.internal.session.PhaseResult;
import org.gridcone.phases.internal.summary.PhaseCheck;
import org.gridcone.phases.internal.summary.Strain;
import org.gridcone.phases.internal.summary.Summary;
import org.gridcone.phases.internal.verify.DropOut;
import org.gridcone.phases.internal.verify.Judgement;

/** An allocation found phase by phase, for people: the verdict, then totals, what binds, and a table of sites. */
public final class PhaseText {
    private PhaseText() {}

    public static String of(Summary summary) {
        return verdict(summary.result().judgement()) + "\n" + totals(summary) + binding(summary) + dropOut(summary)
                + "\n" + table(summary);
    }

    public static String verdict(Judgement judgement) {
        String reason = judgement.reason();
        String first = "Verdict: " + judgement.verdict() + ". " + Character.toUpperCase(reason.charAt(0))
                + reason.substring(1) + ".\n";
        String evidence = Double.isNaN(judgement.gap())
                ? "  optimality not checked (no multipliers)\n"
                : Text.format("  first-order gap %.1e; not proved to be the global optimum\n", judgement.gap());
        return Text.printable(first) + (judgement.verdict().isVerified() ? evidence : "");
    }

    /** Whole lines to follow a balanced answer's verdict; none if there is no unbalance to speak of. */
    public static String check(Optional<PhaseCheck> check) {
        return check.map(made -> Text.printable(
                        (made.holds() ? "" : "Warning: ") + made.headline() + "\n  " + made.detail() + "\n"))
                .orElse("");
    }

    public static String network(PhaseModel model) {
        return Text.printable(model.name()) + ", "
                + Text.count(model.network().buses().size(), "bus", "buses") + ", phase by phase";
    }

    private static String totals(Summary summary) {
        PhaseResult result = summary.result();
        Problem problem = result.problem();
        String limit = Double.isFinite(problem.chargerKw())
                ? ", at most " + Text.number(problem.chargerKw()) + " kW each"
                : "";
        return "Network:   " + network(summary.model()) + "\n"
                + "Protocol:  " + problem.objective() + "\n"
                + backend(result)
                + "Charging:  " + Text.number(result.totalPower()) + " kW for "
                + Text.count(problem.totalVehicles(), "vehicle", "vehicles") + limit
                + (result.isVerified() ? "" : " (not verified: do not use)") + "\n"
                + "Losses:    " + Text.number(summary.losses()) + " kW\n";
    }

    /** A whole line. */
    public static String backend(PhaseResult result) {
        return Text.format(
                "Backend:   %s: %s after %s, %.1f ms\n",
                result.solver(),
                result.outcome(),
                Text.count(result.iterations(), "iteration", "iterations"),
                result.solveNanos() / 1e6);
    }

    public static String binding(Summary summary) {
        List<String> limits = new ArrayList<>();
        for (Limit.Kind kind : Limit.Kind.values()) {
            String what = switch (kind) {
                case MIN_VOLTAGE -> "lower voltage limit at ";
                case MAX_VOLTAGE -> "upper voltage limit at ";
                case RATING -> "rating of ";
            };
            summary.bindingByPhase(kind)
                    .forEach((phase, places) -> limits.add(phase + ": " + what + Text.list(places)));
        }
        List<String> full = summary.atChargerLimit().stream()
                .map(site -> summary.model().sites().get(site).id())
                .toList();
        if (!full.isEmpty()) {
            limits.add("charger limit at " + Text.list(full));
        }
        return "At limit:  " + (limits.isEmpty() ? "nothing" : String.join("\n           ", limits)) + "\n";
    }

    /** A whole line; none if no site draws. */
    public static String dropOut(Summary summary) {
        return summary.dropOut()
                .map(worst -> "Drop-out:  " + Text.printable(dropOutClause(summary, worst)) + "\n")
                .orElse("");
    }

    /** For when one site's stopping would break a limit. */
    public static Optional<String> dropOutWarning(Summary summary) {
        return summary.dropOut()
                .filter(DropOut::breaksALimit)
                .map(worst -> "these powers keep the limits only while every site draws its own: "
                        + dropOutClause(summary, worst) + ". Solve again whenever a site stops, or leave a margin.");
    }

    public static String dropOutClause(Summary summary, DropOut worst) {
        return "if " + worst.site().id() + " stops, " + new Strain(worst.delivery(), summary.names()).describe();
    }

    private static String table(Summary summary) {
        PhaseResult result = summary.result();
        PhaseModel model = summary.model();
        String power = Text.columnFormat(Arrays.stream(result.powers()).max().orElse(0));
        TextTable table =
                new TextTable(3, "site", "bus", "phases", "vehicles", "power (kW)", "each (kW)", "voltage (pu)");
        for (int site = 0; site < model.sites().size(); site++) {
            int vehicles = result.problem().vehicles(site);
            table.row(
                    model.sites().get(site).id(),
                    model.network().buses().get(model.sites().get(site).bus()).id(),
                    summary.sitePhases(site),
                    Integer.toString(vehicles),
                    Text.format(power, result.power(site)),
                    vehicles == 0 ? "-" : Text.format(power, summary.each(site)),
                    result.state().isEmpty() ? "-" : Text.format("%.6f", summary.siteVoltage(site)));
            table.rank(vehicles == 0 || result.state().isEmpty() ? Double.NaN : summary.siteVoltage(site));
        }
        return table.abridged("sites", "the occupied ones with the lowest voltage first");
    }
}
