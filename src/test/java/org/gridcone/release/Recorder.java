package org.gridcone.release;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gridcone.Gridcone;
import org.gridcone.cli.Ran;
import org.gridcone.io.Networks;
import org.gridcone.io.ReadOptions;
import org.gridcone.io.SolutionJson;

/** Writes a release's folder. {@code ci/record-release.sh} runs it with that release's jar as all of gridcone. */
final class Recorder {
    private static final String STREET = "{in}/street.csv --kv 0.4 ";

    private static final Map<String, String> SOLUTIONS = Map.of(
            "paper-literal",
            "{in}/bare.csv --model paper --formulation literal --backend scs",
            "rated-tree",
            STREET + "--root-voltage 1.02 --vehicles a=3,b=1,c=4 --backend tree",
            "max-flow-clarabel",
            STREET + "--protocol max-flow --backend clarabel",
            "charger-limit-tree",
            STREET + "--vehicles a=1,b=6 --charger-kw 11 --backend tree",
            "tightened-scs",
            STREET + "--charger-kw 1 --backend scs",
            "settings-scs",
            STREET + "--vmin 0.94 --vmax 1.06 --sites b,c --no-ratings --load-scale 1.2"
                    + " --generation-scale 0.5 --backend scs",
            "inexact-scs",
            "{in}/solar.csv --kv 0.4 --root-voltage 1.05 --vehicles c=1 --backend scs",
            "opendss-balanced",
            "{in}/town.dss --vehicles school=2,depot=5",
            "opendss-unbalanced",
            "{in}/hamlet.dss --vehicles green=2,top=3,barn=1",
            "opendss-unbalanced-max-flow",
            "{in}/hamlet.dss --sites loads --protocol max-flow --charger-kw 22");

    private static final Map<String, String> SWEEPS = Map.of(
            "sce47", "sweep sce47 --rates 0.2,0.5 --runs 2 --horizon 400 --seed 7",
            "opendss-unbalanced",
                    "sweep {in}/hamlet.dss --rates 6 --runs 2 --horizon 24 --battery-kwh 20 --charger-kw 11 --seed 3");

    private static final Map<String, String> BASELINES = Map.of(
            "table", "bench " + STREET + "--charger-kw 22 --backends scs,tree --problems 3 --warm-up 0",
            "opendss-and-cbf",
                    "bench {in}/hamlet.dss {in}/least.cbf --protocol proportional --backends scs,tree --problems 3"
                            + " --warm --warm-up 0");

    private final Release release;
    private final Path scratch;

    private Recorder(Release release, Path scratch) {
        this.release = release;
        this.scratch = scratch;
    }

    /** Takes the release's number, and a folder for files that are not kept. */
    public static void main(String[] args) throws IOException {
        Recorder recorder = new Recorder(new Release(Release.HOME.resolve(args[0])), Path.of(args[1]));
        recorder.solutions();
        recorder.sweeps();
        recorder.baselines();
        recorder.options();
        recorder.names();
    }

    private void solutions() throws IOException {
        Path folder = Files.createDirectories(release.folder().resolve("solutions"));
        for (Map.Entry<String, String> solution : SOLUTIONS.entrySet()) {
            Path file = folder.resolve(solution.getKey() + ".json");
            Ran ran = release.run("solve " + solution.getValue() + " --out {out}", file);
            require(Files.exists(file), ran);
        }
        // No command saves an equal share, but the library does.
        String street = Release.INPUTS.resolve("street.csv").toString();
        Gridcone problem = Gridcone.on(Networks.read(street, ReadOptions.DEFAULT.withKv(0.4), warning -> {}));
        Files.writeString(
                folder.resolve("equal-share.json"),
                SolutionJson.of(problem.capacity(), Map.of("kv", 0.4)).toString());
    }

    private void sweeps() throws IOException {
        Path folder = Files.createDirectories(release.folder().resolve("sweeps"));
        for (Map.Entry<String, String> sweep : SWEEPS.entrySet()) {
            Path stored = folder.resolve(sweep.getKey());
            Path whole = finish(sweep.getValue());
            Ran ran = release.run(sweep.getValue() + " --shard 1/2 --out {out}", stored);
            require(ran.exit() == 0, ran);
            keep(sweep.getValue(), whole, stored, "points.csv");
        }
        // All but one run, since the whole takes too long for a test.
        String reproduce = "reproduce --quick";
        Path whole = finish(reproduce);
        Files.delete(Release.list(whole.resolve("runs")).get(0));
        try (FileSystem zip = FileSystems.newFileSystem(folder.resolve("reproduce.zip"), Map.of("create", "true"))) {
            Release.copy(whole.resolve("runs"), zip.getPath("/runs"));
            keep(reproduce, whole, zip.getPath("/"), "study.json", "points.csv");
        }
    }

    private void baselines() throws IOException {
        for (Map.Entry<String, String> bench : BASELINES.entrySet()) {
            Path stored = release.folder().resolve("baselines").resolve(bench.getKey());
            keep(bench.getValue(), finish(bench.getValue()), Files.createDirectories(stored), "results.json");
        }
    }

    private void options() throws IOException {
        Map<String, List<String>> sections = new LinkedHashMap<>();
        String help = Options.help(Options.PROGRAM);
        sections.put(Options.PROGRAM, Options.in(help));
        for (String name : Options.commands(help)) {
            String command = Options.PROGRAM + " " + name;
            sections.put(command, Options.in(Options.help(command)));
        }
        release.write(Release.OPTIONS, sections);
    }

    private void names() throws IOException {
        Map<String, List<String>> sections = new LinkedHashMap<>();
        for (String command : Files.readAllLines(Release.INPUTS.resolve("commands.txt"))) {
            if (!command.isBlank() && !command.startsWith("#")) {
                Path out = Files.createTempDirectory(scratch, "out");
                Ran ran = release.run(command, out);
                require(ran.json().has("schema"), ran);
                sections.put(command, Names.of(ran, out).lines());
            }
        }
        release.write(Release.NAMES, sections);
    }

    private Path finish(String command) throws IOException {
        Path out = Files.createTempDirectory(scratch, "out");
        Ran ran = release.run(command + " --out {out}", out);
        require(ran.exit() == 0, ran);
        return out;
    }

    private static void keep(String command, Path from, Path to, String... files) throws IOException {
        Files.writeString(to.resolve(Release.COMMAND), command + "\n");
        for (String file : files) {
            Files.copy(from.resolve(file), to.resolve(file));
        }
    }

    private static void require(boolean done, Ran ran) {
        if (!done) {
            throw new IllegalStateException("a command failed with exit code " + ran.exit() + ": " + ran.err());
        }
    }
}
