package org.gridcone.cli.internal.backend;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gridcone.allocation.Formulation;
import org.gridcone.allocation.Logarithm;
import org.gridcone.cli.internal.common.BackendOptions;
import org.gridcone.cli.internal.common.Choice;
import org.gridcone.cli.internal.common.OwnOptionList;
import org.gridcone.cli.internal.common.Version;
import org.gridcone.conic.Backend;
import org.gridcone.conic.Backends;
import org.gridcone.conic.BlockForm;
import org.gridcone.conic.ConeType;
import org.gridcone.conic.SolverSettings;
import org.gridcone.feeder.InputException;
import org.gridcone.internal.SolverChoices;
import org.gridcone.tree.TreeAllocator;
import picocli.CommandLine.TypeConversionException;

/**
 * One item of {@code --backends}: a backend, with whatever its brackets fix, as in {@code scs[alpha=1.8,blocks=soc]}.
 *
 * @param conic empty for {@code tree}
 */
record Contender(
        Optional<Backend> conic,
        Optional<Formulation> formulation,
        Optional<Double> tolerance,
        Optional<BlockForm> blocks,
        Optional<Logarithm> logarithm,
        Map<String, String> options) {
    /** A comma that is not inside brackets. */
    static final String SEPARATOR = ",(?![^\\[\\]]*\\])";

    private static final Pattern BRACKETED = Pattern.compile("(.+)\\[([^\\[\\]]*)\\]");
    private static final Pattern UNCLOSED = Pattern.compile(".*\\[[^\\]]*=[^\\]]*");

    /** Loads the backend, and refuses what it cannot do. */
    static Contender parse(String item) {
        String typed = item.strip();
        if (UNCLOSED.matcher(typed).matches()) {
            throw new InputException("--backends: '" + typed + "' has no closing bracket. Write 'scs[alpha=1.8]'.");
        }
        Matcher parts = BRACKETED.matcher(typed);
        String name = parts.matches() ? parts.group(1).strip() : typed;
        String inside = parts.matches() ? parts.group(2) : "";
        Map<String, String> pairs = OwnOptionList.parse(
                inside.isBlank() ? List.of() : List.of(inside.split(",")), "--backends: the bracket of " + name);
        Contender contender;
        try {
            contender = new Contender(
                    name.equalsIgnoreCase(TreeAllocator.NAME)
                            ? Optional.empty()
                            : Optional.of(BackendOptions.conic(name)),
                    take(pairs, "formulation").map(text -> Choice.among(Formulation.values(), text)),
                    take(pairs, "tolerance").map(Contender::readTolerance),
                    take(pairs, "blocks").map(text -> Choice.among(BlockForm.values(), text)),
                    take(pairs, "logarithm").map(text -> Choice.among(Logarithm.values(), text)),
                    pairs);
        } catch (TypeConversionException badValue) {
            throw new InputException(typed + ": " + badValue.getMessage() + ".", badValue);
        }
        Optional<String> refusal = contender
                .refusal(pairs)
                .or(() -> contender.formulation.flatMap(contender::refusal))
                .or(() -> contender.blocks.flatMap(contender::refusal))
                .or(() -> contender.logarithm.flatMap(contender::refusal));
        if (refusal.isPresent()) {
            throw new InputException(refusal.get());
        }
        return contender;
    }

    private static Optional<String> take(Map<String, String> pairs, String key) {
        return Optional.ofNullable(pairs.remove(key));
    }

    private static double readTolerance(String text) {
        try {
            return SolverSettings.DEFAULT
                    .withTolerance(Double.parseDouble(text))
                    .tolerance()
                    .orElseThrow();
        } catch (IllegalArgumentException bad) {
            throw new TypeConversionException("the tolerance must be a number above 0 and below 1");
        }
    }

    String name() {
        return conic.map(Backend::name).orElse(TreeAllocator.NAME);
    }

    String version() {
        return conic.map(backend -> backend.availability().version()).orElseGet(Version::number);
    }

    /** A sentence on why the backend does not take these options of its own, if it does not. */
    Optional<String> refusal(Map<String, String> own) {
        if (conic.isEmpty()) {
            return own.keySet().stream().findFirst().map(key -> "tree has no option '" + key + "': it takes none.");
        }
        try {
            SolverChoices.check(conic.get(), own);
            return Optional.empty();
        } catch (InputException refused) {
            return Optional.of(String.valueOf(refused.getMessage()));
        }
    }

    Optional<String> refusal(BlockForm form) {
        return unless(
                form == BlockForm.AUTO
                        || conic.filter(backend -> Backends.supports(backend, ConeType.PSD_REAL, form))
                                .isPresent(),
                form == BlockForm.PSD
                        ? "takes no PSD cones; py:clarabel, py:scs, py:cvxopt and mosek do"
                        : "takes no second-order cones");
    }

    Optional<String> refusal(Logarithm form) {
        ConeType needed = form == Logarithm.EXPONENTIAL ? ConeType.EXPONENTIAL : ConeType.ROTATED_SECOND_ORDER;
        return unless(
                form == Logarithm.AUTO
                        || conic.filter(backend -> Backends.supports(backend, needed))
                                .isPresent(),
                "lacks the cones for the logarithm '" + form + "'");
    }

    private Optional<String> refusal(Formulation form) {
        return unless(form == Formulation.BALANCED || conic.isPresent(), "has no literal formulation");
    }

    private Optional<String> unless(boolean able, String lack) {
        return able ? Optional.empty() : Optional.of(name() + " " + lack + ".");
    }
}
