package org.gridcone.io.internal.cbf;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.gridcone.conic.ConicProblem;
import org.gridcone.feeder.InputException;
import org.gridcone.io.CbfProblem;
import org.jspecify.annotations.Nullable;

/** Reads the sections of a CBF file: its version, then its structure, then its data. */
public final class CbfReader {
    private static final int NEWEST_VERSION = 4;
    private static final int MOST_COORDINATES = 1_000_000;

    private final CbfLines lines;
    private final Consumer<String> warnings;
    private final Set<String> seen = new HashSet<>();
    private final CbfSpace variables = new CbfSpace("variable");
    private final CbfSpace rows = new CbfSpace("constraint");
    private boolean maximises;
    /** Absent until the first section of data, after which the structure is fixed. */
    private @Nullable CbfCoordinates coordinates;

    CbfReader(CbfLines lines, Consumer<String> warnings) {
        this.lines = lines;
        this.warnings = warnings;
    }

    CbfProblem read() {
        readVersion();
        while (lines.advance()) {
            String keyword = lines.keyword();
            if (keyword.equals("CHANGE")) {
                warnings.accept(lines.place() + ": CHANGE starts a sequence of problems. Only the first is solved.");
                break;
            }
            if (!seen.add(keyword)) {
                throw lines.fault("the section " + keyword + " appears twice. Merge the two.");
            }
            if (!readStructure(keyword)) {
                readData(keyword);
            }
        }
        if (!seen.contains("OBJSENSE")) {
            throw new InputException(lines.place(0) + ": there is no OBJSENSE. Add that section, with MIN or MAX.");
        }
        lines.release();
        return new CbfProblem(build(), maximises);
    }

    private void readVersion() {
        if (!lines.advance() || !lines.keyword().equals("VER")) {
            throw lines.fault("a CBF file starts with VER, and this one does not. Check that it is the right file;"
                    + " 'gridcone export' writes a feeder's problem as CBF.");
        }
        seen.add("VER");
        long version = lines.expect(1, "the version").whole(0);
        if (version < 1) {
            throw lines.fault("there is no version " + version + " of CBF. Correct VER.");
        }
        if (version > NEWEST_VERSION) {
            warnings.accept(lines.place() + ": CBF version " + version + " is read as version " + NEWEST_VERSION + ".");
        }
    }

    private boolean readStructure(String keyword) {
        Runnable section = switch (keyword) {
            case "OBJSENSE" -> this::readSense;
            case "VAR" -> () -> variables.readScalars(lines);
            case "CON" -> () -> rows.readScalars(lines);
            case "PSDVAR" -> () -> variables.readMatrices(lines, keyword);
            case "PSDCON" -> () -> rows.readMatrices(lines, keyword);
            case "INT" -> () -> refuseUnlessEmpty(1, "integer variables (INT)", "a mixed-integer solver");
            case "POWCONES", "POW*CONES" ->
                () -> refuseUnlessEmpty(2, "power cones (" + keyword + ")", "a solver that has them");
            default -> null;
        };
        if (section == null) {
            return false;
        }
        if (coordinates != null && (keyword.endsWith("VAR") || keyword.endsWith("CON"))) {
            throw lines.fault(keyword + " comes after the data. Move it above the first ...COORD section.");
        }
        section.run();
        return true;
    }

    private void readSense() {
        String sense = lines.expect(1, "MIN or MAX").word(0);
        maximises = sense.equals("MAX");
        if (!maximises && !sense.equals("MIN")) {
            throw lines.fault("OBJSENSE is " + lines.quoted() + ". Write MIN or MAX.");
        }
    }

    private void refuseUnlessEmpty(int fields, String what, String cure) {
        if (lines.expect(fields, "the number of " + what).whole(0) != 0) {
            throw lines.fault(what + " are not supported by any backend. Use " + cure + ".");
        }
    }

    private void readData(String keyword) {
        CbfCoordinates data = coordinates();
        IntSupplier objective = () -> data.objectiveRow;
        IntSupplier constant = () -> data.constantColumn;
        IntSupplier row = () -> rows.scalar(lines, 0);
        switch (keyword) {
            case "OBJBCOORD" ->
                data.add(
                        data.objectiveRow,
                        data.constantColumn,
                        lines.expect(1, "the objective's constant").value(),
                        lines.number());
            case "OBJACOORD" -> readEntries(keyword, 2, objective, () -> variables.scalar(lines, 0));
            case "OBJFCOORD" -> readEntries(keyword, 4, objective, () -> variables.matrixEntry(lines, 0, 1));
            case "ACOORD" -> readEntries(keyword, 3, row, () -> variables.scalar(lines, 1));
            case "BCOORD" -> readEntries(keyword, 2, row, constant);
            case "FCOORD" -> readEntries(keyword, 5, row, () -> variables.matrixEntry(lines, 1, 2));
            case "HCOORD" ->
                readEntries(keyword, 5, () -> rows.matrixEntry(lines, 0, 2), () -> variables.scalar(lines, 1));
            case "DCOORD" -> readEntries(keyword, 4, () -> rows.matrixEntry(lines, 0, 1), constant);
            default ->
                throw lines.fault("expected a keyword of the format, but found " + lines.quoted()
                        + ". Correct this line, or the count at the top of the section above.");
        }
    }

    private void readEntries(String keyword, int fields, IntSupplier row, IntSupplier column) {
        CbfCoordinates data = coordinates();
        int count = lines.expect(1, "the number of coordinates").count(0, MOST_COORDINATES, "coordinates");
        lines.requireAtMost(data.size() + count, MOST_COORDINATES, "coordinates");
        String what = "one of the " + count + " coordinates of " + keyword + " (" + fields + " numbers)";
        boolean inMatrix = fields > 3;
        for (int k = 0; k < count; k++) {
            lines.expect(fields, what);
            // Off the diagonal a matrix holds √2 M10, and <F, X> has 2 F10 X10 = √2 F10 · √2 X10.
            boolean offDiagonal = inMatrix && lines.whole(fields - 3) != lines.whole(fields - 2);
            data.add(
                    row.getAsInt(),
                    column.getAsInt(),
                    lines.value() * (offDiagonal ? Math.sqrt(2) : 1),
                    lines.number());
        }
    }

    private CbfCoordinates coordinates() {
        if (coordinates == null) {
            coordinates = new CbfCoordinates(rows.size(), variables.size());
        }
        return coordinates;
    }

    private ConicProblem build() {
        CbfCoordinates data = coordinates();
        data.refuseRepeats(lines);
        ConicProblem.Builder problem = ConicProblem.builder();
        data.declareObjective(problem, maximises ? -1 : 1);
        rows.writeCones(problem, first -> data.rowsFrom(first, problem));
        variables.writeCones(problem, first -> new CbfCone.Entries() {
            @Override
            public double constant(int entry) {
                return 0;
            }

            @Override
            public void addTerms(int entry, double weight) {
                problem.term(first + entry, weight);
            }
        });
        try {
            return problem.build();
        } catch (IllegalArgumentException overflow) {
            throw new InputException(
                    lines.place(0) + ": its numbers are too large to compute with. Scale the problem.", overflow);
        }
    }
}
