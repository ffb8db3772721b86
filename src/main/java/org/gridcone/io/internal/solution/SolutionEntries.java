package org.gridcone.io.internal.solution;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.gridcone.allocation.Prices;
import org.gridcone.feeder.Feeder;
import org.gridcone.io.internal.table.BusIds;
import org.gridcone.io.internal.text.TextFiles;
import org.gridcone.verify.Block;
import org.gridcone.verify.StoredSolution;
import org.jspecify.annotations.Nullable;

/** The buses, lines and multipliers of a solution file, and their match to a feeder. */
final class SolutionEntries {
    private record Bus(String id, int vehicles, double power) {}

    private record Flow(double real, double reactive, double currentSquared) {}

    private record Line(
            String from, String to, Block block, @Nullable Flow flow) {}

    private record Multiplier(
            String from, String to, double real, double reactive, double voltage, List<Double> ratings) {}

    private final Fields fields;
    private final List<Bus> buses = new ArrayList<>();
    private final List<Line> lines = new ArrayList<>();
    private final List<Multiplier> multipliers = new ArrayList<>();

    SolutionEntries(String source) {
        fields = new Fields(source);
    }

    void add(String list, int index, JsonNode entry) {
        String place = list + "[" + index + "]";
        switch (list) {
            case "buses" -> buses.add(bus(entry, place));
            case "lines" -> lines.add(line(entry, place));
            case "multipliers" -> multipliers.add(multiplier(entry, place));
            default -> {}
        }
    }

    private Bus bus(JsonNode entry, String place) {
        return new Bus(id(entry, place, "id"), fields.vehicles(entry, place), fields.number(entry, place, "power"));
    }

    private Line line(JsonNode entry, String place) {
        JsonNode w = entry.path("w");
        String inBlock = place + ".w";
        Block block = new Block(
                fields.number(w, inBlock, "ii"),
                fields.number(w, inBlock, "jj"),
                fields.number(w, inBlock, "re"),
                w.has("im") ? fields.number(w, inBlock, "im") : 0);
        JsonNode given = entry.path("flow");
        String inFlow = place + ".flow";
        Flow flow = entry.hasNonNull("flow")
                ? new Flow(
                        fields.number(given, inFlow, "real"),
                        fields.number(given, inFlow, "reactive"),
                        fields.number(given, inFlow, "currentSquared"))
                : null;
        return new Line(id(entry, place, "from"), id(entry, place, "to"), block, flow);
    }

    private Multiplier multiplier(JsonNode entry, String place) {
        List<Double> ratings = new ArrayList<>();
        entry.path("ratings").forEach(price -> ratings.add(fields.number(price, place + ".ratings")));
        return new Multiplier(
                id(entry, place, "from"),
                id(entry, place, "to"),
                fields.number(entry, place, "real"),
                fields.number(entry, place, "reactive"),
                fields.number(entry, place, "voltage"),
                List.copyOf(ratings));
    }

    int[] vehicles(Feeder feeder) {
        int[] vehicles = new int[feeder.size()];
        BitSet seen = new BitSet();
        for (Bus bus : buses) {
            int j = find(feeder, "buses", bus.id());
            if (seen.get(j)) {
                throw fields.refusal("buses", "bus " + bus.id() + " is given twice. Remove one");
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
            throw fields.refusal(
                    list, feeder.name() + " has no bus " + TextFiles.quote(id) + ". Name the network that was solved");
        }
        return feeder.indexOf(id);
    }

    private int find(Feeder feeder, String list, String from, String to, BitSet seen) {
        int j = find(feeder, list, to);
        if (feeder.parent(j) != find(feeder, list, from)) {
            throw fields.refusal(
                    list,
                    "in " + feeder.name() + ", bus " + from + " does not feed bus " + to
                            + ". 'from' must be the end nearer the root");
        }
        if (seen.get(j)) {
            throw fields.refusal(list, feeder.describeLine(j) + " is given twice. Remove one");
        }
        seen.set(j);
        return j;
    }

    private void requireAll(Feeder feeder, String list, BitSet seen) {
        for (int j = seen.nextClearBit(0); j < feeder.size(); j = seen.nextClearBit(j + 1)) {
            if (!feeder.isRoot(j)) {
                String what = list.equals("buses") ? "bus " + feeder.busLabel(j) : feeder.describeLine(j);
                throw fields.refusal(
                        list,
                        what + " of " + feeder.name() + " is missing. Add it, or name the network that was solved");
            }
        }
    }

    private String id(JsonNode entry, String place, String name) {
        return fields.id(entry, place, name, "a bus id");
    }
}
