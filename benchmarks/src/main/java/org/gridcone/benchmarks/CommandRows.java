package org.gridcone.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The targets that set one whole command against another, in turns. A command that fails has no time. */
final class CommandRows implements AutoCloseable {
    private static final int LARGE_BUSES = 10_000;
    private static final double BRANCHING = 0.3;
    private static final double BASE_LOAD_KW = 2000;
    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    /** One side of a ratio: the median of its turns, and what stopped it if there is none. */
    private record Timed(double micros, String fault) {
        @Override
        public String toString() {
            return fault.isEmpty() ? Measure.time(micros) : fault;
        }
    }

    private record Pair(Timed first, Timed second) {
        double ratio() {
            return first.micros / second.micros;
        }

        @Override
        public String toString() {
            return first + " against " + second;
        }
    }

    private final Path checkout;
    private final String launcher;
    private final boolean quick;
    private final double timeLimit;
    private final Path scratch;

    CommandRows(Path checkout, boolean quick, double timeLimit) throws IOException {
        this.checkout = checkout.toAbsolutePath();
        this.quick = quick;
        this.timeLimit = timeLimit;
        launcher = this.checkout.resolve("gridcone").toString();
        scratch = Files.createTempDirectory("gridcone-targets");
    }

    Line startUp() {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> solve = command(launcher, "solve sce47");
        time(solve, NO_LIMIT);
        Pair pair = inTurns(solve, command(java, "-version"), 15, NO_LIMIT);
        return Line.atMost("./gridcone solve sce47 / java -version", pair.ratio(), 12, pair.toString());
    }

    Line largeScs() {
        Pair pair = inTurns(onLarge("solve --backend scs"), onLarge("solve --backend clarabel"), 2, timeLimit);
        return Line.atMost(large() + "solve on SCS / on Clarabel", pair.ratio(), 10, pair.toString());
    }

    Line largeCapacity() {
        Pair pair = inTurns(
                onLarge("capacity --charger-kw 11 --backend tree"), onLarge("solve --backend tree"), 2, timeLimit);
        return Line.atMost(large() + "capacity --charger-kw / solve, on tree", pair.ratio(), 30, pair.toString());
    }

    /** Under both protocols, whose critical rates on this feeder are 0.369 and 0.382. */
    Line sweep() {
        String size = quick ? "--runs 1 --horizon 1000" : "--runs 10 --horizon 100000";
        return againstRelease("a sweep near the critical rate", "sweep sce47 --rates 0.37:0.39:0.01 " + size);
    }

    Line reproduce() {
        return againstRelease("the full reproduction", quick ? "reproduce --quick" : "reproduce");
    }

    private Line againstRelease(String what, String arguments) {
        Pair pair = inTurns(
                command(launcher, arguments + " --out out"), command(release(), arguments + " --out out"), 1, NO_LIMIT);
        boolean ran = Double.isFinite(pair.second.micros);
        return Line.atLeast(what + " / the release", ran ? 1 / pair.ratio() : Double.NaN, 3, pair.toString());
    }

    private String release() {
        try {
            Process process = new ProcessBuilder(
                            checkout.resolve("benchmarks/release.sh").toString())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            String path = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
            if (process.onExit().join().exitValue() != 0) {
                throw new IOException("the release could not be built; the reason is above");
            }
            return path;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure.getMessage(), failure);
        }
    }

    private int buses() {
        return quick ? LARGE_BUSES / 100 : LARGE_BUSES;
    }

    private String large() {
        return Measure.format("%,d loaded buses: ", buses());
    }

    /** On a deep tree at 20 kV: a bus continues the last line, or branches off from any earlier bus. */
    private List<String> onLarge(String arguments) {
        SplittableRandom random = new SplittableRandom(Demands.SEED);
        StringBuilder table = new StringBuilder("from,to,r_ohm,x_ohm,p_kw,q_kvar\n");
        double kw = BASE_LOAD_KW / (buses() - 1);
        for (int bus = 1; bus < buses(); bus++) {
            int parent = random.nextDouble() < BRANCHING ? random.nextInt(bus) : bus - 1;
            table.append(Measure.format(
                    "%d,%d,%.6f,%.6f,%.6f,%.6f\n",
                    parent, bus, random.nextDouble(0.002, 0.004), random.nextDouble(0.002, 0.004), kw, kw / 4));
        }
        try {
            Files.writeString(scratch.resolve("large.csv"), table);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return command(launcher, arguments + " ../large.csv --kv 20");
    }

    private static List<String> command(String program, String arguments) {
        return Stream.concat(Stream.of(program), Stream.of(arguments.split(" ")))
                .toList();
    }

    /** The turns end with the first in which a command fails. */
    private Pair inTurns(List<String> first, List<String> second, int turns, double seconds) {
        List<Pair> pairs = new ArrayList<>();
        while (pairs.size() < (quick ? 1 : turns)) {
            Pair pair = new Pair(time(first, seconds), time(second, seconds));
            if (!Double.isFinite(pair.first.micros + pair.second.micros)) {
                return pair;
            }
            pairs.add(pair);
        }
        return new Pair(
                new Timed(Measure.median(pairs.stream().mapToDouble(pair -> pair.first.micros)), ""),
                new Timed(Measure.median(pairs.stream().mapToDouble(pair -> pair.second.micros)), ""));
    }

    /** Runs in a new folder, so that no sweep finds runs to resume. */
    private Timed time(List<String> command, double seconds) {
        try {
            Path folder = Files.createTempDirectory(scratch, "run");
            Path errors = folder.resolve("errors.txt");
            long start = System.nanoTime();
            Process process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(errors.toFile())
                    .start();
            if (!process.waitFor((long) (1000 * seconds), TimeUnit.MILLISECONDS)) {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly().waitFor();
                return new Timed(Double.NaN, "over " + Measure.time(1e6 * seconds));
            }
            double micros = Measure.microsSince(start);
            if (process.exitValue() != 0) {
                System.err.print(String.join(" ", command) + "\n" + Files.readString(errors));
                return new Timed(Double.NaN, "exit code " + process.exitValue());
            }
            return new Timed(micros, "");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(interrupted);
        }
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.walk(scratch)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
