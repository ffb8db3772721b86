package org.gridcone.io.internal.opendss.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.gridcone.io.internal.text.Numerals;

/** Where a script puts its buses. That serves only drawings, so a line that gives no point is passed over. */
final class Coordinates {
    private static final Pattern VALUE = Pattern.compile("\"[^\"]*+\"|'[^']*+'|[^\\s,\"'!]++");
    private static final List<String> PARAMETERS = List.of("bus", "x", "y");

    /** By bus, its x and y. */
    final Map<String, double[]> points = new HashMap<>();

    /** Each line has a bus and two numbers: x and y for {@code BusCoords}, y and x for {@code LatLongCoords}. */
    void read(String text, boolean latitudeFirst) {
        text.lines().forEach(line -> {
            List<String> values = VALUE.matcher(line.replaceFirst("(!|//).*", ""))
                    .results()
                    .limit(3)
                    .map(MatchResult::group)
                    .map(value -> value.replaceAll("^[\"']|[\"']$", ""))
                    .toList();
            if (values.size() == 3) {
                put(values.get(0), values.get(latitudeFirst ? 2 : 1), values.get(latitudeFirst ? 1 : 2));
            }
        });
    }

    /** The words of {@code SetBusXY}. One with no name follows the one before it. */
    void set(List<Word> words) {
        String[] values = {"", "", ""};
        int at = -1;
        for (Word word : words) {
            at = word.name().isEmpty() ? at + 1 : PARAMETERS.indexOf(word.name().startsWith("b") ? "bus" : word.name());
            if (at >= 0 && at < values.length) {
                values[at] = word.value();
            }
        }
        put(values[0], values[1], values[2]);
    }

    private void put(String bus, String x, String y) {
        double[] point = {Numerals.plain(x), Numerals.plain(y)};
        if (Double.isFinite(point[0]) && Double.isFinite(point[1])) {
            points.put(bus.toLowerCase(Locale.ROOT), point);
        }
    }
}
