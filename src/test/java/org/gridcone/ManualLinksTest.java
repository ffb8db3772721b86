package org.gridcone;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every relative link of the manual leads to a file, and every anchor to a heading as GitHub names it. */
class ManualLinksTest {
    private static final Pattern FENCED_BLOCK = Pattern.compile("(?ms)^ *```.*?^ *```");
    private static final Pattern RELATIVE_LINK = Pattern.compile("]\\(([^):\\s]+)\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");

    @Test
    void everyLinkResolves() throws IOException {
        List<Path> pages = pagesIn("docs", Integer.MAX_VALUE);
        for (String folder : List.of(".", "examples", "networks")) {
            pages.addAll(pagesIn(folder, 1));
        }
        List<String> broken = new ArrayList<>();
        for (Path page : pages) {
            brokenLinks(page).forEach(link -> broken.add(page + ": " + link));
        }
        assertThat(pages).contains(Path.of("docs/glossary.md"), Path.of("./README.md"));
        assertThat(broken).isEmpty();
    }

    @Test
    void aMissingFileOrHeadingIsFound(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("other.md"), "# What `local` proves, or doesn't\n## Twice\n## Twice\n");
        Path page = Files.writeString(folder.resolve("page.md"), """
                # Top
                [a](other.md#what-local-proves-or-doesnt) [b](other.md#twice-1) [c](#top) [d](https://example.org/x)
                [e](gone.md) [f](other.md#top) [g](#comment) ![h](gone.svg)
                ```sh
                # comment
                cones[kind](size)
                ```
                """);
        assertThat(brokenLinks(page)).containsExactly("gone.md", "other.md#top", "#comment", "gone.svg");
    }

    private static List<Path> pagesIn(String folder, int depth) throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(folder), depth)) {
            return new ArrayList<>(
                    files.filter(file -> file.toString().endsWith(".md")).toList());
        }
    }

    private static List<String> brokenLinks(Path page) throws IOException {
        List<String> broken = new ArrayList<>();
        for (String link : found(RELATIVE_LINK, page)) {
            String[] parts = link.split("#", 2);
            Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
            if (!Files.exists(target) || (parts.length == 2 && !anchors(target).contains(parts[1]))) {
                broken.add(link);
            }
        }
        return broken;
    }

    private static Set<String> anchors(Path page) throws IOException {
        Set<String> anchors = new HashSet<>();
        for (String heading : found(HEADING, page)) {
            String name = heading.toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\p{L}\\p{N}_ -]", "")
                    .replace(' ', '-');
            String anchor = name;
            for (int repeat = 1; !anchors.add(anchor); repeat++) {
                anchor = name + "-" + repeat;
            }
        }
        return anchors;
    }

    /** The pattern's first group, wherever it matches outside a block of code. */
    private static List<String> found(Pattern pattern, Path page) throws IOException {
        String prose = FENCED_BLOCK.matcher(Files.readString(page)).replaceAll("");
        return pattern.matcher(prose).results().map(match -> match.group(1)).toList();
    }
}
