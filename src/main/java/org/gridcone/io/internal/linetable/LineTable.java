package org.gridcone.io.internal.linetable;

import static org.gridcone.io.internal.linetable.ImpedanceColumns.LENGTH;
import static org.gridcone.io.internal.linetable.ImpedanceColumns.REACTANCE;
import static org.gridcone.io.internal.linetable.ImpedanceColumns.RESISTANCE;
import static org.gridcone.io.internal.linetable.LoadColumns.POWER_FACTOR;
import static org.gridcone.io.internal.linetable.LoadColumns.REACTIVE;
import static org.gridcone.io.internal.linetable.LoadColumns.REAL;
import static org.gridcone.io.internal.text.TextFiles.quote;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.gridcone.feeder.Admittance;
import org.gridcone.feeder.Branch;
import org.gridcone.io.internal.network.Complex;
import org.gridcone.io.internal.table.BusIds;
import org.gridcone.io.internal.table.Column;
import org.gridcone.io.internal.table.Grid;
import org.gridcone.io.internal.table.Header;
import org.gridcone.io.internal.table.Header.Field;
import org.gridcone.io.internal.table.Layout;
import org.gridcone.io.internal.table.Row;
import org.gridcone.io.internal.table.Table;
import org.gridcone.io.internal.table.TableOptions;
import org.gridcone.io.internal.table.Unit;
import org.gridcone.io.internal.table.Unit.Kind;
import org.gridcone.io.internal.text.Limit;
import org.gridcone.io.internal.text.Remarks;
import org.jspecify.annotations.Nullable;

/** A table with a row for each line. */
final class LineTable {
    private static final Column FROM = end(
            "from",
            "from fr start source src parent send sending sendingend upstream origin von desde anfang anfangs van",
            "fbus fb bus1 node1 busa nodea busi nodei source? start? origin? f? i? ni? de? depart? origine? amont? noeuddedepart noeuddepart noeudamont noeudorigine beginknoop beginknooppunt");
    private static final Column TO = end(
            "to",
            "to end target destination dst child receive receiving receivingend downstream nach hasta bis ende ziel vers naar",
            "tbus tb bus2 node2 busb nodeb busj nodej target? end? t? j? nf? nj? a? tot? arrivee? extremite? aval? noeuddarrivee noeudarrivee noeudaval noeudextremite eindknoop eindknooppunt");
    // MATPOWER's rateA is in MVA, so it must not be taken for "rate" in amperes.
    private static final Column RATING = Column.number(
            "max_a",
            "ratea max maxi imax maxcurrent currentmax currentlimit ratedcurrent currentrating ampacity rating rate limit"
                    + " capacity smax maxs normamps amps nennstrom bemessungsstrom strombelastbarkeit belastbarkeit maxstrom"
                    + " courantmax courantadmissible intensitemax intensiteadmissible maxstroom nominalestroom belastbaarheid",
            Kind.CURRENT,
            Kind.APPARENT_POWER,
            Kind.PER_UNIT);
    private static final Column CHARGING =
            Column.number("b_us", "b brb susceptance charging", Kind.ADMITTANCE, Kind.PER_UNIT);
    private static final Column TAP = Column.number("tap", "tap ratio tapratio");
    private static final Column PARALLEL = Column.number("parallel", "parallel circuits");

    /** Where the row's load is, in a table that has its loads listed beside its lines. */
    static final Column LOAD_BUS = Column.text("bus", Column.combined("- load", "bus node", "- no nr id number"));

    static final Layout LAYOUT = new Layout(
            "lines",
            List.of(FROM, TO, RESISTANCE, REACTANCE),
            List.of(
                    LOAD_BUS,
                    REAL,
                    REACTIVE,
                    POWER_FACTOR,
                    RATING,
                    LENGTH,
                    CHARGING,
                    TAP,
                    PARALLEL,
                    Column.STATUS,
                    NameColumns.NAME),
            List.of(
                    List.of(FROM, TO, RESISTANCE, REACTANCE),
                    List.of(FROM, TO, RESISTANCE, REACTANCE, REAL, REACTIVE)));

    /** Tap changers reach about 20%, so a ratio further from 1 is a tap's position, a turns ratio or R/X. */
    private static final double FURTHEST_TAP = 0.3;

    /** A row and its ends. */
    record Line(Row row, String from, String to, boolean inService) {}

    final List<Line> lines;
    final ImpedanceColumns impedances;

    private final Table table;
    private final @Nullable Field rating;
    private final @Nullable Field charging;
    private final @Nullable Field tap;
    private final @Nullable Field parallel;

    LineTable(Table table, TableOptions options, Remarks remarks) {
        this.table = table;
        impedances = new ImpedanceColumns(table, options, remarks);
        rating = table.optional(RATING);
        charging = table.optional(CHARGING);
        tap = table.optional(TAP);
        parallel = table.optional(PARALLEL);
        Field from = table.field(FROM);
        Field to = table.field(TO);
        Field status = table.optional(Column.STATUS);
        // "1.0" is bus 1 only where no id is like "1.1".
        boolean whole = table.rows().stream()
                .allMatch(row -> BusIds.isWhole(table.text(row, from)) && BusIds.isWhole(table.text(row, to)));
        lines = table.rows().stream()
                .map(row -> new Line(row, id(row, from, whole), id(row, to, whole), table.inService(row, status)))
                .toList();
        if (lines.isEmpty()) {
            throw table.refusal("there are no lines under the header. Add a row for each line.");
        }
    }

    /** One end of a line: each of these words with "bus", "node" and the like around it, or one of the others. */
    private static Column end(String name, String words, String others) {
        return Column.text(
                name,
                String.join(
                        " ",
                        others,
                        Column.combined(
                                words, "- bus node end knoten noeud knoop knooppunt", "- no nr id number name?"),
                        Column.combined("bus node knoten noeud knoop knooppunt", words)));
    }

    /** Refuses too many buses before any number is read. */
    static void checkSize(Grid grid, Layout layout) {
        Header header = Header.find(grid, layout);
        if (grid.rows().size() < Limit.BUSES.most || !header.isComplete(layout)) {
            return;
        }
        Set<String> buses = new HashSet<>();
        for (Row row : grid.rows().subList(header.firstRow(), grid.rows().size())) {
            String from = row.cell(header.all(FROM).get(0).index());
            String to = row.cell(header.all(TO).get(0).index());
            if (!row.isComment() && !from.isEmpty() && !to.isEmpty()) {
                buses.add(BusIds.plain(from));
                buses.add(BusIds.plain(to));
                Limit.BUSES.check(buses.size(), grid.source());
            }
        }
    }

    private String id(Row row, Field end, boolean whole) {
        String text = table.filledText(row, end);
        return whole ? BusIds.plain(text) : text;
    }

    Branch branch(Line line) {
        Row row = line.row;
        double circuits = table.number(row, parallel, 1);
        if (circuits < 1 || circuits != Math.rint(circuits)) {
            throw table.refusal(row, "the number of parallel circuits must be a whole number, 1 or more.");
        }
        Complex impedance = impedances.impedance(row).times(1 / circuits);
        Admittance half = new Admittance(0, circuits * power(row, charging, "b_s, b_us or b_pu") / 2);
        // As in MATPOWER, a rating or a ratio of 0 means that there is none.
        double most =
                rating == null || isUnlimited(table.text(row, rating)) ? 0 : power(row, rating, "max_a or max_mva");
        double limit = most == 0 ? Double.POSITIVE_INFINITY : circuits * most;
        double ratio = table.number(row, tap, 0);
        if (ratio != 0 && Math.abs(ratio - 1) > FURTHEST_TAP) {
            throw table.refusal(
                    row,
                    "the tap ratio is " + ratio + ". Give the off-nominal ratio, such as 1.025, or"
                            + " leave the column out if it means something else." + table.adviceWithout(tap));
        }
        return new Branch(
                new Branch.End(line.from, half, limit),
                new Branch.End(line.to, half, limit),
                impedance.re(),
                impedance.im(),
                ratio == 0 ? 1 : ratio,
                table.place(row));
    }

    private static boolean isUnlimited(String text) {
        return !text.startsWith("-")
                && List.of("inf", "infinity", "none", "na", "npera", "nan").contains(Column.squash(text));
    }

    private double power(Row row, @Nullable Field field, String headings) {
        double value = table.number(row, field, 0);
        if (field == null || value == 0) {
            return 0;
        }
        Unit unit = field.unit();
        if (unit == Unit.UNSTATED && List.of("ampacity", "amps", "normamps").contains(Column.squash(field.heading()))) {
            unit = Unit.AMPERE;
        }
        if (unit == Unit.UNSTATED) {
            throw table.refusal("the column " + quote(field.heading()) + " has no unit. Name it " + headings
                    + ", or leave it out." + table.adviceWithout(field));
        }
        return value * impedances.units.power(table, field, unit);
    }
}
