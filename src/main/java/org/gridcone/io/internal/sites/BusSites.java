package org.gridcone.io.internal.sites;

import java.util.Arrays;
import java.util.Optional;
import org.gridcone.feeder.Feeder;
import org.gridcone.io.internal.table.BusIds;
import org.gridcone.phases.internal.model.PhaseModel;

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
    public String bus(int site) {
        return feeder.id(site);
    }

    @Override
    public boolean knows(String text) {
        return feeder.contains(text) || busOfSite(text).isPresent();
    }

    @Override
    public int find(String text, String place) {
        String id = BusIds.asKnown(text, feeder::contains);
        return BusIds.indexOf(feeder.contains(id) ? id : busOfSite(text).orElse(text), feeder, place);
    }

    private Optional<String> busOfSite(String text) {
        return circuit.flatMap(model -> PhaseSites.site(model, text)
                .map(site -> model.network().buses().get(site.bus()).id()));
    }

    @Override
    public Optional<String> obstacle(int bus) {
        return feeder.isSite(bus)
                ? Optional.empty()
                : Optional.of("bus " + feeder.id(bus)
                        + (feeder.isRoot(bus)
                                ? " is the root, where no line limits what vehicles draw. Put them at another bus."
                                : " is not a charging site. Add it to --sites, or put the vehicles at a site."));
    }

    @Override
    public String noun() {
        return "bus";
    }
}
