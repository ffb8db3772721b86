package org.gridcone.report.internal.result;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.gridcone.phases.internal.flow.FlowState;
import org.gridcone.phases.internal.model.Bus;
import org.gridcone.phases.internal.model.Limit;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.model.Site;
import org.gridcone.phases.internal.problem.Problem;
import org.gridcone.phases.internal.session.PhaseResult;
import org.gridcone.phases.internal.summary.LineFlows;
import org.gridcone.phases.internal.summary.PhaseNames;
import org.gridcone.phases.internal.summary.Strain;
import org.gridcone.phases.internal.summary.Summary;
import org.gridcone.phases.internal.verify.Delivery;
import org.gridcone.phases.internal.verify.DropOut;
import org.gridcone.report.internal.chart.Style;
import org.gridcone.report.internal.diagram.BusTree;
import org.gridcone.report.internal.diagram.FeederDrawing;
import org.gridcone.report.internal.diagram.PhaseProfile;
import org.gridcone.report.internal.page.Figure;
import org.gridcone.report.internal.page.Numbers;
import org.gridcone.report.internal.page.Page;
import org.gridcone.report.internal.page.Page.Fact;
import org.gridcone.report.internal.page.Page.Tone;
import org.gridcone.report.internal.page.Table;

/** The page of one allocation found phase by phase, accepted or not. */
public final class PhaseSolvePage {
    private final Summary summary;
    private final PhaseResult result;
    private final Problem problem;
    private final PhaseModel model;
    private final List<Bus> buses;
    private final double[] voltages;

    private PhaseSolvePage(Summary summary) {
        this.summary = summary;
        result = summary.result();
        problem = result.problem();
        model = summary.model();
        buses = model.network().buses();
        voltages = summary.voltages();
    }

    public static void write(
            Summary summary, boolean accepted, List<String> remarks, Path file, Consumer<String> warnings) {
        new PhaseSolvePage(summary)
                .page(accepted && summary.result().isVerified(), remarks)
                .write(file, warnings);
    }

    /** Adds the box with a solve's verdict and what it proves. */
    static void verdict(Page page, PhaseResult result, boolean accepted) {
        String solved =
                "Solved by " + result.solver() + " in " + Numbers.count(result.iterations(), "iteration", "iterations");
        page.verdict(
                accepted ? Tone.GOOD : Tone.BAD,
                (accepted ? "Verified: " : "Rejected: ") + result.verdict(),
                SolvePage.sentence(result.judgement().reason()),
                () -> {
                    if (!accepted) {
                        page.paragraph("Do not use these powers. They are shown only to help find the cause.");
                    }
                    page.note(
                            result.verdict().isVerified()
                                    ? "They are not proved to be the global optimum. " + solved
                                            + ", to a first-order gap of "
                                            + Numbers.scientific(
                                                    result.judgement().gap()) + "."
                                    : solved + ".");
                });
    }

    private Page page(boolean accepted, List<String> remarks) {
        Page page = new Page(
                "Allocation on " + Figure.nameOf(model.name()),
                Numbers.count(buses.size(), "bus", "buses") + " · " + problem.objective()
                        + " protocol · phase by phase"
                        + (Double.isFinite(problem.chargerKw()) ? " · chargers of " + power(problem.chargerKw()) : ""));
        verdict(page, result, accepted);
        summary.dropOut().ifPresent(worst -> dropOut(page, worst, summary.names()));
        MovedLimits.add(page, model.movedLimits());
        SolvePage.remarks(page, model.name(), remarks);
        page.facts(facts(accepted));
        result.state().ifPresent(flow -> figures(page, flow));
        return page.section("Sites").table(sites());
    }

    static void dropOut(Page page, DropOut worst, PhaseNames names) {
        page.verdict(
                worst.breaksALimit() ? Tone.UNSURE : Tone.GOOD,
                "Drop-out",
                worst.breaksALimit()
                        ? "These powers keep the limits only while every site draws its own."
                        : "No limit was found to break when one site stops drawing.",
                () -> {
                    page.paragraph("In the worst case, " + worst.site().id() + " stops. Then "
                            + new Strain(worst.delivery(), names).describe() + ".");
                    page.note("Load on one phase raises another's voltage, so less load can break a limit.");
                });
    }

    private List<Fact> facts(boolean accepted) {
        List<Fact> facts = new ArrayList<>();
        facts.add(new Fact(
                accepted ? "Charging power" : "Charging power, rejected",
                power(result.totalPower()),
                "for " + Numbers.count(problem.totalVehicles(), "vehicle", "vehicles")));
        Arrays.stream(problem.occupied())
                .boxed()
                .min(Comparator.comparingDouble(summary::each))
                .ifPresent(site -> facts.add(new Fact(
                        "Slowest vehicle",
                        power(summary.each(site)),
                        "at " + model.sites().get(site).id())));
        result.state()
                .ifPresent(flow -> facts.add(new Fact("Losses", power(flow.totalLoss()), "in lines and transformers")));
        Delivery delivery = result.judgement().delivery();
        delivery.worst(Limit.Kind.MIN_VOLTAGE)
                .ifPresent(low -> facts.add(new Fact(
                        "Lowest voltage",
                        Numbers.fixed(low.value(), 4) + " pu",
                        "across " + summary.names().place(low.limit()))));
        delivery.worst(Limit.Kind.RATING)
                .ifPresent(full -> facts.add(new Fact(
                        "Highest loading",
                        Numbers.fixed(100 * full.value(), 1) + "%",
                        "on " + summary.names().place(full.limit()))));
        return facts;
    }

    private void figures(Page page, FlowState flow) {
        page.section("What binds");
        if (result.binding().isEmpty()) {
            page.paragraph("No voltage limit or rating is reached.");
        } else {
            page.table(binding());
        }
        if (!summary.atChargerLimit().isEmpty()) {
            page.paragraph("The chargers draw all that they can at "
                    + Numbers.count(summary.atChargerLimit().size(), "site", "sites") + ".");
        }
        page.figure(PhaseProfile.CAPTION, PhaseProfile.of(flow, problem.vehicles()))
                .figure(
                        "A bus has the colour of its lowest leg. Point at one for its name and values.",
                        drawing(summary.lines().orElseThrow()));
    }

    private Table binding() {
        Table table = new Table(3, "Phase", "Limit", "Where");
        for (Limit.Kind kind : Limit.Kind.values()) {
            String what = switch (kind) {
                case MIN_VOLTAGE -> "Lower voltage limit";
                case MAX_VOLTAGE -> "Upper voltage limit";
                case RATING -> "Rating";
            };
            summary.bindingByPhase(kind).forEach((phase, places) -> table.row(phase, what, Numbers.list(places)));
        }
        return table;
    }

    private Figure drawing(LineFlows lines) {
        String beyond = result.verdict().isVerified() ? "At" : "At or past";
        double largest = IntStream.range(0, buses.size())
                .mapToDouble(summary::powerAt)
                .max()
                .orElse(0);
        return new FeederDrawing(BusTree.of(model))
                .colour("Lowest voltage (pu)", bus -> voltages[bus])
                .area("Charging power, up to " + power(largest), summary::powerAt)
                .plainLines("Line")
                .lines(
                        beyond + " its rating",
                        Style.ORANGE,
                        summary.binding(Limit.Kind.RATING).stream()
                                .flatMap(rating -> lines.linesOf(rating).stream())
                                .distinct()
                                .toList())
                .rings(beyond + " lower voltage limit", Style.VERMILION, busesAt(Limit.Kind.MIN_VOLTAGE))
                .rings(beyond + " upper voltage limit", Style.BLUE, busesAt(Limit.Kind.MAX_VOLTAGE))
                .tooltips(bus -> tooltip(bus, lines))
                .draw("feeder", "Voltage and power on the feeder");
    }

    private List<Integer> busesAt(Limit.Kind kind) {
        return summary.binding(kind).stream().map(Limit::bus).distinct().toList();
    }

    private String tooltip(int bus, LineFlows lines) {
        return "Bus " + buses.get(bus).id() + ": " + Numbers.fixed(voltages[bus], 4) + " pu"
                + (summary.vehiclesAt(bus) == 0
                        ? ""
                        : "\n" + power(summary.powerAt(bus)) + " for "
                                + Numbers.count(summary.vehiclesAt(bus), "vehicle", "vehicles"))
                + (buses.get(bus).parent() < 0 ? "" : "\nFed by " + lines.label(bus))
                + (lines.loading(bus) > 0 ? ", at " + Numbers.fixed(100 * lines.loading(bus), 1) + "%" : "");
    }

    private Table sites() {
        Table table = new Table(3, "Site", "Bus", "Phases", "Vehicles", "Power (kW)", "Each (kW)", "Voltage (pu)");
        int decimals = Numbers.decimals(Arrays.stream(result.powers()).max().orElse(0), 5);
        for (int index = 0; index < model.sites().size(); index++) {
            Site site = model.sites().get(index);
            table.row(
                    site.id(),
                    buses.get(site.bus()).id(),
                    summary.sitePhases(index),
                    Numbers.fixed(problem.vehicles(index), 0),
                    Numbers.fixed(result.power(index), decimals),
                    Numbers.fixed(summary.each(index), decimals),
                    Numbers.fixed(summary.siteVoltage(index), 5));
        }
        return table;
    }

    private static String power(double kw) {
        return Numbers.significant(kw, 4) + " kW";
    }
}
