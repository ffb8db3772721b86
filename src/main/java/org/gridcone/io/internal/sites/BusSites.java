package org.gridcone.io.internal.sites;

import java.util.Arrays;
import java.util.Optional;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.table.BusIds;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.model.Site;

/**
 * A feeder's sites, which are buses.
 *
 * @param circuit of which the feeder is the balanced equivalent, so that {@code load.NAME} or {@code BUS.2} means its bus
 */
public record BusSites(Feeder feeder, Optional<PhaseModel> circuit) implements SiteIndex {
    public BusSites(Feeder feeder) {
        this(feeder, Optional.empty());
    }

    @Override
    public int size() {
        return feeder.size();
    }

    @Override
    public int[] inOrder() {
        return Arrays.stream(feeder.busesById()).filter(feeder::isSite).toArray();
    }

    @Override
    public String id(int site) {
        return feeder.id(site);
    }

    @Override
    public String label(int site) {
        return feeder.busLabel(site);
    }

    @Override
    public String label(String id) {
        return label(feeder.indexOf(id));
    }

    @Override
    public String bus(int site) {
        return feeder.id(site);
    }

    @Override
    public boolean knows(String text) {
        return BusNames.knows(text, feeder) || siteOfCircuit(text).isPresent();
    }

    /** Only the circuit's own sites stand for their buses, since its symmetry was judged with those alone. */
    @Override
    public int find(String text, String place) {
        String id = BusIds.asKnown(text, feeder::contains);
        Optional<Site> site = feeder.contains(id) ? Optional.empty() : siteOfCircuit(text);
        if (site.isEmpty()) {
            return BusNames.indexOf(feeder.contains(id) ? id : text, feeder, place);
        }
        PhaseModel model = circuit.orElseThrow();
        String name = site.get().id();
        if (model.sites().stream().map(Site::id).noneMatch(name::equals)) {
            throw new InputException(
                    place + ": " + name + " is not a charging site. Add it to --sites, or name a site.");
        }
        return BusNames.indexOf(model.network().buses().get(site.get().bus()).id(), feeder, place);
    }

    private Optional<Site> siteOfCircuit(String text) {
        return circuit.flatMap(model -> PhaseSites.site(model, text));
    }

    @Override
    public Optional<String> obstacle(int bus) {
        return feeder.isSite(bus)
                ? Optional.empty()
                : Optional.of("bus " + label(bus)
                        + (feeder.isRoot(bus)
                                ? " is the root, where no line limits what vehicles draw. Put them at another bus."
                                : " is not a charging site. Add it to --sites, or put the vehicles at a site."));
    }

    @Override
    public String noun() {
        return "bus";
    }
}
