package org.gridcone.report.internal.result;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.gridcone.Recovery;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.internal.Names;
import org.gridcone.phases.internal.summary.PhaseCheck;
import org.gridcone.report.internal.chart.Chart;
import org.gridcone.report.internal.chart.Style;
import org.gridcone.report.internal.diagram.FeederDrawing;
import org.gridcone.report.internal.diagram.TreeLayout;
import org.gridcone.report.internal.diagram.VoltageProfile;
import org.gridcone.report.internal.page.Figure;
import org.gridcone.report.internal.page.Numbers;
import org.gridcone.report.internal.page.Page;
import org.gridcone.report.internal.page.Page.Fact;
import org.gridcone.report.internal.page.Page.Tone;
import org.gridcone.report.internal.page.Table;
import org.gridcone.verify.Allocation;
import org.gridcone.verify.Verdict;
import org.gridcone.verify.Verification;

/** The page of one allocation, accepted or not: its verdict, the feeder drawn with it, and its voltage profile. */
public final class SolvePage {
    /** When some block has rank two, the lines within this factor of the worst rank ratio are picked out. */
    private static final double NEAR_WORST = 0.01;

    /** Rounding in double precision; a smaller rank ratio is drawn here, since a log axis has no zero. */
    private static final double RANK_FLOOR = 1e-16;

    private final Allocation allocation;
    private final Feeder feeder;
    private final String unit;

    private SolvePage(Allocation allocation) {
        this.allocation = allocation;
        feeder = allocation.feeder();
        unit = feeder.unit().symbol();
    }

    public static void write(
            Allocation allocation,
            boolean accepted,
            Optional<PhaseCheck> check,
            Optional<Recovery> recovery,
            List<String> remarks,
            Path file,
            Consumer<String> warnings) {
        new SolvePage(allocation)
                .page(accepted && allocation.verdict().isVerified(), check, recovery, remarks)
                .write(file, warnings);
    }

    /** Adds the box with a solve's verdict and its evidence. */
    static void verdict(Page page, Allocation allocation, boolean accepted) {
        Verification verification = allocation.verification();
        boolean local = allocation.verdict() == Verdict.LOCAL;
        String gap = verification.gap().isPresent()
                ? (local ? "first-order gap " : "duality gap ")
                        + Numbers.scientific(verification.gap().getAsDouble())
                : "optimality not checked";
        page.verdict(
                accepted ? Tone.GOOD : Tone.BAD,
                (accepted ? "Verified: " : "Rejected: ") + verification.verdict(),
                sentence(verification.reason()),
                () -> {
                    if (!accepted) {
                        page.paragraph("Do not use these powers. They are shown only to help find the cause.");
                    }
                    if (local) {
                        page.paragraph("These powers are not proved to be the global optimum. "
                                + RecoveryBox.bound(allocation));
                    }
                    page.note("Largest rank ratio " + Numbers.scientific(verification.maxRankRatio())
                            + "; phantom loss " + Numbers.scientific(verification.maxPhantomShare())
                            + " of the total power; " + gap + "; worst line "
                            + Names.lineLabel(allocation.feeder(), verification.worstLine())
                            + ". Solved by " + allocation.provenance().backend() + " in "
                            + Numbers.count(allocation.provenance().iterations(), "iteration", "iterations") + ".");
                });
    }

    /** Adds the box that says whether a balanced answer holds phase by phase. It goes before the verdict. */
    static void phaseCheck(Page page, Feeder feeder, PhaseCheck check) {
        page.verdict(
                check.holds() ? Tone.GOOD : check.fails() ? Tone.BAD : Tone.UNSURE,
                "Phase check",
                check.headline(),
                () -> page.paragraph(check.detail().replace(feeder.name(), Figure.nameOf(feeder))));
    }

    static String sentence(String clause) {
        return clause.substring(0, 1).toUpperCase(Locale.ROOT) + clause.substring(1) + ".";
    }

    /** Adds what the feeder's reader warned of, which whoever is sent the page would otherwise never see. */
    static void remarks(Page page, Feeder feeder, List<String> remarks) {
        MovedLimits.add(page, feeder.movedLimits());
        remarks(page, feeder.name(), remarks);
    }

    static void remarks(Page page, String network, List<String> remarks) {
        if (!remarks.isEmpty()) {
            page.verdict(
                    Tone.UNSURE,
                    "Assumed",
                    "Not everything was read from the file as it stands.",
                    () -> remarks.forEach(remark -> page.note(remark.replace(network, Figure.nameOf(network)))));
        }
    }

    private Page page(boolean accepted, Optional<PhaseCheck> check, Optional<Recovery> recovery, List<String> remarks) {
        String chargers = allocation.scenario().hasChargerLimit()
                ? " · chargers of " + power(allocation.scenario().chargerLimit())
                : "";
        Page page = new Page(
                "Allocation on " + Figure.nameOf(feeder),
                Numbers.count(feeder.size(), "bus", "buses") + " · "
                        + allocation.scenario().objective() + " protocol · "
                        + allocation.scenario().physics() + " physics" + chargers);
        check.ifPresent(made -> phaseCheck(page, feeder, made));
        verdict(page, allocation, accepted);
        recovery.ifPresent(made -> RecoveryBox.add(page, made));
        remarks(page, feeder, remarks);
        return page.facts(facts(accepted))
                .figure("Point at a bus for its name and values, and those of the line that feeds it.", drawing())
                .figure(
                        "Left: each branch's voltages. Right: the rank ratio is the smaller eigenvalue of a line's 2×2"
                                + " block over the larger, as the solver returned it. It is zero at rank one, where"
                                + " the relaxation is exact; ratios below 1e-16 are drawn there.",
                        VoltageProfile.of(allocation),
                        ranks())
                .section("Buses")
                .table(table());
    }

    private List<Fact> facts(boolean accepted) {
        long vehicles =
                Arrays.stream(allocation.demand().counts()).asLongStream().sum();
        int lowest = buses().boxed()
                .min(Comparator.comparingDouble(allocation::voltage))
                .orElseThrow();
        List<Fact> facts = new ArrayList<>();
        facts.add(new Fact(
                accepted ? "Charging power" : "Charging power, rejected",
                power(allocation.totalPower()),
                "for " + Numbers.count(vehicles, "vehicle", "vehicles")));
        buses().filter(bus -> allocation.vehicles(bus) > 0)
                .boxed()
                .min(Comparator.comparingDouble(this::each))
                .ifPresent(bus ->
                        facts.add(new Fact("Slowest vehicle", power(each(bus)), "at bus " + feeder.busLabel(bus))));
        facts.add(new Fact("Losses", power(allocation.losses()), "in lines and transformers"));
        facts.add(new Fact(
                "Lowest voltage",
                Numbers.fixed(allocation.voltage(lowest), 4) + " pu",
                "at bus " + feeder.busLabel(lowest)));
        lines().filter(line -> allocation.loading(line) > 0)
                .boxed()
                .max(Comparator.comparingDouble(allocation::loading))
                .ifPresent(line ->
                        facts.add(new Fact("Highest loading", loading(line) + "%", "on " + feeder.describeLine(line))));
        return facts;
    }

    private Figure drawing() {
        Verification verification = allocation.verification();
        boolean exact = allocation.verdict() == Verdict.EXACT || allocation.verdict() == Verdict.LOCAL;
        boolean rankTwo = !exact && allocation.verdict() != Verdict.INVALID;
        List<Integer> suspect = lines().filter(
                        line -> (!exact && feeder.lineName(line).equals(verification.worstLine()))
                                || (rankTwo && allocation.rankRatio(line) > NEAR_WORST * verification.maxRankRatio()))
                .boxed()
                .toList();
        String beyond = allocation.verdict().isVerified() ? "At" : "At or past";
        double largest = buses().mapToDouble(allocation::power).max().orElse(0);
        return new FeederDrawing(feeder)
                .colour("Voltage (pu)", allocation::voltage)
                .area("Charging power, up to " + power(largest), allocation::power)
                .plainLines(exact ? "Block of rank one" : "Line")
                .lines(beyond + " its rating", Style.ORANGE, allocation.linesAtRating())
                .lines(rankTwo ? "Furthest from rank one" : "Worst line", Style.VERMILION, suspect)
                .rings(beyond + " lower voltage limit", Style.VERMILION, allocation.busesAtLowerLimit())
                .rings(beyond + " upper voltage limit", Style.BLUE, allocation.busesAtUpperLimit())
                .tooltips(this::tooltip)
                .draw("feeder", "Voltage, power and rank on the feeder");
    }

    private String tooltip(int bus) {
        String own = "Bus " + feeder.busLabel(bus) + ": " + Numbers.fixed(allocation.voltage(bus), 4) + " pu";
        return feeder.isRoot(bus)
                ? own
                : own + "\n" + power(allocation.power(bus)) + " for "
                        + Numbers.count(allocation.vehicles(bus), "vehicle", "vehicles") + "\nFed by "
                        + feeder.describeLine(bus) + ": rank ratio " + Numbers.scientific(allocation.rankRatio(bus));
    }

    private Figure ranks() {
        TreeLayout layout = new TreeLayout(feeder);
        int[] lines = lines().toArray();
        return new Chart("rank", "How far each line is from rank one", VoltageProfile.DISTANCE, "Rank ratio (no unit)")
                .logY()
                .includeX(0, VoltageProfile.SHORTEST_AXIS)
                .includeY(RANK_FLOOR, 1)
                .points(
                        "Line",
                        Style.BLUE,
                        VoltageProfile.at(lines, line -> layout.column[line]),
                        VoltageProfile.at(lines, line -> Math.max(RANK_FLOOR, allocation.rankRatio(line))))
                .draw();
    }

    private Table table() {
        boolean rated = !feeder.currentLimits().isEmpty();
        List<String> header = new ArrayList<>(List.of(
                "Bus",
                "Fed from",
                "Vehicles",
                "Power (" + unit + ")",
                "Each (" + unit + ")",
                "Voltage (pu)",
                "Rank ratio"));
        if (rated) {
            header.add("Line loading (%)");
        }
        boolean named = lines().anyMatch(line -> feeder.branchName(line) != null);
        if (named) {
            header.add(2, "Through");
        }
        Table table = new Table(named ? 3 : 2, header);
        int decimals =
                Numbers.decimals(buses().mapToDouble(allocation::power).max().orElse(0), 5);
        for (int bus : feeder.busesById()) {
            boolean root = feeder.isRoot(bus);
            List<String> row = new ArrayList<>(List.of(
                    feeder.busLabel(bus),
                    root ? Numbers.NONE : feeder.busLabel(feeder.parent(bus)),
                    Numbers.fixed(allocation.vehicles(bus), 0),
                    Numbers.fixed(allocation.power(bus), decimals),
                    Numbers.fixed(each(bus), decimals),
                    Numbers.fixed(allocation.voltage(bus), 5),
                    root ? Numbers.NONE : Numbers.scientific(allocation.rankRatio(bus))));
            if (rated) {
                row.add(allocation.loading(bus) > 0 ? loading(bus) : Numbers.NONE);
            }
            if (named) {
                row.add(2, Names.printable(Objects.requireNonNullElse(feeder.branchName(bus), Numbers.NONE)));
            }
            table.row(row);
        }
        return table;
    }

    private double each(int bus) {
        return allocation.vehicles(bus) == 0 ? Double.NaN : allocation.power(bus) / allocation.vehicles(bus);
    }

    private String loading(int line) {
        return Numbers.fixed(100 * allocation.loading(line), 1);
    }

    private String power(double value) {
        return Numbers.significant(value, 4) + " " + unit;
    }

    private IntStream buses() {
        return IntStream.range(0, feeder.size());
    }

    private IntStream lines() {
        return buses().filter(bus -> !feeder.isRoot(bus));
    }
}
