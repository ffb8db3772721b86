package org.gridcone.conformance;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.gridcone.Gridcone;
import org.gridcone.allocation.Demand;
import org.gridcone.allocation.Logarithm;
import org.gridcone.allocation.Protocol;
import org.gridcone.conic.Backend;
import org.gridcone.conic.BlockForm;
import org.gridcone.conic.ConeType;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.Physics;
import org.gridcone.verify.Allocation;

/**
 * Feeders on which all backends must agree. Each answer must pass the verifier and meet an optimum computed outside
 * gridcone, with SCS 3.4.0 at 1e-10 or Clarabel 0.11.1 on a separate model.
 */
final class FeederChecks {
    /** Relative. Under a logarithmic objective an interior-point solver's powers are good to the root of its gap. */
    private static final double FAIR_POWER = 1e-3;
    /** Relative. This total is the objective itself. */
    private static final double MAX_FLOW_TOTAL = 1e-5;

    private static final Map<String, Integer> FEW_ON_47 = Map.of("2", 3, "12", 1, "22", 5, "39", 2, "46", 4);
    private static final Map<String, Integer> FEW_ON_56 = Map.of("3", 2, "19", 6, "37", 1, "52", 3);
    private static final Map<String, Integer> FLEET_ON_33 = Map.of("18", 40, "22", 10, "25", 20, "33", 30);
    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    /** No vehicles listed means one at every site. */
    private record Case(
            String network,
            Physics physics,
            Map<String, Integer> vehicles,
            double chargerLimit,
            BlockForm blocks,
            Logarithm logarithm) {
        Case(String network, Physics physics, Map<String, Integer> vehicles, double chargerLimit) {
            this(network, physics, vehicles, chargerLimit, BlockForm.AUTO, Logarithm.AUTO);
        }

        Case asPsd() {
            return new Case(network, physics, vehicles, chargerLimit, BlockForm.PSD, logarithm);
        }

        Case asGeometricMean() {
            return new Case(network, physics, vehicles, chargerLimit, blocks, Logarithm.GEOMETRIC_MEAN);
        }

        Allocation solve(Backend backend, Protocol protocol) {
            Feeder feeder = Gridcone.network(network);
            return Gridcone.on(feeder)
                    .backend(backend)
                    .physics(physics)
                    .blocks(blocks)
                    .logarithm(logarithm)
                    .protocol(protocol)
                    .chargerLimit(chargerLimit)
                    .solve(vehicles.isEmpty() ? Demand.atEverySite(feeder, 1) : Demand.of(feeder, vehicles));
        }

        String name(Protocol protocol) {
            return "feeder/" + network + "-" + physics + "-" + protocol + (vehicles.isEmpty() ? "-every-site" : "")
                    + Check.suffix(blocks) + (logarithm == Logarithm.AUTO ? "" : "-as-" + logarithm);
        }

        List<ConeType> needs(Protocol protocol) {
            List<ConeType> needs = new ArrayList<>(List.of(ConeType.ZERO, ConeType.NONNEGATIVE));
            needs.add(physics == Physics.AC ? ConeType.PSD_HERMITIAN : ConeType.PSD_REAL);
            if (protocol == Protocol.PROPORTIONAL) {
                needs.add(ConeType.ROTATED_SECOND_ORDER);
            }
            return needs;
        }
    }

    private FeederChecks() {}

    static List<Check> all() {
        Case paper47 = new Case("sce47", Physics.PAPER, FEW_ON_47, NO_LIMIT);
        Case ac56 = new Case("sce56", Physics.AC, FEW_ON_56, NO_LIMIT);
        Case loaded33 = new Case("baran-wu-33", Physics.AC, FLEET_ON_33, 11);
        Map<String, Double> fair47 =
                Map.of("2", 0.1519103, "12", 0.0273282, "22", 0.0834023, "39", 0.0564323, "46", 0.0885793);
        Map<String, Double> fair56 = Map.of("3", 0.1340237, "19", 0.0208650, "37", 0.0164665, "52", 0.0378037);
        return List.of(
                fairPowers(paper47, fair47),
                fairPowers(ac56, fair56),
                fairPowers(loaded33, Map.of("18", 88.8686, "22", 110.0, "25", 220.0, "33", 287.5728)),
                total(new Case("sce47", Physics.AC, Map.of(), NO_LIMIT), Protocol.PROPORTIONAL, 0.2993094),
                total(new Case("sce56", Physics.PAPER, Map.of(), NO_LIMIT), Protocol.PROPORTIONAL, 0.2660814),
                total(paper47, Protocol.MAX_FLOW, 0.6949807),
                total(ac56, Protocol.MAX_FLOW, 0.2303097),
                total(loaded33, Protocol.MAX_FLOW, 706.4413),
                fairPowers(paper47.asGeometricMean(), fair47),
                fairPowers(ac56.asPsd(), fair56),
                total(paper47.asPsd(), Protocol.MAX_FLOW, 0.6949807),
                total(ac56.asPsd(), Protocol.MAX_FLOW, 0.2303097));
    }

    private static Check fairPowers(Case feeder, Map<String, Double> powers) {
        return new Check(
                feeder.name(Protocol.PROPORTIONAL), feeder.needs(Protocol.PROPORTIONAL), feeder.blocks(), backend -> {
                    Allocation allocation = feeder.solve(backend, Protocol.PROPORTIONAL);
                    new TreeMap<>(powers)
                            .forEach((bus, power) -> Expect.near(
                                    "the power at bus " + bus, allocation.power(bus), power, FAIR_POWER * power));
                });
    }

    private static Check total(Case feeder, Protocol protocol, double total) {
        double tolerance = total * (protocol == Protocol.MAX_FLOW ? MAX_FLOW_TOTAL : FAIR_POWER);
        return new Check(
                feeder.name(protocol),
                feeder.needs(protocol),
                feeder.blocks(),
                backend -> Expect.near(
                        "the total power", feeder.solve(backend, protocol).totalPower(), total, tolerance));
    }
}
