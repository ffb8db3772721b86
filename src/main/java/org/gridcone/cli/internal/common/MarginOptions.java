package org.gridcone.cli.internal.common;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.MovedLimit;
import org.gridcone.feeder.internal.Margin;
import org.gridcone.feeder.internal.Margin.Level;
import org.gridcone.io.JsonObject;
import org.gridcone.io.internal.solution.SolutionWriter;
import org.gridcone.io.internal.text.Decimals;
import org.gridcone.simulation.Setup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options that move limits out of the base load's way, and the list of what they moved. */
public final class MarginOptions {
    public static final String PERCENT = "base-margin";
    public static final String LEVELS = "base-margin-at";

    private static final int SHOWN = 40;

    @Option(
            names = "--" + PERCENT,
            paramLabel = "PERCENT",
            description = "Move each limit, where need be, to leave this much beyond its base-load value: per cent of"
                    + " nominal voltage, or of the rating.")
    private @Nullable Double percent;

    @Option(
            names = "--" + LEVELS,
            paramLabel = "LEVELS",
            description =
                    "The scales of load and generation at which to leave that margin, as in 1.2:0,0.3:1. Default: those in use.")
    private @Nullable String levels;

    /** Whether the margin waits for the day's profiles. */
    private boolean deferred;

    /** Null until a margin has been applied. */
    private @Nullable List<MovedLimit> moved;

    /** Those of a command, however deep among its mixins. */
    static Optional<MarginOptions> of(CommandSpec command) {
        return command.userObject() instanceof MarginOptions margin
                ? Optional.of(margin)
                : command.mixins().values().stream()
                        .flatMap(mixin -> of(mixin).stream())
                        .findFirst();
    }

    /** A level as {@code --base-margin-at} takes it. */
    public static String level(double load, double generation) {
        return Decimals.exact(load) + ":" + Decimals.exact(generation);
    }

    /** For a network that is still to be given these scales. */
    Optional<Margin> margin(Level scales) {
        if (percent == null && levels != null) {
            throw new InputException(
                    "--" + LEVELS + " applies only with --" + PERCENT + ". Add that, or leave it out.");
        }
        if (percent == null || (deferred && levels == null)) {
            return Optional.empty();
        }
        return Optional.of(new Margin(
                percent,
                levels == null
                        ? List.of(scales)
                        : Stream.of(levels.split(",", -1))
                                .map(MarginOptions::parse)
                                .toList()));
    }

    private static Level parse(String text) {
        String refusal = "--" + LEVELS + " takes LOAD:GENERATION, as in 1.2:0,0.3:1, not '" + text + "'.";
        String[] parts = text.split(":", -1);
        if (parts.length != 2) {
            throw new InputException(refusal);
        }
        try {
            return new Level(Double.parseDouble(parts[0]), Double.parseDouble(parts[1]));
        } catch (NumberFormatException notANumber) {
            throw new InputException(refusal, notANumber);
        }
    }

    void defer() {
        deferred = true;
    }

    /** The day's levels become a setting, so that a solve that is saved from the run is judged by the run's limits. */
    Setup overTheDay(Setup setup, Level scales) {
        if (percent == null || levels != null) {
            return setup;
        }
        Setup roomy = setup.withBaseMargin(percent);
        levels = setup.levels().stream()
                .map(level -> level(scales.load() * level.load(), scales.generation() * level.generation()))
                .collect(Collectors.joining(","));
        note(roomy.feeder());
        return roomy;
    }

    /** Keeps what was moved on the feeder that answers. */
    void note(Feeder feeder) {
        moved = percent == null ? null : feeder.movedLimits();
    }

    JsonObject addTo(JsonObject document) {
        return moved == null ? document : document.put(SolutionWriter.MOVED_LIMITS, SolutionWriter.movedLimits(moved));
    }

    /** A command that has no result to print still prints nothing. */
    String addTo(String text) {
        if (moved == null || percent == null || text.isEmpty()) {
            return text;
        }
        String heading = "\nA base margin of " + Text.number(percent) + "% moved ";
        if (moved.isEmpty()) {
            return text + heading + "no limit.\n";
        }
        TextTable table = new TextTable(2, "limit", "at", "base load", "was", "now");
        for (MovedLimit limit : moved) {
            table.row(
                    limit.kind().toString(),
                    limit.label(),
                    limit.format(limit.base()),
                    limit.format(limit.from()),
                    limit.format(limit.to()));
            table.rank(-Math.abs(limit.to() - limit.from()));
        }
        return text + heading + Text.count(moved.size(), "limit", "limits")
                + ". The figures above hold for the limits as they are now.\n"
                + table.leading(SHOWN, "limits", "furthest moved first", "--json");
    }
}
