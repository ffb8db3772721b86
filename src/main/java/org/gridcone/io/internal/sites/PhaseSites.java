package org.gridcone.io.internal.sites;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.table.BusIds;
import org.gridcone.io.internal.text.Remarks;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.model.Site;

/** The sites of a circuit that is solved phase by phase, numbered as its model has them. */
public final class PhaseSites implements SiteIndex {
    private final PhaseModel model;
    private final Feeder outline;

    /** The outline has the circuit's buses, and gives their order. */
    public PhaseSites(PhaseModel model, Feeder outline) {
        this.model = model;
        this.outline = outline;
    }

    /** The site that a name would make, chosen or not; empty if it would make none. */
    static Optional<Site> site(PhaseModel model, String name) {
        try {
            return Optional.of(model.withSites(List.of(name)).sites().get(0));
        } catch (InputException none) {
            return Optional.empty();
        }
    }

    /** The same, for a name as a spreadsheet may have stored it. The place opens the refusal. */
    static Site site(PhaseModel model, String text, String place) {
        String name = BusIds.asKnown(text, each -> site(model, each).isPresent());
        try {
            return model.withSites(List.of(name)).sites().get(0);
        } catch (InputException none) {
            throw new InputException(place + ": " + none.getMessage(), none);
        }
    }

    @Override
    public int size() {
        return model.sites().size();
    }

    @Override
    public int[] inOrder() {
        int[] rank = new int[outline.size()];
        int[] byId = outline.busesById();
        for (int k = 0; k < byId.length; k++) {
            rank[byId[k]] = k;
        }
        return IntStream.range(0, size())
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(site -> rank[outline.indexOf(bus(site))])
                        .thenComparing(this::id))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    @Override
    public String id(int site) {
        return model.sites().get(site).id();
    }

    @Override
    public String bus(int site) {
        return model.network().buses().get(model.sites().get(site).bus()).id();
    }

    @Override
    public boolean knows(String text) {
        return site(model, text).isPresent();
    }

    /** A bus that is no site itself stands for the only site on it. */
    @Override
    public int find(String text, String place) {
        String id = site(model, text, place).id();
        for (int site = 0; site < size(); site++) {
            if (id(site).equals(id)) {
                return site;
            }
        }
        int[] there =
                IntStream.range(0, size()).filter(site -> bus(site).equals(id)).toArray();
        if (there.length == 1) {
            return there[0];
        }
        throw new InputException(place + ": " + id
                + (there.length == 0
                        ? " is not a charging site. Add it to --sites, or name a site."
                        : " is a bus with several sites: "
                                + Remarks.listed(
                                        Arrays.stream(there).mapToObj(this::id).toList()) + ". Name one."));
    }

    @Override
    public Optional<String> obstacle(int number) {
        return Optional.empty();
    }

    @Override
    public String noun() {
        return "site";
    }
}
