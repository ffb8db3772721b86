package org.gridcone.report.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.gridcone.allocation.Protocol;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.report.StudyReport;
import org.gridcone.report.Svg;
import org.gridcone.simulation.Counts;
import org.gridcone.study.Curve;
import org.gridcone.study.Estimate;
import org.gridcone.study.NetworkResult;
import org.gridcone.study.Point;
import org.gridcone.study.StudyResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyReportTest {
    @TempDir
    Path folder;

    @Test
    void aReproductionHasFourFiguresThenFourVerdictsAndAFileForEachPanel() throws IOException {
        Studies data = new Studies();
        data.critical.put("sce56 max-flow", 0.161);
        StudyReport.write(data.build(), folder, warning -> {});
        String html = Files.readString(folder.resolve("report.html"));

        assertThat(Svg.select(html, "//figcaption[following::span[@class='badge']]"))
                .map(caption -> caption.substring(0, 8))
                .containsExactly("Figure 1", "Figure 2", "Figure 3", "Figure 4");
        assertThat(Svg.select(html, "//span[@class='badge']"))
                .containsExactly("✓ Borne out", "✕ Not borne out", "✓ Borne out", "✓ Borne out");
        assertThat(Svg.select(html, "//@src|//@href")).containsExactly("data:,");
        assertThat(Svg.select(html, "//script")).singleElement().asString().contains("zoomable");
        assertThat(Svg.select(html, "//@data-figure"))
                .contains(
                        "feeder-sce56", "eta-zoom-sce47", "chi-sce56", "queue-sce47-full", "gini-sce47", "eta-ac-sce47")
                .allSatisfy(name -> assertThat(html)
                        .contains(
                                Files.readString(folder.resolve(name + ".svg")).strip()));
    }

    @Test
    void aSweepOfOneEmptyRunOnAHostileFeederStillGetsItsPage() throws IOException {
        String name = "../<script>.csv";
        Feeder feeder = Feeder.builder(name, PowerUnit.KILOWATT)
                .root("=1+1")
                .line("=1+1", "<script>", 1e-4, 1e-4)
                .build();
        Estimate none = new Estimate(Double.NaN, Double.NaN);
        Point point = new Point(2, 10, 1, 1, false, new Estimate(0, Double.NaN), none, none, none, List.of());
        Curve curve = new Curve(Protocol.MAX_FLOW, List.of(point), List.of(point), Optional.empty(), Optional.empty());
        var network = new NetworkResult(feeder, Physics.AC, OptionalDouble.empty(), List.of(curve));
        StudyReport.write(
                new StudyResult(
                        StudyResult.Kind.SWEEP,
                        Map.of("network", name),
                        1,
                        0,
                        Counts.NONE,
                        Duration.ZERO,
                        1,
                        Duration.ZERO,
                        List.of(network),
                        List.of(),
                        List.of()),
                folder,
                warning -> {});

        String html = Files.readString(folder.resolve("report.html"));
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder(
                        "report.html", "feeder.svg", "eta.svg", "charging-time.svg", "chi.svg", "gini.svg");
        assertThat(Svg.select(html, "//script|//span[@class='badge']")).isEmpty();
        assertThat(Svg.select(html, "//text")).contains("<script>", "=1+1", "Arrival rate λ (vehicles per hour)");
        assertThat(html).doesNotContain("NaN", "Infinity");
    }
}
