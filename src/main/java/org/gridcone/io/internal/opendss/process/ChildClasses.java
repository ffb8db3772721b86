package org.gridcone.io.internal.opendss.process;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Packs the classes that the engine's process needs. They are asked of the class loader, since under a test runner, a
 * server or a nested jar no class path leads to them.
 */
final class ChildClasses {
    /** How a class file names a class of gridcone or JNA. JNA looks some up by a name with dots, as on Windows. */
    private static final Pattern NAMED =
            Pattern.compile("(?:org/gridcone|com/sun/jna)/[\\w/$]+|com\\.sun\\.jna\\.[\\w.$]+");

    private ChildClasses() {}

    /** Writes a jar with this class and all that it names, directly or not. */
    static void pack(Class<?> main, Path jar) throws IOException {
        Deque<String> waiting = new ArrayDeque<>(List.of(main.getName().replace('.', '/')));
        Set<String> seen = new HashSet<>(waiting);
        try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)))) {
            out.setLevel(Deflater.NO_COMPRESSION);
            while (!waiting.isEmpty()) {
                String name = waiting.remove() + ".class";
                try (InputStream in = main.getResourceAsStream("/" + name)) {
                    if (in == null) {
                        continue;
                    }
                    byte[] bytes = in.readAllBytes();
                    out.putNextEntry(new ZipEntry(name));
                    out.write(bytes);
                    for (Matcher named = NAMED.matcher(new String(bytes, StandardCharsets.ISO_8859_1));
                            named.find(); ) {
                        String found = named.group().replace('.', '/');
                        if (seen.add(found)) {
                            waiting.add(found);
                        }
                    }
                }
            }
        }
    }
}
