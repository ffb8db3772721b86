package org.gridcone.io.internal.linetable;

import static org.gridcone.io.internal.text.TextFiles.quote;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.gridcone.feeder.Branch;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.FeederBuilder;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.Physics;
import org.gridcone.feeder.internal.Equipment;
import org.gridcone.feeder.internal.Names;
import org.gridcone.io.internal.linetable.LineTable.Line;
import org.gridcone.io.internal.network.Complex;
import org.gridcone.io.internal.network.Switching;
import org.gridcone.io.internal.table.BusIds;
import org.gridcone.io.internal.table.Column;
import org.gridcone.io.internal.table.Grid;
import org.gridcone.io.internal.table.Header.Field;
import org.gridcone.io.internal.table.Layout;
import org.gridcone.io.internal.table.Row;
import org.gridcone.io.internal.table.Table;
import org.gridcone.io.internal.table.TableFile;
import org.gridcone.io.internal.table.TableOptions;
import org.gridcone.io.internal.table.TableOptions.Option;
import org.gridcone.io.internal.text.Limit;
import org.gridcone.io.internal.text.Remarks;
import org.gridcone.io.internal.text.TextFiles;
import org.jspecify.annotations.Nullable;

/** Makes a feeder of a table of lines, and perhaps a table of loads. */
public final class TableReader {
    /** Squashed headings that only label a row, so that leaving them out is worth no warning. */
    private static final Pattern LABEL = Pattern.compile(
            "(branch|line|section|cable|load|bus|row|serial|sl|sr|s|br)?(no|nr|number|id|name|index)?|notes?|comments?"
                    + "|remarks?|bemerkung(en)?|remarques?|opmerking(en)?|description|label|unnamed\\d*|\\d*");

    /** Squashed headings that end in a unit of power. */
    private static final Pattern POWER = Pattern.compile(".*[km](w|wp|va|var)");

    /** A unit of power as a word anywhere in a heading. */
    private static final Pattern POWER_WORD = Pattern.compile("(?i)(?<![a-z])[km](w|wp|va|var)(?![a-z])");

    private final String name;
    private final TableOptions options;
    private final Consumer<String> warnings;
    private final Table table;
    private final Remarks remarks;
    private final LineTable lineTable;
    private final FeederBuilder builder;
    private final Names names = new Names();
    private final Switching switching;
    private final Set<String> buses = new LinkedHashSet<>();

    TableReader(String name, Table table, TableOptions options, Consumer<String> warnings) {
        this.name = name;
        this.options = options;
        this.warnings = warnings;
        this.table = table;
        remarks = new Remarks(table.source());
        switching = new Switching(name, names);
        checkColumns(table, remarks);
        lineTable = new LineTable(table, options, remarks);
        builder = Feeder.builder(name, lineTable.impedances.units.powerUnit()).named(names);
        for (Line line : lineTable.lines) {
            buses.add(line.from());
            buses.add(line.to());
        }
        Limit.BUSES.check(buses.size(), name);
        NameColumns.ofLines(table, lineTable, names);
    }

    /** Reads the network in a file of text or a workbook. */
    static Feeder read(TableFile file, TableOptions options, Consumer<String> warnings) {
        Layout layout = options.describe(LineTable.LAYOUT, Option.COLUMNS);
        Grid grid = file.grid(layout, options, Option.SHEET);
        LineTable.checkSize(grid, layout);
        Table lines = file.table(grid, layout, warnings);
        return new TableReader(file.path(), lines, options, warnings).read(file);
    }

    /** Builds the feeder; the file, if there is one, may have the loads on another sheet. */
    Feeder read(@Nullable TableFile file) {
        LoadColumns beside = new LoadColumns(table, lineTable.impedances.units, options, remarks);
        Table loads = separateLoads(file, beside.isEmpty());
        if (loads != null && !beside.isEmpty()) {
            remarks.add("its own loads give way to those of " + loads.source());
        }
        Field loadBus = loads == null && !beside.isEmpty() ? table.optional(LineTable.LOAD_BUS) : null;
        Set<Line> loaded = new HashSet<>();
        List<Branch> branches = new ArrayList<>();
        for (Line line : lineTable.lines) {
            if (line.inService()) {
                branches.add(lineTable.branch(line));
            }
            if (loads == null && beside.hasLoad(line.row())) {
                addLoad(loadBus == null ? line.to() : bus(table, line.row(), loadBus), beside.power(line.row()));
                loaded.add(line);
            }
        }
        if (loads != null) {
            addLoads(loads);
        }
        double kv = options.number(Option.KV).orElse(Double.NaN);
        buses.forEach(bus -> builder.nominalKv(bus, kv));
        refuseIdle(Option.LENGTH_UNIT, lineTable.impedances.usesLengths(), "impedances per length");
        refuseIdle(Option.LOAD_UNIT, loads != null || !beside.isEmpty(), "loads");
        Feeder feeder = build(branches);
        for (Line line : lineTable.lines) {
            if (loadBus == null
                    && loaded.contains(line)
                    && feeder.parent(feeder.indexOf(line.from())) == feeder.indexOf(line.to())) {
                remarks.add(
                        "a row's load is put at its 'to' bus, even where the row points towards the root",
                        table.place(line.row()));
            }
        }
        remarks.report(warnings);
        return feeder;
    }

    private void addLoad(String bus, Complex power) {
        builder.load(bus, power.re(), power.im());
        switching.load(bus, power.re(), power.im());
    }

    private Feeder build(List<Branch> branches) {
        String root = root();
        branches.forEach(switching::add);
        switching.source(root);
        Set<String> opened = switching.open(options.opened(), false, remarks);
        List<Branch> closed = branches.stream()
                .filter(branch -> !opened.contains(branch.place()))
                .toList();
        closed.forEach(builder::branch);
        remarkIfFed(root, closed);
        builder.root(root).usualPhysics(BuiltIns.isPaperFeeder(name, lineTable) ? Physics.PAPER : Physics.AC);
        try {
            return builder.build(new Equipment(names));
        } catch (InputException refusal) {
            throw switching.advised(refusal);
        }
    }

    private void refuseIdle(Option option, boolean used, String what) {
        if (!used && options.text(option) != null) {
            throw table.refusal(option.flag() + " does not apply, as there are no " + what + ". Leave it out.");
        }
    }

    private @Nullable Table separateLoads(@Nullable TableFile file, boolean needed) {
        Layout layout = options.describe(LoadColumns.LAYOUT, Option.LOADS_COLUMNS);
        String path = options.text(Option.LOADS);
        if (path != null) {
            return TableFile.open(path).table(layout, options, Option.LOADS_SHEET, warnings);
        }
        refuseIdle(Option.LOADS_SHEET, file != null, "sheets");
        refuseIdle(
                Option.LOADS_COLUMNS,
                file != null && file.sheets().size() > 1,
                "loads from --loads or on another sheet");
        boolean asked = options.text(Option.LOADS_SHEET) != null || options.text(Option.LOADS_COLUMNS) != null;
        if (file == null || !(asked || (needed && file.hasSheet(layout)))) {
            return null;
        }
        Table loads = file.table(layout, options, Option.LOADS_SHEET, warnings);
        if (options.text(Option.LOADS_SHEET) == null) {
            remarks.add("the loads are taken from " + loads.source());
        }
        return loads;
    }

    private void addLoads(Table loads) {
        Remarks about = new Remarks(loads.source());
        checkColumns(loads, about);
        if (loads.rows().isEmpty()) {
            about.add("it has no rows, so there is no base load");
        }
        LoadColumns columns = new LoadColumns(loads, lineTable.impedances.units, options, about);
        Field id = loads.field(BusIds.COLUMN);
        Field status = loads.optional(Column.STATUS);
        NameColumns.ofLoads(loads, row -> bus(loads, row, id), names);
        Set<String> seen = new HashSet<>();
        for (Row row : loads.rows()) {
            String bus = bus(loads, row, id);
            if (loads.inService(row, status) && columns.hasLoad(row)) {
                addLoad(bus, columns.power(row));
                if (!seen.add(bus)) {
                    about.add("several loads at one bus are added up", "bus " + names.busLabel(bus));
                }
            }
        }
        about.report(warnings);
    }

    private String bus(Table in, Row row, Field id) {
        return BusIds.resolve(in.filledText(row, id), buses::contains, name, in.source() + ", " + in.place(row));
    }

    private String root() {
        String named = options.text(Option.ROOT);
        if (named != null) {
            return BusIds.resolve(TextFiles.trim(named), buses::contains, name, "--root");
        }
        return lineTable.lines.get(0).from();
    }

    private void remarkIfFed(String first, List<Branch> closed) {
        Set<String> fed = closed.stream().map(branch -> branch.to().bus()).collect(Collectors.toSet());
        if (options.text(Option.ROOT) == null && fed.contains(first)) {
            List<String> unfed =
                    buses.stream().filter(bus -> !fed.contains(bus)).toList();
            remarks.add("the root is bus " + first + ", the first row's 'from', though another row leads to it; "
                    + (unfed.size() == 1
                            ? "give --root " + unfed.get(0) + " if that bus is the source"
                            : "--root names another"));
        }
    }

    /** A column that is not understood is left out with a warning, unless it holds a power. */
    private static void checkColumns(Table table, Remarks remarks) {
        if (!table.assumedColumns().isEmpty()) {
            remarks.add("there is no header, so the columns are taken in the order of " + table.assumedColumns());
        }
        for (String heading : table.otherHeadings()) {
            String squashed = Column.squash(heading);
            if (POWER.matcher(squashed).matches() || POWER_WORD.matcher(heading).find()) {
                throw table.headingRefusal(
                        "the column " + quote(heading) + " holds a power, but not one that gridcone knows."
                                + " Name base loads as p_kw and q_kvar (negative generates) and ratings as max_a or max_kva,"
                                + " or leave it out.");
            }
            if (!LABEL.matcher(squashed).matches() && !NameColumns.reads(table, heading)) {
                remarks.add("columns that are not understood are left out", quote(heading));
            }
        }
    }
}
