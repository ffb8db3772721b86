package org.gridcone.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.gridcone.cli.Ran;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ReleasedNamesTest {
    @TempDir
    Path out;

    static Stream<Arguments> commands() {
        return Release.all()
                .flatMap(release -> release.sections(Release.NAMES).entrySet().stream()
                        .map(command -> Arguments.of(release, command.getKey(), command.getValue())));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("commands")
    void everyNameIsStillPrintedAndWritten(Release release, String command, List<String> released) throws IOException {
        assertThat(released).contains("schema integer");
        assertThat(Names.of(release.run(command, out), out).lost(released))
                .as("what release %s gave for '%s'", release, command)
                .isEmpty();
    }

    @Test
    void everyCommandWithJsonIsRecorded() {
        assertThat(Release.all()).isNotEmpty().allSatisfy(release -> {
            List<String> recorded = release.sections(Release.NAMES).keySet().stream()
                    .map(line -> Options.PROGRAM + " " + line.split(" ")[0])
                    .toList();
            release.sections(Release.OPTIONS).forEach((command, options) -> {
                if (options.contains("--json flag")) {
                    assertThat(recorded).contains(command);
                }
            });
        });
    }

    @Test
    void aRemovedNameOrAnotherTypeIsNoticedAndAnAdditionIsNot() {
        JsonNode flow = Ran.command("flow baran-wu-33 --json").json();
        List<String> released = Names.of(flow).lines();

        ((ObjectNode) flow).put("added", 1);
        assertThat(Names.of(flow).lost(released)).isEmpty();

        flow.get("buses").forEach(bus -> ((ObjectNode) bus).remove("voltage"));
        ((ObjectNode) flow.at("/buses/3")).put("id", 4);
        ((ObjectNode) flow).putNull("losses").put("schema", 1.5);
        assertThat(Names.of(flow).lost(released))
                .containsExactly(
                        "buses[].id string is now integer|string",
                        "buses[].voltage number is gone",
                        "losses number is now null",
                        "schema integer is now number");
    }

    @Test
    void aLossInAFileOrAnotherExitCodeIsNoticed() throws IOException {
        Files.writeString(out.resolve("points.csv"), "rate,eta\n");
        Files.writeString(out.resolve("study.json"), "{\"seed\": 1}");
        Files.writeString(out.resolve("junit.xml"), "<suite><case name='a'/></suite>");
        Files.writeString(out.resolve("report.html"), "");
        List<String> released = Names.of(new Ran(0, "{}", ""), out).lines();

        Files.writeString(out.resolve("points.csv"), "rate,added\n");
        Files.writeString(out.resolve("study.json"), "{}");
        Files.writeString(out.resolve("junit.xml"), "<suite><case/></suite>");
        Files.delete(out.resolve("report.html"));
        assertThat(Names.of(new Ran(3, "{}", ""), out).lost(released))
                .containsExactly(
                        "(exit) 0 is now 3",
                        "junit.xml:suite/case@name attribute is gone",
                        "points.csv:eta column is gone",
                        "report.html file is gone",
                        "study.json:seed integer is gone");
    }
}
