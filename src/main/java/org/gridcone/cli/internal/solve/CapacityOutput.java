package org.gridcone.cli.internal.solve;

import java.util.Optional;
import org.gridcone.cli.internal.common.AllocationText;
import org.gridcone.cli.internal.common.FreeRoot;
import org.gridcone.cli.internal.common.PhaseText;
import org.gridcone.cli.internal.common.Text;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.internal.Phases;
import org.gridcone.io.JsonObject;
import org.gridcone.io.SolutionJson;
import org.gridcone.io.internal.solution.PhaseSolutionWriter;
import org.gridcone.phases.internal.session.PhaseResult;
import org.gridcone.phases.internal.summary.PhaseCheck;
import org.gridcone.phases.internal.summary.Summary;
import org.gridcone.verify.Allocation;

/**
 * The greatest power that all sites can have at once, as JSON and as text, on either model.
 *
 * @param battery the energy that each vehicle takes
 */
record CapacityOutput(double battery, boolean batteryGiven) {
    /** Both forms of one answer. */
    record Shown(JsonObject document, String text) {}

    Shown of(Allocation equal, Optional<FreeRoot> freeRoot, Optional<PhaseCheck> check) {
        Feeder feeder = equal.feeder();
        int sites = feeder.sites().length;
        JsonObject document = JsonObject.document()
                .put("network", feeder.name())
                .put("phases", Phases.BALANCED)
                .put("backend", equal.provenance().backend())
                .put("model", equal.scenario().physics())
                .put("status", equal.provenance().status());
        totals(document, feeder.unit(), equal.verdict().isVerified() ? equal.totalPower() : Double.NaN, sites)
                .put("freeRoot", freeRoot.map(FreeRoot::json).orElse(null))
                .put("binding", SolutionJson.binding(equal))
                .put("verification", SolutionJson.verification(equal.verification()));
        return new Shown(
                PhaseSolutionWriter.withCheck(document, check),
                AllocationText.verdict(equal) + PhaseText.check(check) + "\n"
                        + totals(feeder.unit(), equal.totalPower(), equal.objective(), sites)
                        + AllocationText.binding(equal)
                        + freeRoot.map(FreeRoot::text).orElse("")
                        + "Network:   "
                        + AllocationText.network(feeder, equal.scenario().physics()) + "\n"
                        + "Backend:   " + AllocationText.solver(equal) + "\n");
    }

    Shown of(Summary equal) {
        PhaseResult result = equal.result();
        int sites = equal.model().sites().size();
        JsonObject document = JsonObject.document()
                .put("network", equal.model().name())
                .put("phases", Phases.EACH)
                .put("backend", result.solver())
                .put("model", Physics.AC)
                .put("status", equal.status());
        totals(document, PowerUnit.KILOWATT, result.isVerified() ? result.totalPower() : Double.NaN, sites)
                .put("freeRoot", null)
                .put("binding", PhaseSolutionWriter.binding(equal))
                .put("verification", PhaseSolutionWriter.verification(result.judgement()))
                .put(
                        "dropOut",
                        equal.dropOut()
                                .map(worst -> PhaseSolutionWriter.dropOut(worst, equal))
                                .orElse(null));
        return new Shown(
                document,
                PhaseText.verdict(result.judgement()) + "\n"
                        + totals(PowerUnit.KILOWATT, result.totalPower(), equal.objective(), sites)
                        + PhaseText.binding(equal)
                        + PhaseText.dropOut(equal)
                        + "Network:   " + PhaseText.network(equal.model()) + "\n"
                        + PhaseText.backend(result));
    }

    /** The total is not a number if it was not verified. */
    private JsonObject totals(JsonObject document, PowerUnit unit, double total, int sites) {
        return document.put("unit", unit.symbol())
                .put("capacity", total / battery)
                .put("totalPower", total)
                .put("battery", battery)
                .put("sites", sites);
    }

    private String totals(PowerUnit unit, double total, double each, int sites) {
        String symbol = " " + unit.symbol();
        String per = unit == PowerUnit.KILOWATT
                ? " vehicles an hour, of " + Text.number(battery) + " kWh each"
                        + (batteryGiven ? "" : " (set --battery-kwh)")
                : " vehicles per unit of time, each with a battery of 1";
        return "Capacity:  " + Text.number(total / battery) + per + "\n"
                + "Power:     " + Text.number(total) + symbol + " in all, " + Text.number(each) + symbol
                + " at each of " + Text.count(sites, "site", "sites") + "\n";
    }
}
