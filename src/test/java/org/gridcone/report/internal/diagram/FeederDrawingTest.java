package org.gridcone.report.internal.diagram;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.gridcone.Gridcone;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.FeederBuilder;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.report.Svg;
import org.gridcone.report.internal.page.Figure;
import org.junit.jupiter.api.Test;

class FeederDrawingTest {
    private static Feeder tree(int size, int roots, IntUnaryOperator parent) {
        FeederBuilder builder = Feeder.builder("tree", PowerUnit.PER_UNIT);
        for (int bus = 0; bus < size; bus++) {
            if (bus < roots) {
                builder.root("b" + bus);
            } else {
                builder.line("b" + (bus < 2 * roots ? bus - roots : parent.applyAsInt(bus)), "b" + bus, 0.1, 0.1);
            }
        }
        return builder.build();
    }

    @Test
    void noWireCrossesAnotherOrPassesThroughABus() {
        Random random = new Random(1);
        for (int trial = 0; trial < 100; trial++) {
            int reach = 1 + random.nextInt(30);
            Feeder feeder =
                    tree(8 + random.nextInt(150), 1 + trial % 4, bus -> bus - 1 - random.nextInt(Math.min(bus, reach)));
            TreeLayout layout = new TreeLayout(feeder);
            // A grid point belongs to one bus: it is the bus itself, or on the wire that drops from it.
            Map<List<Integer>, Integer> owners = new HashMap<>();
            List<Integer> clashes = new ArrayList<>();
            for (int bus = 0; bus < feeder.size(); bus++) {
                assertThat(owners.put(List.of(layout.column[bus], layout.row[bus]), bus))
                        .isNull();
            }
            for (int bus = 0; bus < feeder.size(); bus++) {
                int parent = feeder.parent(bus);
                if (parent >= 0) {
                    assertThat(layout.row[bus]).isBetween(0, layout.rows - 1);
                    for (int row = Math.min(layout.row[parent], layout.row[bus]);
                            row <= Math.max(layout.row[parent], layout.row[bus]);
                            row++) {
                        if (owners.computeIfAbsent(List.of(layout.column[parent], row), unused -> parent) != parent) {
                            clashes.add(bus);
                        }
                    }
                }
            }
            assertThat(clashes).isEmpty();
        }
    }

    @Test
    void everyBusOfThePapersFeederIsNamed() {
        Feeder feeder = Gridcone.network("sce56");
        assertThat(Svg.select(new FeederDrawing(feeder).draw("f", "t").svg(), "//g[@class='labels']/text"))
                .doesNotHaveDuplicates()
                .hasSize(56);
    }

    @Test
    void aChainOfAHundredThousandBusesMakesASmallFile() {
        Figure figure = new FeederDrawing(tree(100_000, 1, bus -> bus - 1))
                .colour("c", bus -> bus)
                .draw("f", "t");
        assertThat(Svg.select(figure.svg(), "//g[@class='buses']/circle")).hasSizeBetween(100, 1000);
        assertThat(figure.svg().length()).isLessThan(100_000);
    }

    @Test
    void theColourScaleRunsFromDarkToLight() {
        ColourScale scale = new ColourScale("c", new double[] {0.9, Double.NaN, 1.1});
        assertThat(List.of(scale.colour(0.9), scale.colour(1), scale.colour(1.1)))
                .containsExactly("#440154", "#21918c", "#fde725");
    }
}
