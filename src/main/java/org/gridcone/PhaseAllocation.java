package org.gridcone;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.gridcone.io.internal.sites.SiteIndex;
import org.gridcone.phases.internal.flow.FlowState;
import org.gridcone.phases.internal.session.PhaseResult;
import org.gridcone.verify.Verdict;

/** What {@link ThreePhase} found and the verifier accepted. Powers are in kW, and voltages per unit. Immutable. */
public final class PhaseAllocation {
    /**
     * The worst case in which one site stops drawing while the others go on. Load on one phase raises another's voltage,
     * so this can break a limit.
     *
     * @param voltage the lowest then, or the highest if that is further beyond its limit; empty if the voltage collapses
     * @param loading the highest current then, as a share of its rating; empty with no ratings
     */
    public record DropOut(String site, OptionalDouble voltage, OptionalDouble loading, boolean breaksALimit) {}

    private final PhaseResult result;
    private final SiteIndex sites;

    PhaseAllocation(PhaseResult result, SiteIndex sites) {
        this.result = result;
        this.sites = sites;
    }

    /** Always {@link Verdict#LOCAL}. */
    public Verdict verdict() {
        return result.verdict();
    }

    /** The power of a site's vehicles together. */
    public double power(String site) {
        return result.power(sites.find(site, "The allocation"));
    }

    public double totalPower() {
        return result.totalPower();
    }

    /** The voltage across each leg that has limits, by names such as {@code 634.1} and {@code 671.3-1}. */
    public Map<String, Double> voltages() {
        FlowState flow = result.state().orElseThrow();
        Map<String, Double> voltages = new LinkedHashMap<>();
        flow.model()
                .limitedLegs(result.problem().vehicles())
                .forEach(leg -> voltages.put(leg.name(), flow.voltage(leg)));
        return Collections.unmodifiableMap(voltages);
    }

    /** The limits that are met, by names such as {@code vmin:634.1}, {@code vmax:675.2} and {@code rating:line.l1@632.1}. */
    public List<String> binding() {
        return result.binding().stream().map(reading -> reading.limit().name()).toList();
    }

    /** Worked out on each call, by several power flows. Empty if no site draws. */
    public Optional<DropOut> dropOut() {
        return result.dropOut()
                .map(worst -> new DropOut(worst.site().id(), worst.voltage(), worst.loading(), worst.breaksALimit()));
    }
}
