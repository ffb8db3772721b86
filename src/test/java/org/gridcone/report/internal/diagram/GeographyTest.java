package org.gridcone.report.internal.diagram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.FeederBuilder;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.feeder.internal.Equipment;
import org.gridcone.feeder.internal.Names;
import org.gridcone.report.Svg;
import org.gridcone.report.internal.chart.Style;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeographyTest {
    /** A chain with a bus at each "x,y", and one with no coordinates at each dash. */
    private static Feeder chain(String places) {
        FeederBuilder builder = Feeder.builder("chain", PowerUnit.PER_UNIT).root("0");
        Names names = new Names();
        String[] each = places.split(" ", -1);
        for (int bus = 0; bus < each.length; bus++) {
            if (bus > 0) {
                builder.line("" + (bus - 1), "" + bus, 0.1, 0.1);
            }
            String[] xy = each[bus].split(",", -1);
            if (xy.length == 2) {
                names.locate("" + bus, Double.parseDouble(xy[0]), Double.parseDouble(xy[1]));
            }
            names.nameBus("" + bus, "<House " + bus + ">");
        }
        return builder.build(new Equipment(names));
    }

    private static Placement placed(String places) {
        return Placement.of(BusTree.of(chain(places)));
    }

    /** Of a feeder that goes east and then north: the first step over the second. */
    private static double aspect(Placement map) {
        return (map.at(1).x() - map.at(0).x()) / (map.at(1).y() - map.at(2).y());
    }

    @Test
    void aDegreeOfLongitudeIsHalfOneOfLatitudeAtSixtyNorth() {
        assertThat(aspect(placed("10,60 10.001,60 10.001,60.001"))).isCloseTo(0.5, within(1e-4));
        assertThat(aspect(placed("10,60 11,60 11,61"))).isCloseTo(1, within(1e-9));
        assertThat(aspect(placed("390000,5e6 390030,5e6 390030,5000010"))).isCloseTo(3, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"-", "0,0", "NaN,1", "1e300,1e300", "-99999,-99999"})
    void aBusWithNoUsablePlaceLiesBetweenItsNeighbours(String junk) {
        Placement map = placed("100,100 " + junk + " 104,102 105,102 105,103");
        assertThat(map.at(1).distance(map.at(0).towards(map.at(2), 0.5))).isLessThan(1e-9);
        assertThat(map.note()).endsWith("1 bus.");
    }

    @Test
    void aRootAndALeafWithNoPlaceStandBesideTheirNeighbours() {
        Placement map = placed("- 0,0 10,0 -");
        double line = map.at(1).distance(map.at(2));
        assertThat(map.at(0).distance(map.at(1))).isBetween(0.1 * line, 0.5 * line);
        assertThat(map.at(3).distance(map.at(2))).isBetween(0.1 * line, 0.5 * line);
    }

    @ParameterizedTest
    @ValueSource(strings = {"- - -", "0,0 0,0 0,0", "7,48 7,48 -", "1,1 2,2 - - - - - - -"})
    void tooFewPlacesMakeADiagram(String places) {
        assertThat(placed(places).points())
                .isEqualTo(placed(places.replaceAll("[^ ]+", "-")).points());
    }

    @Test
    void aCrowdedMapLabelsOnlyTheRootAndWhatIsPickedOut() {
        List<String> places =
                IntStream.range(0, 400).mapToObj(k -> k % 20 + "," + k / 20).toList();
        String svg = new FeederDrawing(chain(String.join(" ", places)))
                .rings("Low", Style.VERMILION, List.of(210))
                .lines("Full", Style.ORANGE, List.of(55))
                .draw("f", "t")
                .svg();
        assertThat(Svg.select(svg, "//g[@class='labels']/text"))
                .containsExactlyInAnyOrder("0 (<House 0>)", "210 (<House 210>)", "54-55");
        assertThat(Svg.select(svg, "//title")).hasSize(400).contains("Bus 399 (<House 399>)");
    }
}
