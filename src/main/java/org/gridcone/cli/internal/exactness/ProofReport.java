package org.gridcone.cli.internal.exactness;

import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.gridcone.exactness.Proof;
import org.gridcone.feeder.Feeder;
import org.gridcone.io.JsonObject;
import org.jspecify.annotations.Nullable;

/**
 * A proof as JSON and as text.
 *
 * @param equivalent whether the feeder is the balanced equivalent of an OpenDSS circuit
 */
record ProofReport(Proof proof, Feeder feeder, boolean equivalent) {
    String reason() {
        return proof.reason()
                + (equivalent
                        ? ". This concerns the circuit's balanced equivalent only, and not its separate phases"
                        : "");
    }

    String text() {
        return (proof.holds() ? "Proved" : "Not proved") + " for every demand: " + reason() + ".";
    }

    JsonObject json() {
        return new JsonObject()
                .put("holds", proof.holds())
                .put("reason", reason())
                .put("bus", show(proof.bus(), feeder::id))
                .put("line", show(proof.line(), feeder::lineName))
                .put(
                        "name",
                        proof.bus().isPresent()
                                ? show(proof.bus(), feeder::busName)
                                : show(proof.line(), feeder::branchName))
                .put("balancedEquivalent", equivalent);
    }

    private static @Nullable String show(OptionalInt element, IntFunction<@Nullable String> text) {
        return element.isPresent() ? text.apply(element.getAsInt()) : null;
    }
}
