package org.gridcone.cli.internal.solve;

import java.util.Arrays;
import java.util.Optional;
import org.gridcone.allocation.Outcome;
import org.gridcone.allocation.Scenario;
import org.gridcone.cli.internal.common.AllocationText;
import org.gridcone.cli.internal.common.BaseCommand;
import org.gridcone.cli.internal.common.ExitCode;
import org.gridcone.cli.internal.common.LoadedNetwork;
import org.gridcone.cli.internal.common.ModelOptions;
import org.gridcone.cli.internal.common.NetworkOptions;
import org.gridcone.cli.internal.common.PhaseText;
import org.gridcone.cli.internal.common.Text;
import org.gridcone.feeder.Feeder;
import org.gridcone.internal.Phases;
import org.gridcone.io.JsonObject;
import org.gridcone.io.SolutionJson;
import org.gridcone.io.internal.solution.PhaseSolutionWriter;
import org.gridcone.io.internal.solution.SiteEntries;
import org.gridcone.io.internal.solution.SolutionReader;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.problem.Problem;
import org.gridcone.phases.internal.summary.PhaseCheck;
import org.gridcone.phases.internal.verify.Judgement;
import org.gridcone.phases.internal.verify.PhaseVerifier;
import org.gridcone.verify.Allocation;
import org.gridcone.verify.Provenance;
import org.gridcone.verify.Verdict;
import org.gridcone.verify.Verifier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify",
        description =
                "Judge a saved solution from its powers, blocks and multipliers. Options replace the settings saved in it.")
final class VerifyCommand extends BaseCommand {
    @Parameters(index = "0", paramLabel = "NETWORK", description = NetworkOptions.NETWORK_HELP)
    private String network;

    @Parameters(
            index = "1",
            paramLabel = "SOLUTION",
            description = "A JSON file in the form that 'solve --json' prints.")
    private String solution;

    @Option(names = "--strict", description = "Accept only the verdict 'exact'.")
    private boolean strict;

    @Mixin
    private ModelOptions model;

    @Mixin
    private NetworkOptions networkOptions;

    @Override
    public Integer call() {
        SolutionReader file = SolutionReader.read(solution);
        SavedQuestion question = new SavedQuestion(solution, file, networkOptions, model);
        LoadedNetwork loaded = question.load(network, this::warn);
        Scenario scenario = question.scenario(loaded.feeder());
        Verdict verdict = loaded.eachPhase()
                .map(circuit -> judge(file, question, scenario, circuit))
                .orElseGet(() -> judge(file, question, scenario, loaded));
        return (strict ? verdict == Verdict.EXACT : verdict.isVerified()) ? ExitCode.OK : ExitCode.REJECTED;
    }

    private Verdict judge(SolutionReader file, SavedQuestion question, Scenario scenario, LoadedNetwork loaded) {
        Feeder feeder = scenario.feeder();
        Allocation allocation = new Verifier(scenario)
                .examine(
                        file.demand(feeder).counts(),
                        file.solution(feeder),
                        new Provenance("", "", Outcome.OPTIMAL, 0, 0));
        Optional<PhaseCheck> check = loaded.phaseCheck(allocation);
        print(
                () -> PhaseSolutionWriter.withCheck(
                        document(question, scenario, Phases.BALANCED, allocation.totalPower())
                                .put("verification", SolutionJson.verification(allocation.verification())),
                        check),
                () -> AllocationText.verdict(allocation)
                        + PhaseText.check(check)
                        + text(
                                AllocationText.network(feeder, scenario.physics()) + question.options(),
                                scenario,
                                allocation.totalPower()));
        return allocation.verdict();
    }

    private Verdict judge(SolutionReader file, SavedQuestion question, Scenario scenario, PhaseModel circuit) {
        SiteEntries sites = file.sites();
        Problem problem = new Problem(circuit, scenario.objective(), scenario.chargerLimit(), sites.vehicles(circuit));
        double[] powers = sites.powers(circuit, this::warn);
        PhaseVerifier verifier = new PhaseVerifier(circuit);
        Judgement judgement = file.hasMultipliers()
                ? verifier.judge(problem, powers, sites.multipliers(problem, this::warn))
                : verifier.judge(problem, powers);
        double total = Arrays.stream(powers).sum();
        print(
                () -> document(question, scenario, Phases.EACH, total)
                        .put("verification", PhaseSolutionWriter.verification(judgement)),
                () -> PhaseText.verdict(judgement)
                        + text(PhaseText.network(circuit) + question.options(), scenario, total));
        return judgement.verdict();
    }

    private static JsonObject document(SavedQuestion question, Scenario scenario, Phases phases, double total) {
        return JsonObject.document()
                .put("network", scenario.feeder().name())
                .put("phases", phases)
                .put("model", scenario.physics())
                .put("protocol", scenario.objective())
                .put("unit", scenario.feeder().unit().symbol())
                .put("totalPower", total)
                .put("settings", question.settings);
    }

    private static String text(String network, Scenario scenario, double total) {
        return "\nNetwork:   " + network + "\n"
                + "Protocol:  " + scenario.objective() + "\n"
                + "Charging:  " + Text.number(total) + " "
                + scenario.feeder().unit().symbol() + "\n";
    }
}
