package org.gridcone.report.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.gridcone.report.Svg;
import org.gridcone.report.internal.page.Figure;
import org.gridcone.report.internal.page.Numbers;
import org.gridcone.report.internal.page.Page;
import org.gridcone.report.internal.page.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChartTest {
    private static final String HOSTILE = "<script>\"&=1+1";
    private static final double[] X = {1, 10, 100};

    private static Chart chart(String name) {
        return new Chart(name, "Title", "x (m)", "y (s)");
    }

    private static Figure everything() {
        return new Chart("all", HOSTILE, "x (m)", "y (s)")
                .band(Style.BLUE, X, new double[] {0.5, 1, 2}, new double[] {1.5, 3, 4})
                .linePoints(HOSTILE, Style.BLUE, X, new double[] {1, 2, 3})
                .steps("steps", Style.VERMILION, X, new double[] {3, 1.5, 2})
                .markX("mark", Style.GREEN, 40)
                .spanX(Style.GREEN, 35, 45)
                .markY("limit", Style.GREY, 0.25)
                .draw();
    }

    private static double[] circles(Figure figure, String attribute) {
        return Svg.select(figure.svg(), "//g[@class='plot']//circle/@" + attribute).stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @Test
    void logAxesSpaceDecadesEqually() {
        Figure figure = chart("log").logX().logY().points("", Style.BLUE, X, X).draw();
        double[] x = circles(figure, "cx");
        double[] y = circles(figure, "cy");
        assertThat(x[1] - x[0]).isGreaterThan(100).isCloseTo(x[2] - x[1], within(0.05));
        assertThat(y[0] - y[1]).isGreaterThan(100).isCloseTo(y[1] - y[2], within(0.05));
    }

    @Test
    void valuesThatAnAxisCannotShowAreLeftOut() {
        double[] y = {0, Double.NaN, 5};
        assertThat(circles(chart("a").logY().linePoints("", Style.BLUE, X, y).draw(), "cx"))
                .hasSize(1);
        assertThat(circles(chart("a").linePoints("", Style.BLUE, X, y).draw(), "cx"))
                .hasSize(2);
        assertThat(chart("a").markX("m", Style.GREY, 1).draw().svg()).contains("No data");
    }

    @Test
    void aLongSeriesMakesASmallFile() {
        double[] x = IntStream.range(0, 200_000).asDoubleStream().toArray();
        assertThat(chart("long").linePoints("", Style.BLUE, x, x).draw().svg().length())
                .isLessThan(200_000);
    }

    @Test
    void usersTextStaysTextAndForbiddenCharactersAreReplaced() {
        String html = new Page(HOSTILE, "a\u0000b\ud800")
                .figure(HOSTILE, everything())
                .table(new Table(1, HOSTILE).row(HOSTILE))
                .html();
        assertThat(Svg.select(html, "//script")).isEmpty();
        assertThat(Svg.select(html, "//h1|//td|//th|//figcaption|//@aria-label"))
                .hasSize(5)
                .containsOnly(HOSTILE);
        assertThat(Svg.select(html, "//p[@class='subtitle']")).containsExactly("a\ufffdb\ufffd");
    }

    @Test
    void figuresWithOneNameGetAFileEachAndShareNoId(@TempDir Path folder) throws Exception {
        Page page = new Page("t", "s").figure("c", everything(), everything());
        page.writeWithFigures(folder, warning -> {});
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("report.html", "all.svg", "all-2.svg");
        assertThat(Svg.select(page.html(), "//@id")).doesNotHaveDuplicates();
        assertThat(Svg.select(Files.readString(folder.resolve("all.svg")), "/svg/rect/@fill"))
                .containsExactly("#fff");
    }

    @Test
    void aFigureThatCannotBeDrawnCostsNothingElse(@TempDir Path folder) {
        List<String> warnings = new ArrayList<>();
        new Page("t", "s")
                .figure("c", Figure.missing("a", "A", "no fonts"), Figure.missing("b", "B", "no fonts"))
                .paragraph("the result")
                .writeWithFigures(folder, warnings::add);
        assertThat(warnings).singleElement().asString().contains("no fonts");
        assertThat(folder.resolve("report.html")).content().contains("the result", "A: no fonts");
    }

    @Test
    void theLocaleChangesNothing() {
        String expected = everything().svg();
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("ar-EG"));
            assertThat(everything().svg()).isEqualTo(expected);
            assertThat(Numbers.significant(-1234.567, 5)).isEqualTo("−1,234.6");
        } finally {
            Locale.setDefault(before);
        }
    }
}
