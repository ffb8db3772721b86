package org.gridcone.io.internal.solution;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.gridcone.allocation.Prices;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.table.BusIds;
import org.gridcone.io.internal.text.TextFiles;
import org.gridcone.verify.Block;
import org.gridcone.verify.StoredSolution;
import org.jspecify.annotations.Nullable;

/** The buses, lines and multipliers of a solution file, and their match to a feeder. */
final class SolutionEntries {
    static final List<String> LISTS = List.of("buses", "lines", "multipliers");

    private record Bus(String id, int vehicles, double power) {}

    private record Flow(double real, double reactive, double currentSquared) {}

    private record Line(
            String from, String to, Block block, @Nullable Flow flow) {}

    private record Multiplier(
            String from, String to, double real, double reactive, double voltage, List<Double> ratings) {}

    private final String source;
    private final List<Bus> buses = new ArrayList<>();
    private final List<Line> lines = new ArrayList<>();
    private final List<Multiplier> multipliers = new ArrayList<>();

    SolutionEntries(String source) {
        this.source = source;
    }

    void add(String list, int index, JsonNode entry) {
        String place = list + "[" + index + "]";
        switch (list) {
            case "buses" -> buses.add(bus(entry, place));
            case "lines" -> lines.add(line(entry, place));
            default -> multipliers.add(multiplier(entry, place));
        }
    }

    private Bus bus(JsonNode entry, String place) {
        double vehicles = number(entry, place, "vehicles");
        if (vehicles < 0 || vehicles != (int) vehicles) {
            throw refusal(place + ".vehicles", "it must be a whole number, zero or more");
        }
        return new Bus(id(entry, place, "id"), (int) vehicles, number(entry, place, "power"));
    }

    private Line line(JsonNode entry, String place) {
        JsonNode w = entry.path("w");
        String inBlock = place + ".w";
        Block block = new Block(
                number(w, inBlock, "ii"),
                number(w, inBlock, "jj"),
                number(w, inBlock, "re"),
                w.has("im") ? number(w, inBlock, "im") : 0);
        JsonNode given = entry.path("flow");
        String inFlow = place + ".flow";
        Flow flow = entry.hasNonNull("flow")
                ? new Flow(
                        number(given, inFlow, "real"),
                        number(given, inFlow, "reactive"),
                        number(given, inFlow, "currentSquared"))
                : null;
        return new Line(id(entry, place, "from"), id(entry, place, "to"), block, flow);
    }

    private Multiplier multiplier(JsonNode entry, String place) {
        List<Double> ratings = new ArrayList<>();
        entry.path("ratings").forEach(price -> ratings.add(number(price, place + ".ratings")));
        return new Multiplier(
                id(entry, place, "from"),
                id(entry, place, "to"),
                number(entry, place, "real"),
                number(entry, place, "reactive"),
                number(entry, place, "voltage"),
                List.copyOf(ratings));
    }

    int[] vehicles(Feeder feeder) {
        int[] vehicles = new int[feeder.size()];
        BitSet seen = new BitSet();
        for (Bus bus : buses) {
            int j = find(feeder, "buses", bus.id());
            if (seen.get(j)) {
                throw refusal("buses", "bus " + bus.id() + " is given twice. Remove one");
            }
            seen.set(j);
            vehicles[j] = bus.vehicles();
        }
        requireAll(feeder, "buses", seen);
        return vehicles;
    }

    StoredSolution solution(Feeder feeder) {
        StoredSolution stored = new StoredSolution(feeder);
        buses.forEach(bus -> stored.setPower(find(feeder, "buses", bus.id()), bus.power()));
        BitSet seen = new BitSet();
        for (Line line : lines) {
            int j = find(feeder, "lines", line.from(), line.to(), seen);
            stored.setBlock(j, line.block());
            Flow flow = line.flow();
            if (flow != null) {
                stored.setFlow(j, flow.real(), flow.reactive(), flow.currentSquared());
            }
        }
        requireAll(feeder, "lines", seen);
        if (!multipliers.isEmpty()) {
            fillPrices(feeder, stored.prices());
        }
        return stored;
    }

    private void fillPrices(Feeder feeder, Prices prices) {
        int[] firstRating = new int[feeder.size() + 1];
        feeder.currentLimits().forEach(limit -> firstRating[limit.line() + 1]++);
        for (int j = 0; j < feeder.size(); j++) {
            firstRating[j + 1] += firstRating[j];
        }
        BitSet seen = new BitSet();
        for (Multiplier multiplier : multipliers) {
            int j = find(feeder, "multipliers", multiplier.from(), multiplier.to(), seen);
            prices.real[j] = multiplier.real();
            prices.reactive[j] = multiplier.reactive();
            prices.voltage[j] = multiplier.voltage();
            // The bound holds for any prices, so one with no rating to go with it cannot do harm by being left out.
            for (int k = 0; k < multiplier.ratings().size() && firstRating[j] + k < firstRating[j + 1]; k++) {
                prices.rating[firstRating[j] + k] = multiplier.ratings().get(k);
            }
        }
        requireAll(feeder, "multipliers", seen);
    }

    private int find(Feeder feeder, String list, String written) {
        String id = BusIds.asKnown(written, feeder::contains);
        if (!feeder.contains(id)) {
            throw refusal(
                    list, feeder.name() + " has no bus " + TextFiles.quote(id) + ". Name the network that was solved");
        }
        return feeder.indexOf(id);
    }

    private int find(Feeder feeder, String list, String from, String to, BitSet seen) {
        int j = find(feeder, list, to);
        if (feeder.parent(j) != find(feeder, list, from)) {
            throw refusal(
                    list,
                    "in " + feeder.name() + ", bus " + from + " does not feed bus " + to
                            + ". 'from' must be the end nearer the root");
        }
        if (seen.get(j)) {
            throw refusal(list, "line " + feeder.lineName(j) + " is given twice. Remove one");
        }
        seen.set(j);
        return j;
    }

    private void requireAll(Feeder feeder, String list, BitSet seen) {
        for (int j = seen.nextClearBit(0); j < feeder.size(); j = seen.nextClearBit(j + 1)) {
            if (!feeder.isRoot(j)) {
                String what = list.equals("buses") ? "bus " + feeder.id(j) : "line " + feeder.lineName(j);
                throw refusal(
                        list,
                        what + " of " + feeder.name() + " is missing. Add it, or name the network that was solved");
            }
        }
    }

    private String id(JsonNode entry, String place, String name) {
        JsonNode id = entry.path(name);
        if (!id.isTextual() && !id.isIntegralNumber()) {
            throw refusal(place + "." + name, "a bus id is needed here");
        }
        return id.asText();
    }

    private double number(JsonNode entry, String place, String name) {
        return number(entry.path(name), place + "." + name);
    }

    private double number(JsonNode value, String place) {
        if (!value.isNumber() || !Double.isFinite(value.asDouble())) {
            throw refusal(place, "a finite number is needed here");
        }
        return value.asDouble();
    }

    private InputException refusal(String place, String why) {
        return new InputException(source + ", " + place + ": " + why + ".");
    }
}
