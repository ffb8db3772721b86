package org.gridcone.io.internal.solution;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.text.TextFiles;
import org.gridcone.phases.internal.model.Limit;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.problem.Problem;

/** The sites and multipliers of a solution found phase by phase, and their match to a circuit. */
public final class SiteEntries {
    /** A bus's power that differs from its sites' by more than this share was not just rounded. */
    private static final double SAME = 1e-4;

    private record Entry(String id, int vehicles, double power) {}

    private final Fields fields;
    private final List<Entry> sites = new ArrayList<>();
    private final Map<String, Double> busPowers = new HashMap<>();
    private final Map<String, Double> multipliers = new LinkedHashMap<>();

    SiteEntries(String source) {
        fields = new Fields(source);
    }

    void add(String list, int index, JsonNode entry) {
        String place = list + "[" + index + "]";
        if (list.equals("sites")) {
            sites.add(new Entry(
                    fields.id(entry, place, "id", "a site's name"),
                    fields.vehicles(entry, place),
                    fields.number(entry, place, "power")));
        } else if (list.equals("multipliers")) {
            String limit = fields.id(entry, place, "limit", "a limit's name, such as \"vmin:634.1\",");
            if (multipliers.put(plain(limit), fields.number(entry, place, "value")) != null) {
                throw fields.refusal(place, "limit " + TextFiles.quote(limit) + " is given twice. Remove one");
            }
        } else if (list.equals("buses") && entry.path("power").isNumber()) {
            busPowers.put(plain(entry.path("id").asText()), entry.path("power").asDouble());
        }
    }

    public List<String> names() {
        return sites.stream().map(Entry::id).toList();
    }

    /** By the model's sites. */
    public int[] vehicles(PhaseModel model) {
        return matched(model).stream().mapToInt(Entry::vehicles).toArray();
    }

    /** The kW by the model's sites. Warns if the file shows other powers at the buses, which are not judged. */
    public double[] powers(PhaseModel model, Consumer<String> warnings) {
        double[] kw = matched(model).stream().mapToDouble(Entry::power).toArray();
        double[] atBus = new double[model.network().buses().size()];
        for (int site = 0; site < kw.length; site++) {
            atBus[model.sites().get(site).bus()] += kw[site];
        }
        for (int bus = 0; bus < atBus.length; bus++) {
            String id = model.network().buses().get(bus).id();
            if (Math.abs(busPowers.getOrDefault(id, atBus[bus]) - atBus[bus]) > SAME * Math.abs(atBus[bus])) {
                warnings.accept(fields.source() + ", buses: the power of bus " + id + " is not that of its sites."
                        + " Only the powers under 'sites' are judged.");
                break;
            }
        }
        return kw;
    }

    /** By limit name. One whose limit the problem lacks, as under --no-ratings, is left out with a warning. */
    public Map<String, Double> multipliers(Problem problem, Consumer<String> warnings) {
        Set<String> known = problem.limits().stream().map(Limit::name).collect(Collectors.toSet());
        Map<String, Double> kept = new LinkedHashMap<>(multipliers);
        kept.keySet().retainAll(known);
        multipliers.keySet().stream()
                .filter(name -> !known.contains(name))
                .findFirst()
                .ifPresent(name -> warnings.accept(fields.source() + ", multipliers: those of limits that "
                        + problem.model().name() + " does not have with these options are left out, such as "
                        + TextFiles.quote(name) + "."));
        return kept;
    }

    private List<Entry> matched(PhaseModel model) {
        if (sites.isEmpty() && !model.sites().isEmpty()) {
            throw fields.refusal(
                    "sites",
                    "a solution with \"phases\": \"each\" needs this list, with the id, vehicles and power of each site");
        }
        Map<String, Integer> indices = new HashMap<>();
        model.sites().forEach(site -> indices.put(site.id(), indices.size()));
        Entry[] matched = new Entry[model.sites().size()];
        BitSet seen = new BitSet();
        for (Entry entry : sites) {
            Integer known = indices.get(plain(entry.id()));
            int site = known == null ? find(model, entry.id()) : known;
            if (seen.get(site)) {
                throw fields.refusal("sites", "site " + TextFiles.quote(entry.id()) + " is given twice. Remove one");
            }
            seen.set(site);
            matched[site] = entry;
        }
        if (seen.nextClearBit(0) < matched.length) {
            throw fields.refusal(
                    "sites",
                    "site " + model.sites().get(seen.nextClearBit(0)).id() + " of " + model.name()
                            + " is missing. Add it, or give the --sites that were solved");
        }
        return List.of(matched);
    }

    /** For another spelling, such as the nodes in the other order. */
    private int find(PhaseModel model, String id) {
        try {
            return model.siteIndex(id);
        } catch (InputException unknown) {
            throw new InputException(
                    fields.source() + ", sites: " + TextFiles.quote(id) + " is not a site of " + model.name()
                            + ". Name the network that was solved, and give the --sites that it was solved with.",
                    unknown);
        }
    }

    private static String plain(String name) {
        return TextFiles.trim(name).toLowerCase(Locale.ROOT);
    }
}
