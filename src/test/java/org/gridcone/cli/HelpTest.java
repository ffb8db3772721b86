package org.gridcone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.gridcone.cli.internal.Commands;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** What a newcomer is told: by {@code --help}, and after a slip. */
class HelpTest {
    /** Their examples take seconds, so they are only parsed. */
    private static final Set<String> SLOW = Set.of("sweep", "reproduce", "bench", "backends", "conformance");

    private static final CommandLine ALL = Main.commandLine(Commands.all());

    static Set<String> commands() {
        return ALL.getSubcommands().keySet();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyOptionStandsOnceUnderAHeading(String command) {
        String help = Ran.command("help " + command).out();
        assertThat(help).as("GroupedHelp has a group for each option").doesNotContain(GroupedHelp.UNGROUPED);
        for (OptionSpec option :
                ALL.getSubcommands().get(command).getCommandSpec().options()) {
            assertThat(help.lines())
                    .as(option.longestName())
                    .filteredOn(line -> line.matches(" {2,6}(-\\S+, )*" + option.longestName() + "([ =,].*)?"))
                    .hasSize(1);
        }
    }

    @Test
    void aNameThatTwoCommandsUseDifferentlyIsGroupedByItsMeaning() {
        assertThat(Ran.command("bench --help").out()).containsPattern("Timing and regressions:\\s+--warm-up");
        assertThat(Ran.command("simulate --help").out())
                .containsSubsequence("Runs over time:", "--warm-up", "Replaying");
    }

    @ParameterizedTest
    @MethodSource("commands")
    void helpEndsWithAnExampleThatWorks(String command, @TempDir Path folder) {
        List<String> example = Ran.command("help " + command)
                .out()
                .lines()
                .dropWhile(line -> !line.equals("Example:"))
                .skip(1)
                .toList();
        assertThat(example).last().asString().startsWith("  gridcone " + command);
        for (String line : example) {
            String[] words = Stream.of(line.strip().split(" "))
                    .skip(1)
                    .map(word ->
                            word.matches("\\w+\\.[a-z]+") ? folder.resolve(word).toString() : word)
                    .toArray(String[]::new);
            if (SLOW.contains(command)) {
                assertThat(ALL.parseArgs(words).subcommand().commandSpec().name())
                        .isEqualTo(command);
            } else {
                Ran ran = Ran.command(words[0], Stream.of(words).skip(1).toArray());
                assertThat(ran.exit()).as(ran.err()).isZero();
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            solve sce47 --kv 0,4              | '0,4' is not a number. Write it with a decimal point
            exactness sce47 --samples 1e3     | '1e3' is not a whole number
            solve sce47 --vehicles 4=2, 5=3   | '5=3' was not expected
            capacity sce47 --vehicles=all=2   | capacity does not take --vehicles. It is an option of solve, bench, export.
            --backend scs solve sce47         | name the command first
            solve sce47 --charger 11          | Did you mean --charger-kw?
            capasity sce47                    | 'capasity' is not a command.
            """)
    void aSlipIsExplained(String command, String explanation) {
        Ran ran = Ran.command(command);
        assertThat(ran.exit()).isEqualTo(2);
        assertThat(ran.err()).contains(explanation, "--help");
    }

    @Test
    void voltsAndPerCentAreNoticed() {
        assertThat(Ran.command("flow examples/estate.csv --kv 400").err()).contains("give --kv 0.4");
        assertThat(Ran.command("flow baran-wu-33 --root-voltage 102").err()).contains("give 1.02");
        assertThat(Ran.command("flow examples/estate.csv --kv 110 --root-voltage 1.1")
                        .err())
                .isEmpty();
    }
}
