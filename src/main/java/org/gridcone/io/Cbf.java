package org.gridcone.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.gridcone.conic.ConicProblem;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.cbf.CbfFiles;
import org.gridcone.io.internal.text.TextFiles;

/** Reads and writes the Conic Benchmark Format, plain or gzipped. */
public final class Cbf {
    /** How real 2×2 blocks are written. The format has no complex matrix, so a Hermitian one is always a cone. */
    public enum Blocks {
        /** As semidefinite constraints. */
        PSD,
        /** As rotated second-order cones. */
        SOC;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private Cbf() {}

    /** Whether a path ends in {@code .cbf} or {@code .cbf.gz}. */
    public static boolean isNamed(String path) {
        String name = path.toLowerCase(Locale.ROOT);
        return name.endsWith(".cbf") || name.endsWith(".cbf.gz");
    }

    /**
     * Reads a file, whatever its name.
     *
     * @throws InputException if it is malformed or too large, or uses something that no backend takes
     */
    public static CbfProblem read(String path, Consumer<String> warnings) {
        return CbfFiles.parse(path, TextFiles.bytes(path), warnings);
    }

    /**
     * Writes a problem atomically, gzipped if the name ends in {@code .gz}.
     *
     * @param objective the file's objective as an affine function of the problem's; if it falls, the file maximises
     */
    public static void write(
            Path file, ConicProblem problem, DoubleUnaryOperator objective, Blocks blocks, List<String> comments) {
        CbfFiles.write(file, problem, objective, blocks, comments);
    }
}
