package org.gridcone.io.internal.cbf;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.zip.GZIPOutputStream;
import org.gridcone.conic.ConicProblem;
import org.gridcone.feeder.InputException;
import org.gridcone.io.AtomicFiles;
import org.gridcone.io.Cbf.Blocks;
import org.gridcone.io.CbfProblem;
import org.gridcone.io.internal.text.TextFiles;

/** CBF files as bytes, plain or gzipped. */
public final class CbfFiles {
    private CbfFiles() {}

    /** The bytes are unpacked already. */
    public static CbfProblem parse(String source, byte[] bytes, Consumer<String> warnings) {
        return new CbfReader(new CbfLines(source, decode(source, bytes)), warnings).read();
    }

    public static void write(
            Path file, ConicProblem problem, DoubleUnaryOperator objective, Blocks blocks, List<String> comments) {
        byte[] bytes = new CbfWriter(problem, blocks).text(objective, comments).getBytes(StandardCharsets.US_ASCII);
        AtomicFiles.write(file, file.toString().toLowerCase(Locale.ROOT).endsWith(".gz") ? zip(bytes) : bytes);
    }

    private static String decode(String source, byte[] bytes) {
        try {
            return TextFiles.decode(source, bytes);
        } catch (InputException binary) {
            throw new InputException(
                    source + ": this is neither text nor gzipped text. Unpack it, and name the .cbf file.", binary);
        }
    }

    private static byte[] zip(byte[] plain) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(plain);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }
}
