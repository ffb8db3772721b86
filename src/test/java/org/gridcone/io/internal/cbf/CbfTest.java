package org.gridcone.io.internal.cbf;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.gridcone.conic.Backends;
import org.gridcone.conic.CheckedSolution;
import org.gridcone.conic.SolverSettings;
import org.gridcone.feeder.InputException;
import org.gridcone.io.CbfProblem;
import org.gridcone.io.internal.text.TextFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files are written with a slash for each line end. */
class CbfTest {
    private static final String MIN = "VER/3/OBJSENSE/MIN/";
    /** Maximise 3 + x with 2 − x ≥ 0. */
    static final String LINEAR =
            "VER/1/OBJSENSE/MAX/VAR/1 1/L+ 1/CON/1 1/L+ 1/OBJACOORD/1/0 1/OBJBCOORD/3/ACOORD/1/0 0 -1/BCOORD/1/0 2/";
    /** Minimise tr X + t with X10 = 3 and [[t, 2], [2, t]] PSD: 6 + 2. */
    static final String SEMIDEFINITE = MIN + "PSDVAR/1/2/VAR/1 1/F 1/PSDCON/1/2/CON/1 1/L= 1/OBJFCOORD/2/0 0 0 1/"
            + "0 1 1 1/OBJACOORD/1/0 1/FCOORD/1/0 0 1 0 0.5/BCOORD/1/0 -3/HCOORD/2/0 0 0 0 1/0 0 1 1 1/DCOORD/1/0 0 1 2/";
    /** Minimise t with (t, 3, −2) in EXP*: e t = 2 exp(−3/2). */
    static final String DUAL_EXPONENTIAL =
            MIN + "VAR/1 1/F 1/CON/3 1/EXP* 3/OBJACOORD/1/0 1/ACOORD/1/0 0 1/BCOORD/2/1 3/2 -2/";

    private final List<String> warnings = new ArrayList<>();

    static byte[] bytes(String file) {
        return file.replace('/', '\n').getBytes(UTF_8);
    }

    private double optimum(byte[] file) {
        CbfProblem cbf = CbfFiles.parse("p.cbf", TextFiles.unpacked("p.cbf", file), warnings::add);
        CheckedSolution checked = CheckedSolution.solve(Backends.named("scs"), cbf.problem(), SolverSettings.DEFAULT);
        assertThat(checked.isOptimal()).isTrue();
        return cbf.objectiveAt(checked.residuals().primalObjective());
    }

    @Test
    void sensesConstantsAndMatricesHaveTheirClosedForms() {
        assertThat(optimum(bytes(LINEAR))).isCloseTo(5, within(1e-5));
        assertThat(optimum(bytes(SEMIDEFINITE))).isCloseTo(8, within(1e-5));
        assertThat(optimum(bytes(DUAL_EXPONENTIAL))).isCloseTo(2 * Math.exp(-2.5), within(1e-5));
        assertThat(warnings).isEmpty();
    }

    /** The least first entry, when the other two are fixed, as a cone of constraints and as one of variables. */
    @ParameterizedTest
    @CsvSource({
        "Q, 3, 4, 5",
        "QR, 2, 6, 9",
        "EXP, 2, 1, 3.2974425",
        "EXP*, 1, -1, 0.1353353",
        "SVECPSD, 4, 2, 4",
    })
    void eachConeHasItsEntriesInTheFormatsOrder(String cone, int second, int third, double least) {
        String asRows = MIN + "VAR/1 1/F 1/CON/4 2/F 1/" + cone + " 3/OBJACOORD/1/0 1/ACOORD/1/1 0 1/BCOORD/3/0 -7/2 "
                + second + "/3 " + third;
        String asVariables =
                MIN + "VAR/4 2/L= 1/" + cone + " 3/CON/2 1/L= 2/OBJACOORD/2/0 5/1 1/ACOORD/2/0 2 -1/1 3 -1/"
                        + "BCOORD/2/0 " + second + "/1 " + third;

        assertThat(optimum(bytes(asRows))).isCloseTo(least, within(1e-5));
        assertThat(optimum(bytes(asVariables))).isCloseTo(least, within(1e-5));
    }

    @Test
    void matricesOfOrderOneAreNonnegativeNumbers() {
        // Minimise X − y with X − 2 ≥ 0 as L-, and [4 − y] PSD.
        String file = MIN + "VAR/1 1/F 1/PSDVAR/1/1/PSDCON/1/1/CON/1 1/L- 1/OBJFCOORD/1/0 0 0 1/OBJACOORD/1/0 -1/"
                + "FCOORD/1/0 0 0 0 -1/BCOORD/1/0 2/HCOORD/1/0 0 0 0 -1/DCOORD/1/0 0 0 4";

        assertThat(optimum(bytes(file))).isCloseTo(-2, within(1e-5));
    }

    @Test
    void readsGzipOtherEncodingsAndComments() throws IOException {
        String typed = "# caf\u00e9/" + LINEAR.toLowerCase(Locale.ROOT).replace(" ", "\t ");

        assertThat(optimum(gzip(bytes(LINEAR), 1))).isCloseTo(5, within(1e-5));
        assertThat(optimum(typed.replace("/", " # note\r\n\r\n").getBytes(UTF_16)))
                .isCloseTo(5, within(1e-5));
    }

    @Test
    void solvesTheFirstOfASequenceAndSaysSo() {
        assertThat(optimum(bytes(LINEAR + "CHANGE/BCOORD/1/0 9"))).isCloseTo(5, within(1e-5));
        assertThat(warnings).singleElement().asString().contains("line 22", "CHANGE");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "VAR/1 1/F 1/INT/1/0 | line 9: integer variables (INT)",
                "PSDVAR/1/3 | PSDVAR has a 3x3",
                "PSDCON/1/40 | PSDCON has a 40x40",
                "CON/6 1/SVECPSD 6 | above 2x2",
                "POWCONES/1 2/2/1/1 | power cones (POWCONES)",
                "VAR/3 1/ONENORM 3 | the cone 'ONENORM'",
                "VAR/4 1/EXP 4 | has 3 entries, not 4",
                "VAR/3 1/F 2 | hold 2 variables, but the section declares 3",
                "VAR/2000000000 1/F 2000000000 | 2,000,000,000 variables are declared",
                "PSDVAR/99999999999 | the limit is 250,000",
                "VAR/1 1/F 1/OBJACOORD/2000000000 | the limit is 1,000,000",
                "VAR/-1 1 | zero or more",
                "VAR/1 1/F 1/OBJACOORD/2/0 1 | cut short",
                "VAR/1 1/F 1/OBJACOORD/1/1 1 | variable 1 is out of range",
                "VAR/2 1/F 2/OBJACOORD/1/0 1/1 1 | expected a keyword",
                "VAR/1 1/F 1/OBJACOORD/1/0 1,5 | '1,5' is not a finite number",
                "VAR/1 1/F 1/OBJACOORD/1/0 1e999 | not a finite number",
                "VAR/1 1/F 1/OBJACOORD/1/0 NaN | not a finite number",
                "PSDCON/1/2/DCOORD/2/0 1 0 1/0 0 1 1 | line 11: this coordinate is a duplicate of the one on line 10",
                "PSDCON/1/2/DCOORD/1/0 1 0 1.7e308 | too large",
                "PSDCON/1/1/DCOORD/1/0 1 0 1 | matrix row 1 is out of range",
                "OBJBCOORD/1/VAR/1 1/F 1 | VAR comes after the data",
                "OBJSENSE/MAX | appears twice",
            })
    void refusesByName(String sections, String message) {
        assertThatThrownBy(() -> optimum(bytes(MIN + sections)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("p.cbf")
                .hasMessageContaining(message);
    }

    @Test
    void refusesOtherFilesAndBadGzip() throws IOException {
        byte[] bomb = gzip(new byte[1 << 20], 40);
        byte[] cut = Arrays.copyOf(gzip(bytes(LINEAR), 1), 30);

        assertThatThrownBy(() -> optimum(bomb)).hasMessageContaining("bytes when unpacked");
        assertThatThrownBy(() -> optimum(cut)).hasMessageContaining("damaged");
        assertThatThrownBy(() -> optimum(new byte[0])).hasMessageContaining("starts with VER");
        assertThatThrownBy(() -> optimum(bytes("VER/1"))).hasMessageContaining("no OBJSENSE");
    }

    /** The optima are those published with the files, but exE's, which is from a one-dimensional search. */
    @ParameterizedTest
    @CsvSource({"example3, 5.0", "example4, 5.098445", "exE, -4.808370", "chainsing_1000_3, 30.18015678"})
    void publicFilesReachTheirOptima(String name, double published) throws IOException {
        Path file = Path.of("../shared/inputs/cbf", name + ".cbf");
        assumeTrue(Files.exists(file), file + " is not distributed with gridcone");

        assertThat(optimum(Files.readAllBytes(file))).isCloseTo(published, within(1e-5));
    }

    private static byte[] gzip(byte[] content, int copies) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            for (int k = 0; k < copies; k++) {
                out.write(content);
            }
        }
        return bytes.toByteArray();
    }
}
