package org.gridcone.report.internal.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gridcone.Gridcone;
import org.gridcone.RejectedException;
import org.gridcone.allocation.Demand;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.report.SolveReport;
import org.gridcone.report.Svg;
import org.gridcone.verify.Allocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolveReportTest {
    @TempDir
    Path folder;

    private String page(Allocation allocation, boolean accepted) throws IOException {
        Path file = folder.resolve("page.html");
        SolveReport.write(allocation, accepted, List.of("<b>: shunts are left out."), file, warning -> {});
        return Files.readString(file);
    }

    @Test
    void oneLineShowsItsClosedForm() throws IOException {
        Feeder feeder = Feeder.builder("<b>", PowerUnit.PER_UNIT)
                .root("=1+1")
                .line("=1+1", "<script>", 0.2, 0.1)
                .build();
        Allocation allocation =
                Gridcone.on(feeder).physics(Physics.PAPER).backend("tree").solve(Demand.atEverySite(feeder, 2));
        String html = page(allocation, true);

        // p = 0.9 · 0.2 / R, at 0.9 per unit.
        assertThat(Svg.select(html, "//tr[td[1]='<script>']/td"))
                .startsWith("<script>", "=1+1", "2", "0.90000", "0.45000", "0.90000");
        assertThat(Svg.select(html, "//span[@class='badge']")).containsExactly("✓ Verified: exact", "? Assumed");
        assertThat(Svg.select(html, "//p")).contains("<b>: shunts are left out.");
        assertThat(Svg.select(html, "//@data-figure")).containsExactly("feeder", "voltage-profile", "rank");
        assertThat(Svg.select(html, "//script|//b")).isEmpty();
        assertThat(page(allocation, false)).contains("Rejected: exact", "Do not use");
    }

    @Test
    void anInexactAnswerIsMarkedAndSoIsItsLine() throws IOException {
        // 800 kW of generation behind 0.1 + 0.1i ohm at 1 kV lifts bus 2 to 1.0718.
        Feeder feeder = Feeder.builder("generation", PowerUnit.KILOWATT)
                .root("1", 1)
                .line("1", "2", 1e-4, 1e-4)
                .line("1", "3", 1e-4, 1e-4)
                .generation("2", 800, 0)
                .voltageLimits("2", 0.95, 1.05)
                .voltageLimits("3", 0.95, 1.05)
                .build();
        RejectedException rejected = catchThrowableOfType(
                RejectedException.class,
                () -> Gridcone.on(feeder).backend("scs").solve(Demand.of(feeder, Map.of("3", 1))));
        String html = page(rejected.evidence(), true);

        assertThat(Svg.select(html, "//span[@class='badge']")).startsWith("✕ Rejected: inexact");
        assertThat(Svg.select(html, "//text")).contains("Furthest from rank one", "At or past upper voltage limit");
        assertThat(Svg.select(html, "//tr[td[1]='2']/td")).contains("1.07185");
    }
}
