package org.gridcone.cli.internal.backend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.gridcone.allocation.Formulation;
import org.gridcone.allocation.Logarithm;
import org.gridcone.bench.Entrant;
import org.gridcone.cli.internal.common.OwnOptionList;
import org.gridcone.cli.internal.common.Text;
import org.gridcone.conic.Backend;
import org.gridcone.conic.Backends;
import org.gridcone.conic.BlockForm;
import org.gridcone.conic.SolverSettings;
import org.gridcone.feeder.InputException;
import org.gridcone.tree.TreeAllocator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say who takes part in a benchmark, and within what limits. */
final class BenchPlan {
    /** A day. A failure is charged at the limit, so there must be one. */
    private static final double LONGEST_SECONDS = 86_400;

    @Option(
            names = {"--backends", "--backend"},
            split = Contender.SEPARATOR,
            splitSynopsisLabel = ",",
            paramLabel = "NAME",
            description = "Each may have its own settings, as in 'scs,scs[alpha=1.8],py:clarabel[blocks=psd]'."
                    + " Default: all that are available.")
    private List<String> backends = new ArrayList<>();

    @Option(
            names = {"--formulations", "--formulation"},
            split = ",",
            paramLabel = "NAME",
            description = "balanced (the default), literal, or both.")
    private List<Formulation> formulations = new ArrayList<>();

    @Option(
            names = {"--tolerances", "--tolerance"},
            split = ",",
            paramLabel = "EPS",
            description = "Default: each backend's own.")
    private List<Double> tolerances = new ArrayList<>();

    @Option(
            names = "--blocks",
            split = ",",
            paramLabel = "FORM",
            description = "soc, psd, or both. Default: what each backend takes best.")
    private List<BlockForm> blocks = new ArrayList<>();

    @Option(
            names = {"--logarithms", "--logarithm"},
            split = ",",
            paramLabel = "FORM",
            description = "exponential, geometric-mean, or both. Default: what each backend takes best.")
    private List<Logarithm> logarithms = new ArrayList<>();

    @Option(
            names = OwnOptionList.FLAG,
            paramLabel = "KEY=VALUE",
            description = "A solver's own setting, for each backend that takes it. Several values, as in"
                    + " alpha=1.2,1.8, are compared. May be repeated.")
    private List<String> solverOptions = new ArrayList<>();

    @Option(names = "--warm", description = "Also time warm starts, from a demand that differs by one vehicle.")
    private boolean warm;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "For each solve. Whatever is not verified is charged this much. Default: 10.")
    private double timeLimit = 10;

    @Option(names = "--max-iterations", paramLabel = "N", description = "For each solve. Default: each backend's own.")
    private @Nullable Integer maxIterations;

    SolverSettings limits() {
        if (timeLimit > LONGEST_SECONDS) {
            throw new InputException("--time-limit must be at most a day, since failures are charged at it.");
        }
        try {
            for (double tolerance : tolerances) {
                SolverSettings.DEFAULT.withTolerance(tolerance);
            }
            SolverSettings limits = SolverSettings.DEFAULT.withTimeLimit(timeLimit);
            return maxIterations == null ? limits : limits.withMaxIterations(maxIterations);
        } catch (IllegalArgumentException outOfRange) {
            throw new InputException(outOfRange.getMessage() + ".", outOfRange);
        }
    }

    /** The backends that take part. A named one that is unavailable is an error. */
    List<Contender> contenders(Consumer<String> notes) {
        List<String> items = new ArrayList<>(backends);
        if (items.isEmpty()) {
            for (Backend backend : Backends.all()) {
                if (backend.availability().available()) {
                    items.add(backend.name());
                } else {
                    notes.accept(backend.name() + " is unavailable and left out; 'gridcone backends' says why.");
                }
            }
            items.add(TreeAllocator.NAME);
        }
        return items.stream().map(Contender::parse).toList();
    }

    /** Each backend with every combination of the listed values that it takes and that its brackets leave open. */
    List<Entrant> entrants(List<Contender> contenders, Consumer<String> notes) {
        Map<String, List<String>> options = ownOptions();
        blocks.forEach(form -> requireTaker(contenders, "--blocks " + form, one -> one.refusal(form), notes));
        logarithms.forEach(form -> requireTaker(contenders, "--logarithm " + form, one -> one.refusal(form), notes));
        options.forEach((key, values) -> values.forEach(value -> requireTaker(
                contenders,
                OwnOptionList.FLAG + " " + key + "=" + value,
                one -> one.refusal(Map.of(key, value)),
                notes)));
        List<Entrant> entrants = new ArrayList<>();
        for (Contender one : contenders) {
            for (BlockForm block : among(one.blocks(), blocks, one::refusal, BlockForm.AUTO)) {
                for (Logarithm logarithm : among(one.logarithm(), logarithms, one::refusal, Logarithm.AUTO)) {
                    for (Map<String, String> own : combinations(one, options)) {
                        addEntrants(one, block, logarithm, own, entrants);
                    }
                }
            }
        }
        return entrants.stream().distinct().toList();
    }

    private void addEntrants(
            Contender one, BlockForm block, Logarithm logarithm, Map<String, String> own, List<Entrant> entrants) {
        List<Double> listed = one.tolerance().map(List::of).orElse(tolerances);
        List<OptionalDouble> accuracies = listed.isEmpty()
                ? List.of(OptionalDouble.empty())
                : listed.stream().map(OptionalDouble::of).toList();
        for (Formulation form : among(one.formulation(), formulations, any -> Optional.empty(), Formulation.BALANCED)) {
            for (OptionalDouble tolerance : accuracies) {
                entrants.add(new Entrant(one.name(), form, tolerance, false, block, logarithm, own));
                entrants.add(new Entrant(one.name(), form, tolerance, warm, block, logarithm, own));
            }
        }
    }

    /** The values listed for each key. */
    private Map<String, List<String>> ownOptions() {
        Map<String, List<String>> options = new TreeMap<>();
        for (String pair : solverOptions) {
            OwnOptionList.parse(List.of(pair), OwnOptionList.FLAG)
                    .forEach((key, values) -> Arrays.stream(values.split(",", -1))
                            .map(String::strip)
                            .forEach(options.computeIfAbsent(key, first -> new ArrayList<>())::add));
        }
        return options;
    }

    /** Refuses a choice that no backend takes, and says which backends go without one that others take. */
    private static void requireTaker(
            List<Contender> contenders,
            String choice,
            Function<Contender, Optional<String>> refusal,
            Consumer<String> notes) {
        List<Contender> refusing = contenders.stream()
                .filter(one -> refusal.apply(one).isPresent())
                .toList();
        List<String> reasons = refusing.stream()
                .flatMap(one -> refusal.apply(one).stream())
                .distinct()
                .toList();
        if (refusing.size() == contenders.size()) {
            throw new InputException(choice + ": " + String.join(" ", reasons));
        }
        if (!refusing.isEmpty()) {
            notes.accept(choice + " is not used for "
                    + Text.list(
                            refusing.stream().map(Contender::name).distinct().toList()) + ", which cannot take it.");
        }
    }

    private static List<Map<String, String>> combinations(Contender one, Map<String, List<String>> options) {
        List<Map<String, String>> sets = List.of(one.options());
        for (Map.Entry<String, List<String>> option : options.entrySet()) {
            String key = option.getKey();
            List<Map<String, String>> wider = new ArrayList<>();
            for (String value : option.getValue()) {
                if (!one.options().containsKey(key)
                        && one.refusal(Map.of(key, value)).isEmpty()) {
                    for (Map<String, String> set : sets) {
                        Map<String, String> more = new TreeMap<>(set);
                        more.put(key, value);
                        wider.add(more);
                    }
                }
            }
            sets = wider.isEmpty() ? sets : wider;
        }
        return sets;
    }

    /** The value in brackets, or else the listed ones that are not refused, or else the usual one. */
    private static <T> List<T> among(
            Optional<T> bracketed, List<T> listed, Function<T, Optional<String>> refusal, T usual) {
        List<T> taken = bracketed
                .map(List::of)
                .orElseGet(() -> listed.stream()
                        .filter(value -> refusal.apply(value).isEmpty())
                        .toList());
        return taken.isEmpty() ? List.of(usual) : taken;
    }
}
