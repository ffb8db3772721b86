package org.gridcone.release;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gridcone.cli.Ran;

/** The folder of what one release wrote. */
record Release(Path folder) {
    static final Path HOME = Path.of("src/test/resources/release");
    static final Path INPUTS = HOME.resolve("inputs");
    static final String OPTIONS = "options.txt";
    static final String NAMES = "names.txt";
    /** In a stored sweep or baseline: the command that made it, without its {@code --out}. */
    static final String COMMAND = "command.txt";

    private static final String INDENT = "    ";
    private static final Pattern RESUME = Pattern.compile("\\{resume=(.+?)}");

    static Stream<Release> all() {
        return list(HOME).stream()
                .filter(folder -> Files.isDirectory(folder) && !folder.equals(INPUTS))
                .map(Release::new);
    }

    /** What every release has in its folder of this name. */
    static Stream<Path> stored(String kind) {
        return all().flatMap(release -> list(release.folder.resolve(kind)).stream());
    }

    static List<Path> list(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    static List<Path> filesBelow(Path folder) throws IOException {
        try (Stream<Path> entries = Files.walk(folder)) {
            return entries.filter(Files::isRegularFile).sorted().toList();
        }
    }

    /** Copies the content of a folder or of a zip file. */
    static void copy(Path from, Path to) throws IOException {
        if (Files.isRegularFile(from)) {
            try (FileSystem zip = FileSystems.newFileSystem(from)) {
                copy(zip.getPath("/"), to);
            }
            return;
        }
        for (Path file : filesBelow(from)) {
            Path copy = to.resolve(from.relativize(file).toString());
            Files.createDirectories(copy.getParent());
            Files.copy(file, copy);
        }
    }

    /** Copies a stored sweep as it was when it stopped, and so without the table that it ended with. */
    static void copyUnfinished(Path sweep, Path to) throws IOException {
        copy(sweep, to);
        Files.delete(to.resolve(COMMAND));
        Files.delete(to.resolve("points.csv"));
    }

    /** Runs a line of {@code inputs/commands.txt}, which explains the braces. */
    Ran run(String command, Path out) throws IOException {
        Matcher resume = RESUME.matcher(command);
        if (resume.find()) {
            copyUnfinished(folder.resolve("sweeps").resolve(resume.group(1)), out);
        }
        Object[] words = Stream.of(resume.replaceAll("{out}").split(" "))
                .map(word -> word.replace("{in}", INPUTS.toString())
                        .replace("{release}", folder.toString())
                        .replace("{out}", out.toString()))
                .toArray();
        return Ran.command(words[0] + " --json", Stream.of(words).skip(1).toArray());
    }

    /** Reads a file of headings, each with indented lines below it. */
    Map<String, List<String>> sections(String file) {
        Map<String, List<String>> sections = new LinkedHashMap<>();
        List<String> section = new ArrayList<>();
        try {
            for (String line : Files.readAllLines(folder.resolve(file))) {
                if (line.startsWith(INDENT)) {
                    section.add(line.strip());
                } else {
                    section = new ArrayList<>();
                    sections.put(line, section);
                }
            }
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        return sections;
    }

    void write(String file, Map<String, List<String>> sections) throws IOException {
        List<String> lines = new ArrayList<>();
        sections.forEach((heading, section) -> {
            lines.add(heading);
            section.forEach(line -> lines.add(INDENT + line));
        });
        Files.write(folder.resolve(file), lines);
    }

    @Override
    public String toString() {
        return folder.getFileName().toString();
    }
}
