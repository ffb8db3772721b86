package org.gridcone.io;

import java.util.List;
import org.gridcone.io.internal.table.TableOptions;
import org.gridcone.io.internal.table.TableOptions.Option;

/** What a network file leaves unsaid. It is immutable, and an option that does not apply to a format is refused. */
public final class ReadOptions {
    public static final ReadOptions DEFAULT = new ReadOptions(TableOptions.NONE);

    final TableOptions values;

    private ReadOptions(TableOptions values) {
        this.values = values;
    }

    /** The nominal line-to-line voltage of a table, in kV. With it powers are in kW. */
    public ReadOptions withKv(double kilovolts) {
        return new ReadOptions(values.withPositive(Option.KV, kilovolts));
    }

    /** The bus that feeds a table's network, in place of the first row's {@code from}. */
    public ReadOptions withRoot(String bus) {
        return new ReadOptions(values.with(Option.ROOT, bus));
    }

    /** A table of base loads by bus, in place of any that the network's table has. */
    public ReadOptions withLoads(String path) {
        return new ReadOptions(values.with(Option.LOADS, path));
    }

    /** The sheet of a workbook that holds the lines, by name or by number from 1. */
    public ReadOptions withSheet(String sheet) {
        return new ReadOptions(values.with(Option.SHEET, sheet));
    }

    /** The sheet that holds the loads, in the file of loads or else in the network's own workbook. */
    public ReadOptions withLoadsSheet(String sheet) {
        return new ReadOptions(values.with(Option.LOADS_SHEET, sheet));
    }

    /** The three-phase power base of a table's per-unit values, in MVA. With it powers are in kW. */
    public ReadOptions withBaseMva(double megavoltAmperes) {
        return new ReadOptions(values.withPositive(Option.BASE_MVA, megavoltAmperes));
    }

    /** The unit of impedances whose heading names none, such as {@code ohm}, {@code ohm/km} or {@code pu}. */
    public ReadOptions withImpedanceUnit(String unit) {
        return new ReadOptions(values.with(Option.IMPEDANCE_UNIT, unit));
    }

    /** The unit of lengths whose heading names none: {@code km}, {@code m}, {@code mi}, {@code kft} or {@code ft}. */
    public ReadOptions withLengthUnit(String unit) {
        return new ReadOptions(values.with(Option.LENGTH_UNIT, unit));
    }

    /** The unit of loads whose heading names none: {@code W}, {@code kW}, {@code MW} or {@code pu}. */
    public ReadOptions withLoadUnit(String unit) {
        return new ReadOptions(values.with(Option.LOAD_UNIT, unit));
    }

    /**
     * The columns of a table of lines, as {@code NAME=HEADING} or {@code NAME=NUMBER} with commas between them:
     * {@code from=ni,to=nf,r_ohm=3,x_ohm=4}. Columns that are not named are left out.
     */
    public ReadOptions withColumns(String columns) {
        return new ReadOptions(values.with(Option.COLUMNS, columns));
    }

    /** The same for the table of loads, as in {@code bus=1,p_kw=PD}. */
    public ReadOptions withLoadsColumns(String columns) {
        return new ReadOptions(values.with(Option.LOADS_COLUMNS, columns));
    }

    /** Which mark is decimal where a number such as {@code 1,200} leaves it open: {@code point} or {@code comma}. */
    public ReadOptions withDecimalMark(String mark) {
        return new ReadOptions(values.with(Option.DECIMAL_MARK, mark));
    }

    /**
     * Takes one more line out, in any format, as to break a loop. It is named by its two buses as {@code FROM-TO}, which
     * also takes out any in parallel, or by its own name.
     */
    public ReadOptions withOpen(String line) {
        return new ReadOptions(values.withOpen(List.of(line)));
    }
}
