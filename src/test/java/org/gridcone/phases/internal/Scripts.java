package org.gridcone.phases.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.random.RandomGenerator;
import org.gridcone.allocation.Objective;
import org.gridcone.io.internal.opendss.DssCircuit;
import org.gridcone.phases.internal.flow.ReadCheck;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.model.Site;
import org.gridcone.phases.internal.session.PhaseResult;
import org.gridcone.phases.internal.session.PhaseSession;
import org.gridcone.phases.internal.wiring.Wiring;

/** OpenDSS scripts, each read once: a fixture by its name, or a public circuit by its path in {@code ../shared}. */
final class Scripts {
    private static final Map<String, DssCircuit> CIRCUITS = new ConcurrentHashMap<>();
    private static final Map<String, PhaseModel> MODELS = new ConcurrentHashMap<>();

    private Scripts() {}

    static Path path(String name) {
        if (!name.contains("/")) {
            return Path.of("src/test/resources/org/gridcone/phases/internal", name + ".dss");
        }
        Path path = Path.of("../shared", name);
        assumeTrue(Files.exists(path), path + " is not here");
        return path;
    }

    static DssCircuit circuit(String name) {
        return CIRCUITS.computeIfAbsent(path(name).toString(), path -> DssCircuit.read(path, warning -> {}));
    }

    static PhaseModel model(String name) {
        return MODELS.computeIfAbsent(name, key -> ReadCheck.model(circuit(key).wiring(), warning -> {}));
    }

    /** The verified optimum with one vehicle at each site and no charger limit. */
    static PhaseResult optimum(PhaseModel model, Objective objective) {
        int[] vehicles = new int[model.sites().size()];
        Arrays.fill(vehicles, 1);
        PhaseResult result = new PhaseSession(model, objective, Sketch.NONE).solve(vehicles);
        assertThat(result.isVerified()).as(result.reason()).isTrue();
        return result;
    }

    /** From 1 to 3,000 vehicles, log-uniform in number, each at a site drawn uniformly. */
    static int[] demand(PhaseModel model, RandomGenerator random) {
        int[] vehicles = new int[model.sites().size()];
        random.ints((int) StrictMath.pow(3001, random.nextDouble()), 0, vehicles.length)
                .forEach(site -> vehicles[site]++);
        return vehicles;
    }

    /** An allocation as loads for the engine. */
    static List<Wiring.Device> asLoads(PhaseResult result) {
        PhaseModel model = result.problem().model();
        List<Wiring.Device> loads = new ArrayList<>();
        for (int index : result.problem().occupied()) {
            Site site = model.sites().get(index);
            List<Wiring.Leg> legs = site.shares().stream()
                    .map(share ->
                            new Wiring.Leg(share.leg().from(), share.leg().to(), share.part() * result.power(index), 0))
                    .toList();
            loads.add(new Wiring.Device(
                    site.id(), model.network().buses().get(site.bus()).id(), false, legs));
        }
        return loads;
    }
}
