package org.gridcone.report.internal.result;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.gridcone.feeder.Feeder;
import org.gridcone.hosting.Bottleneck;
import org.gridcone.hosting.Fleet;
import org.gridcone.hosting.Headroom;
import org.gridcone.hosting.HostingCapacity;
import org.gridcone.hosting.Upgrade;
import org.gridcone.io.internal.sites.SiteIndex;
import org.gridcone.phases.internal.session.PhaseResult;
import org.gridcone.phases.internal.summary.Strain;
import org.gridcone.phases.internal.summary.Summary;
import org.gridcone.report.internal.chart.Chart;
import org.gridcone.report.internal.chart.Style;
import org.gridcone.report.internal.diagram.FeederDrawing;
import org.gridcone.report.internal.diagram.PhaseProfile;
import org.gridcone.report.internal.diagram.TreeLayout;
import org.gridcone.report.internal.diagram.VoltageProfile;
import org.gridcone.report.internal.page.Figure;
import org.gridcone.report.internal.page.Numbers;
import org.gridcone.report.internal.page.Page;
import org.gridcone.report.internal.page.Page.Fact;
import org.gridcone.report.internal.page.Page.Tone;
import org.gridcone.report.internal.page.Table;

/** The page of a feeder's hosting capacity: each site alone, then all sites together. */
public final class HostingPage {
    private final HostingCapacity hosting;
    private final Map<Integer, Headroom> alone;
    private final Feeder feeder;
    private final SiteIndex sites;

    /** By bus, the site that it is drawn for. */
    private final Map<Integer, Integer> weakestAt = new HashMap<>();

    private final String unit;
    private final boolean counted;

    private HostingPage(HostingCapacity hosting) {
        this.hosting = hosting;
        alone = hosting.alone();
        feeder = hosting.grid().scenario().feeder();
        sites = hosting.grid().sites();
        alone.forEach((site, headroom) -> weakestAt.merge(
                busOf(site),
                site,
                (one, other) -> headroom.power() >= headroom(one).power() ? one : other));
        unit = feeder.unit().symbol();
        counted = hosting.chargerPower().isPresent();
    }

    /** A section is left out if its result is empty. */
    public static void write(
            HostingCapacity hosting,
            Optional<Fleet> fleet,
            Optional<List<Upgrade>> upgrades,
            List<String> remarks,
            Path file,
            Consumer<String> warnings) {
        new HostingPage(hosting).page(fleet, upgrades, remarks).write(file, warnings);
    }

    private Page page(Optional<Fleet> fleet, Optional<List<Upgrade>> upgrades, List<String> remarks) {
        Page page = new Page(
                "Hosting capacity of " + Figure.nameOf(feeder),
                Numbers.count(alone.size(), "site", "sites") + " · "
                        + (hosting.eachPhase().isPresent()
                                ? "phase by phase"
                                : hosting.grid().scenario().physics() + " physics")
                        + (counted
                                ? " · chargers of "
                                        + power(hosting.chargerPower().orElseThrow())
                                : ""));
        page.facts(facts());
        SolvePage.remarks(page, feeder, remarks);
        List<Integer> unverified = hosting.unverifiedSites();
        if (!unverified.isEmpty()) {
            page.verdict(
                    Tone.BAD,
                    "Not verified",
                    "No verified answer at " + Numbers.count(unverified.size(), "site", "sites") + ": "
                            + Numbers.list(unverified.stream().map(sites::label).toList()) + ".",
                    () -> page.note("The table gives the reason for each."));
        }
        fleet.ifPresent(found -> PlanSections.fleet(page, found, sites));
        upgrades.ifPresent(found -> PlanSections.upgrades(page, hosting, found));
        page.section("Each site alone")
                .figure(
                        "The most that a site can take on top of the base load while no other site charges. These"
                                + " figures do not add up, since sites share lines. Point at a bus for what limits it."
                                + (weakestAt.size() < alone.size()
                                        ? " A bus with several sites shows its weakest."
                                        : ""),
                        aloneDrawing())
                .section("All sites loaded equally");
        hosting.eachPhase()
                .ifPresentOrElse(
                        equal -> verdicts(page, equal), () -> SolvePage.verdict(page, hosting.allocation(), true));
        page.figure(
                "Every site draws " + power(hosting.together().power()) + ", the most that all can have at once.",
                togetherDrawing());
        if (hosting.eachPhase().isPresent()) {
            PhaseResult equal = hosting.eachPhase().get().result();
            page.figure(
                            "Voltages with all sites loaded equally. " + PhaseProfile.CAPTION,
                            PhaseProfile.of(
                                    equal.state().orElseThrow(), equal.problem().vehicles()))
                    .figure("Each site alone, by what limits it.", byDistance());
        } else {
            page.figure(
                    "Left: voltages with all sites loaded equally. Right: each site alone, by what limits it.",
                    VoltageProfile.of(hosting.allocation()),
                    byDistance());
        }
        return page.section("Sites").table(table());
    }

    private void verdicts(Page page, Summary equal) {
        PhaseSolvePage.verdict(page, equal.result(), true);
        equal.dropOut().ifPresent(worst -> PhaseSolvePage.dropOut(page, worst, equal.names()));
        hosting.dropOut()
                .filter(worst -> hosting.together().vehicles().isPresent())
                .ifPresent(
                        worst -> page.paragraph("With only " + amount(hosting.together()) + " at each site, the worst"
                                + " case is that " + worst.site().id() + " stops. Then "
                                + new Strain(worst.delivery(), equal.names()).describe() + "."));
        List<String> weak = hosting.weakerAlone().stream().map(sites::label).toList();
        if (!weak.isEmpty()) {
            page.paragraph(
                    "Less fits alone than together, where the other sites' load helps, at " + Numbers.list(weak) + ".");
        }
    }

    private List<Fact> facts() {
        Headroom together = hosting.together();
        List<Fact> facts = new ArrayList<>();
        facts.add(new Fact("At every site at once", amount(together), "limited by " + together.limitText(feeder)));
        facts.add(new Fact(
                "On the whole feeder",
                together.vehicles().isPresent()
                        ? Numbers.count(together.vehicles().getAsLong() * alone.size(), "vehicle", "vehicles")
                        : power(hosting.together().power() * alone.size()),
                counted
                        ? "with equal numbers at all sites; equal power gives "
                                + power(hosting.together().power() * alone.size())
                        : "with all sites loaded equally"));
        Comparator<Integer> byPower =
                Comparator.comparingDouble(site -> headroom(site).power());
        limited().min(byPower).ifPresent(site -> facts.add(fact("Weakest site, alone", site)));
        limited()
                .max(byPower)
                .ifPresent(site -> facts.add(fact(
                        alone.values().stream().anyMatch(Headroom::isUnlimited)
                                ? "Strongest limited site, alone"
                                : "Strongest site, alone",
                        site)));
        return facts;
    }

    private Fact fact(String label, int site) {
        return new Fact(
                label,
                amount(headroom(site)),
                "at " + sites.noun() + " " + sites.label(site) + ", limited by "
                        + headroom(site).limitText(feeder));
    }

    private Figure aloneDrawing() {
        FeederDrawing drawing = new FeederDrawing(feeder)
                .colour(
                        "Power that the site can take (" + unit + ")",
                        bus -> weakestAt.containsKey(bus) ? shownAt(bus).power() : Double.NaN)
                .whiteBuses("No site, or no figure")
                .figures(
                        counted ? "Vehicles" : "Power (" + unit + ")",
                        bus -> weakestAt.containsKey(bus) ? figure(shownAt(bus)) : "")
                .tooltips(bus -> "Bus " + feeder.busLabel(bus)
                        + (weakestAt.containsKey(bus)
                                ? ": " + amount(shownAt(bus)) + "\n"
                                        + shownAt(bus).limitText(feeder)
                                : ""))
                .rings(
                        "Not verified",
                        Style.PURPLE,
                        hosting.unverifiedSites().stream()
                                .map(this::busOf)
                                .distinct()
                                .toList());
        return pickOut(drawing, List.copyOf(alone.values()), " limits some site")
                .draw(
                        "alone",
                        counted
                                ? "Vehicles that each site can charge at full power"
                                : "Power that each site can take (" + unit + ")");
    }

    private Figure togetherDrawing() {
        IntToDoubleFunction voltage =
                hosting.eachPhase().map(this::lowestVoltages).orElseGet(() -> hosting.allocation()::voltage);
        FeederDrawing drawing = new FeederDrawing(feeder)
                .colour(hosting.eachPhase().isPresent() ? "Lowest voltage (pu)" : "Voltage (pu)", voltage)
                .tooltips(bus ->
                        "Bus " + feeder.busLabel(bus) + ": " + Numbers.fixed(voltage.applyAsDouble(bus), 4) + " pu");
        return pickOut(drawing, List.of(hosting.together()), " binds")
                .draw("together", "Voltage, and the element that binds");
    }

    /** By bus of the drawing, which numbers them otherwise than the circuit. */
    private IntToDoubleFunction lowestVoltages(Summary equal) {
        double[] voltages = equal.voltages();
        return bus -> equal.model().network().indexOf(feeder.id(bus)).stream()
                .mapToDouble(own -> voltages[own])
                .findFirst()
                .orElse(Double.NaN);
    }

    private static FeederDrawing pickOut(FeederDrawing drawing, List<Headroom> results, String verb) {
        List<Bottleneck> all = results.stream()
                .flatMap(result -> result.bottleneck().stream())
                .distinct()
                .toList();
        return drawing.lines(
                        "Rating that" + verb,
                        Style.ORANGE,
                        all.stream()
                                .filter(Bottleneck::isLine)
                                .map(Bottleneck::element)
                                .distinct()
                                .toList())
                .rings(
                        "Voltage that" + verb,
                        Style.VERMILION,
                        all.stream()
                                .filter(limit -> !limit.isLine())
                                .map(Bottleneck::element)
                                .distinct()
                                .toList());
    }

    private Figure byDistance() {
        TreeLayout layout = new TreeLayout(feeder);
        Chart chart = new Chart(
                        "by-distance",
                        "Headroom along the feeder",
                        VoltageProfile.DISTANCE,
                        "Power that the site can take (" + unit + ")")
                .logY()
                .includeX(0, VoltageProfile.SHORTEST_AXIS);
        for (boolean rating : new boolean[] {false, true}) {
            int[] some = limited()
                    .filter(site -> headroom(site)
                                    .bottleneck()
                                    .filter(Bottleneck::isLine)
                                    .isPresent()
                            == rating)
                    .mapToInt(Integer::intValue)
                    .toArray();
            chart.points(
                    rating ? "Rating binds" : "Voltage binds",
                    rating ? Style.ORANGE : Style.BLUE,
                    VoltageProfile.at(some, site -> layout.column[busOf(site)]),
                    VoltageProfile.at(some, site -> headroom(site).power()));
        }
        return chart.markY("All sites at once", Style.GREY, hosting.together().power())
                .draw();
    }

    private Table table() {
        List<String> header = List.of("Site", "Limited by", "Power alone (" + unit + ")", "Vehicles alone");
        int columns = counted ? 4 : 3;
        Table table = new Table(2, header.subList(0, columns));
        int decimals = Numbers.decimals(
                limited().mapToDouble(site -> headroom(site).power()).min().orElse(0), 4);
        alone.forEach((site, headroom) -> table.row(List.of(
                        sites.label(site),
                        headroom.limitText(feeder),
                        headroom.isUnlimited() ? "∞" : Numbers.fixed(headroom.power(), Math.min(6, decimals)),
                        figure(headroom))
                .subList(0, columns)));
        return table;
    }

    private String figure(Headroom headroom) {
        if (headroom.isUnlimited()) {
            return "∞";
        }
        if (!counted) {
            return Numbers.significant(headroom.power(), 3);
        }
        return headroom.vehicles().isPresent()
                ? Numbers.fixed((double) headroom.vehicles().getAsLong(), 0)
                : Numbers.NONE;
    }

    private String amount(Headroom headroom) {
        if (!Double.isFinite(headroom.power())) {
            return headroom.isUnlimited() ? "no limit" : "not verified";
        }
        return headroom.vehicles().isPresent()
                ? Numbers.count(headroom.vehicles().getAsLong(), "vehicle", "vehicles")
                : power(headroom.power());
    }

    private Stream<Integer> limited() {
        return alone.keySet().stream()
                .filter(site -> Double.isFinite(headroom(site).power()));
    }

    private int busOf(int site) {
        return feeder.indexOf(sites.bus(site));
    }

    private Headroom shownAt(int bus) {
        return headroom(Objects.requireNonNull(weakestAt.get(bus)));
    }

    private Headroom headroom(int site) {
        return Objects.requireNonNull(alone.get(site));
    }

    private String power(double value) {
        return Numbers.significant(value, 4) + " " + unit;
    }
}
