package org.gridcone.report.internal.result;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.gridcone.allocation.Protocol;
import org.gridcone.allocation.Scenario;
import org.gridcone.exactness.Findings;
import org.gridcone.exactness.Proof;
import org.gridcone.exactness.Trial;
import org.gridcone.feeder.Feeder;
import org.gridcone.report.internal.chart.Style;
import org.gridcone.report.internal.diagram.FeederDrawing;
import org.gridcone.report.internal.page.Figure;
import org.gridcone.report.internal.page.Numbers;
import org.gridcone.report.internal.page.Page;
import org.gridcone.report.internal.page.Page.Tone;
import org.gridcone.report.internal.page.Table;
import org.gridcone.verify.Verdict;

/**
 * The page of a feeder's exactness: the proof, then the sample.
 *
 * @param reason the proof's, with any word on its scope
 * @param headline what the sample found, in a sentence
 * @param lineNumbers of the lines that the findings name
 * @param notes further sentences on the sample
 */
public record ExactnessPage(
        Scenario scenario,
        Proof proof,
        String reason,
        String headline,
        Map<Protocol, Findings> surveys,
        ToIntFunction<String> lineNumbers,
        List<String> notes) {

    public void write(List<String> remarks, Path file, Consumer<String> warnings) {
        Feeder feeder = scenario.feeder();
        Page page = new Page(
                "Exactness on " + Figure.nameOf(feeder),
                Numbers.count(feeder.size(), "bus", "buses") + " · " + scenario.physics() + " physics");
        proof(page);
        sample(page);
        SolvePage.remarks(page, feeder, remarks);
        page.section("The feeder")
                .figure(
                        "Phantom loss is power that the relaxation loses in a line and no wire would. A line is at fault"
                                + " if it has such a loss in a case that is not exact.",
                        drawing(feeder));
        if (faults().findAny().isPresent()) {
            page.section("Lines at fault").table(faultTable(feeder));
        }
        page.write(file, warnings);
    }

    private void proof(Page page) {
        page.verdict(
                proof.holds() ? Tone.GOOD : Tone.UNSURE,
                proof.holds() ? "Proved" : "Not proved",
                "Can the optimal powers of every demand be delivered?",
                () -> {
                    page.paragraph(Character.toUpperCase(reason.charAt(0)) + reason.substring(1) + ".");
                    page.note(
                            "The condition is sufficient and not necessary: a feeder that fails it may still be exact.");
                });
    }

    private void sample(Page page) {
        Table table =
                new Table(1, "Protocol", "Exact", "Tightened", "Inexact", "Invalid", "Unsolved", "Largest rank ratio");
        surveys.forEach((protocol, findings) -> {
            List<String> row = new ArrayList<>(List.of(protocol.toString()));
            Stream.of(Verdict.EXACT, Verdict.TIGHTENED, Verdict.INEXACT, Verdict.INVALID)
                    .forEach(verdict -> row.add(Numbers.fixed((double) findings.count(verdict), 0)));
            row.add(Numbers.fixed((double) findings.unsolved(), 0));
            row.add(Numbers.scientific(findings.spread(Trial::rankRatio).max()));
            table.row(row);
        });
        Feeder feeder = scenario.feeder();
        boolean rejected = surveys.values().stream().anyMatch(Findings::anyRejected);
        boolean unsolved = surveys.values().stream().anyMatch(findings -> findings.unsolved() > 0);
        page.verdict(
                rejected ? Tone.BAD : unsolved ? Tone.UNSURE : Tone.GOOD,
                rejected ? "Sample fails" : unsolved ? "Sample undecided" : "Sample passes",
                headline,
                () -> {
                    page.table(table);
                    notes.forEach(note -> page.note(note.replace(feeder.name(), Figure.nameOf(feeder))));
                });
    }

    private Figure drawing(Feeder feeder) {
        return new FeederDrawing(feeder)
                .tooltips(bus -> "Bus " + feeder.busLabel(bus))
                .lines(
                        "At fault in the sample",
                        Style.PURPLE,
                        faults().map(line -> lineNumbers.applyAsInt(line.name()))
                                .distinct()
                                .toList())
                .lines(
                        "Line that spoils the proof",
                        Style.ORANGE,
                        proof.line().stream().boxed().toList())
                .rings(
                        "Bus that spoils the proof",
                        Style.ORANGE,
                        proof.bus().stream().boxed().toList())
                .draw("feeder", "What spoils the proof, and the lines at fault");
    }

    private Table faultTable(Feeder feeder) {
        String loss = "Most phantom loss (" + feeder.unit().symbol() + ")";
        Table table = new Table(2, "Line", "Protocol", "Inexact", "Invalid", "Tightened", loss);
        surveys.forEach((protocol, findings) -> findings.lines()
                .forEach(line -> table.row(
                        feeder.lineLabel(lineNumbers.applyAsInt(line.name())),
                        protocol.toString(),
                        Numbers.fixed(line.inexact(), 0),
                        Numbers.fixed(line.invalid(), 0),
                        Numbers.fixed(line.tightened(), 0),
                        Numbers.significant(line.phantomLoss(), 4))));
        return table;
    }

    private Stream<Findings.Line> faults() {
        return surveys.values().stream().flatMap(findings -> findings.lines().stream());
    }
}
