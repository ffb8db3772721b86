package org.gridcone.io.internal.linetable;

import static org.gridcone.io.internal.text.TextFiles.quote;

import java.util.List;
import org.gridcone.io.internal.network.Bases;
import org.gridcone.io.internal.network.Complex;
import org.gridcone.io.internal.table.BusIds;
import org.gridcone.io.internal.table.Column;
import org.gridcone.io.internal.table.Header.Field;
import org.gridcone.io.internal.table.Layout;
import org.gridcone.io.internal.table.Row;
import org.gridcone.io.internal.table.Table;
import org.gridcone.io.internal.table.TableOptions;
import org.gridcone.io.internal.table.TableOptions.Option;
import org.gridcone.io.internal.table.Unit;
import org.gridcone.io.internal.table.Unit.Kind;
import org.gridcone.io.internal.text.Remarks;
import org.jspecify.annotations.Nullable;

/** The base loads of a table, whether beside its lines or in a table of their own. */
final class LoadColumns {
    static final Column REAL = Column.number(
            "p_kw",
            "p pd pl pload loadp pdemand load demand power realpower activepower realload activeload realpowerload"
                    + " activepowerload activedemand realpowerdemand activepowerdemand baseload peakload"
                    + " wirkleistung wirklast leistung last+ puissance puissanceactive charge+ vermogen actiefvermogen werkelijkvermogen belasting+ +",
            Kind.REAL_POWER,
            Kind.PER_UNIT);
    static final Column REACTIVE = Column.number(
            "q_kvar",
            "q qd ql qload loadq qdemand reactivepower reactiveload reactivepowerload reactivedemand reactivepowerdemand load+ demand+ baseload+ peakload+"
                    + " blindleistung blindlast puissancereactive blindvermogen reactiefvermogen last+ charge+ belasting+ +",
            Kind.REACTIVE_POWER,
            Kind.PER_UNIT);
    static final Column POWER_FACTOR =
            Column.number("pf", "pf powerfactor cosphi cosφ leistungsfaktor facteurdepuissance arbeidsfactor");

    /** A table with a row for each load. */
    static final Layout LAYOUT = new Layout(
            "loads",
            List.of(BusIds.COLUMN, REAL),
            List.of(REACTIVE, POWER_FACTOR, Column.STATUS, NameColumns.NAME),
            List.of(List.of(BusIds.COLUMN, REAL, REACTIVE), List.of(BusIds.COLUMN, REAL)));

    private final Table table;
    private final TableUnits units;
    private final Remarks remarks;
    private final Unit chosen;
    private final @Nullable Field real;
    private final @Nullable Field reactive;
    private final @Nullable Field powerFactor;

    LoadColumns(Table table, TableUnits units, TableOptions options, Remarks remarks) {
        this.table = table;
        this.remarks = remarks;
        this.units = units;
        chosen = options.unit(Option.LOAD_UNIT, REAL, "W, kW, MW and pu");
        real = table.optional(REAL);
        reactive = table.optional(REACTIVE);
        powerFactor = table.optional(POWER_FACTOR);
        if (chosen != Unit.UNSTATED && real != null && real.unit() != Unit.UNSTATED && real.unit() != chosen) {
            throw table.headingRefusal(
                    "--load-unit contradicts the heading " + quote(real.heading()) + ". Leave it out.");
        }
    }

    boolean isEmpty() {
        return real == null && reactive == null;
    }

    boolean hasLoad(Row row) {
        return value(row, real) != 0 || value(row, reactive) != 0;
    }

    Complex power(Row row) {
        double p = value(row, real);
        double q = value(row, reactive);
        if (reactive == null && powerFactor != null && p != 0) {
            double factor = table.number(row, powerFactor);
            if (factor == 0 || Math.abs(factor) > 1) {
                throw table.refusal(row, "the power factor is " + factor + ". Give one above 0 and at most 1.");
            }
            q = p * Bases.reactivePerReal(factor);
        }
        return new Complex(p, q);
    }

    private double value(Row row, @Nullable Field field) {
        double value = table.number(row, field, 0);
        if (field == null || value == 0) {
            return 0;
        }
        Unit unit = field.unit() == Unit.UNSTATED ? chosen : field.unit();
        if (unit == Unit.UNSTATED) {
            // Real and reactive power side by side are on one scale.
            Field other = field.equals(real) ? reactive : real;
            String scale = "as kW and kvar";
            unit = Unit.KILOWATT;
            if (other != null && other.unit() != Unit.UNSTATED) {
                scale = "on the scale of " + quote(other.heading());
                unit = other.unit();
            }
            remarks.add("loads with no unit are read " + scale + "; --load-unit or the heading names another");
        }
        return value * units.power(table, field, unit);
    }
}
