package org.gridcone.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ReleasedOptionsTest {
    private static final Release FIRST = new Release(Release.HOME.resolve("0.1.0"));

    static Stream<Arguments> commands() {
        return Release.all()
                .flatMap(release -> release.sections(Release.OPTIONS).entrySet().stream()
                        .map(command -> Arguments.of(release, command.getKey(), command.getValue())));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("commands")
    void everyCommandAndOptionIsStillThere(Release release, String command, List<String> released) {
        assertThat(released).contains("--help flag");
        assertThat(Options.lost(released, Options.help(command)))
                .as("what '%s' took in release %s, and its help no longer shows", command, release)
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gridcone solve | --vmin=PU                 | --lowest=PU   | --vmin value
            gridcone solve | --strict                  | --strict=HOW  | --strict flag
            gridcone solve | --out=FILE                | --out[=FILE]  | --out value
            gridcone solve | -V, --version             | --version     | -V flag
            gridcone bench | --backend, --backends     | --backends    | --backend list
            gridcone bench | --sizes=BUSES[,BUSES...]  | --sizes=BUSES | --sizes list
            gridcone bench | [NETWORK...]              | [NETWORK]     | operand 1 optional repeated
            gridcone       | '  flow '                 | '  power '    | command flow
            """)
    void aLossIsNoticed(String command, String before, String after, String loss) {
        String help = Options.help(command).replace(before, after);
        assertThat(Options.lost(FIRST.sections(Release.OPTIONS).get(command), help))
                .contains(loss);
    }

    @Test
    void anAdditionIsNoLoss() {
        String help = "      --vmin, --lowest=PU   The limit.\n      --new   Does more.\n";
        assertThat(Options.lost(List.of("--vmin value"), help)).isEmpty();
    }

    @Test
    void aMentionInADescriptionIsNotTheOption() {
        String help = "      --lowest=PU   Takes the place of\n                      --vmin=PU\n";
        assertThat(Options.lost(List.of("--vmin value"), help)).containsExactly("--vmin value");
    }
}
