package org.gridcone.io.internal.linetable;

import static org.gridcone.io.internal.text.TextFiles.quote;

import java.util.List;
import org.gridcone.io.internal.network.Complex;
import org.gridcone.io.internal.table.Column;
import org.gridcone.io.internal.table.Header.Field;
import org.gridcone.io.internal.table.Row;
import org.gridcone.io.internal.table.Table;
import org.gridcone.io.internal.table.TableOptions;
import org.gridcone.io.internal.table.TableOptions.Option;
import org.gridcone.io.internal.table.Unit;
import org.gridcone.io.internal.table.Unit.Kind;
import org.gridcone.io.internal.text.Remarks;
import org.jspecify.annotations.Nullable;

/** The impedances of a table of lines: in ohms, per unit, or per length beside a column of lengths. */
final class ImpedanceColumns {
    private static final Kind[] KINDS = {Kind.IMPEDANCE, Kind.IMPEDANCE_PER_KM, Kind.PER_UNIT};

    static final Column RESISTANCE = Column.number(
            "r_ohm",
            "r r1 rij brr res resistance resistancer lineresistance branchresistance rline widerstand wirkwiderstand resistanz weerstand",
            KINDS);
    static final Column REACTANCE = Column.number(
            "x_ohm",
            "x x1 xij brx xl react reactance reactancex linereactance branchreactance xline reaktanz blindwiderstand reactantie",
            KINDS);
    static final Column LENGTH = Column.number(
            "length_km",
            "length len linelength distance lange laenge leitungslange leitungslaenge longueur lengte l+ +",
            Kind.LENGTH);

    /** A column, with the unit that it is read in. */
    private record Part(Field field, Unit unit) {
        boolean isPerLength() {
            return unit.kind == Kind.IMPEDANCE_PER_KM;
        }
    }

    final TableUnits units;

    private final Table table;
    private final Part resistance;
    private final Part reactance;
    private final @Nullable Part length;

    ImpedanceColumns(Table table, TableOptions options, Remarks remarks) {
        this.table = table;
        Unit chosen = options.unit(Option.IMPEDANCE_UNIT, RESISTANCE, "ohm, ohm/km, ohm/m, ohm/mi, ohm/kft and pu");
        boolean hasBase = options.number(Option.BASE_MVA).isPresent();
        Kind wanted = chosen != Unit.UNSTATED ? chosen.kind : hasBase ? Kind.PER_UNIT : Kind.IMPEDANCE;
        List<Field> resistances = table.all(RESISTANCE);
        List<Field> reactances = table.all(REACTANCE);
        Field r = pick(resistances, reactances, wanted);
        Field x = pick(reactances, resistances, wanted);
        if (chosen == Unit.UNSTATED) {
            chosen = r.unit() != Unit.UNSTATED ? r.unit() : x.unit();
            chosen = chosen != Unit.UNSTATED ? chosen : assume(hasBase, remarks);
        } else if (r.unit() != Unit.UNSTATED && r.unit() != chosen) {
            throw table.headingRefusal(
                    "--impedance-unit contradicts the heading " + quote(r.heading()) + ". Leave it out.");
        }
        resistance = new Part(r, r.unit() == Unit.UNSTATED ? chosen : r.unit());
        reactance = new Part(x, x.unit() == Unit.UNSTATED ? chosen : x.unit());
        if ((resistance.unit == Unit.PER_UNIT) != (reactance.unit == Unit.PER_UNIT) && !hasBase) {
            throw table.refusal("one impedance is per unit and the other is not. Give --base-mva and --kv.");
        }
        units = new TableUnits(options, resistance.unit == Unit.PER_UNIT);
        length = resistance.isPerLength() || reactance.isPerLength() ? length(options) : null;
    }

    /** Of one quantity in several units, the kind that is wanted or else the kind that its partner has. */
    private Field pick(List<Field> fields, List<Field> partners, Kind wanted) {
        List<Field> paired = fields.stream()
                .filter(field -> partners.stream().anyMatch(other -> other.unit().kind == field.unit().kind))
                .toList();
        List<Field> left = paired.isEmpty() ? fields : paired;
        List<Field> preferred =
                left.stream().filter(field -> field.unit().kind == wanted).toList();
        if (preferred.isEmpty() && left.stream().map(Field::unit).distinct().count() > 1) {
            throw table.refusal("the impedances are given in several units. Choose one with --impedance-unit.");
        }
        return table.only(preferred.isEmpty() ? left : preferred);
    }

    private Unit assume(boolean hasBase, Remarks remarks) {
        if (!table.all(LENGTH).isEmpty()) {
            throw table.refusal("the impedances have no unit and stand beside lengths, so they may be for the whole"
                    + " line or per length. Say which with --impedance-unit ohm or --impedance-unit ohm/km.");
        }
        remarks.add("impedances with no unit are read as " + (hasBase ? "per unit" : "ohms")
                + "; --impedance-unit names another");
        return hasBase ? Unit.PER_UNIT : Unit.OHM;
    }

    private Part length(TableOptions options) {
        Field field = table.optional(LENGTH);
        if (field == null) {
            throw table.headingRefusal(
                    "the impedances are per length, but no column gives lengths. Name one length_km or length_m.");
        }
        Unit chosen = options.unit(Option.LENGTH_UNIT, LENGTH, "km, m, mi, kft and ft");
        if (field.unit() == Unit.UNSTATED && chosen == Unit.UNSTATED) {
            throw table.refusal("the column " + quote(field.heading()) + " has no unit. Give it with --length-unit.");
        }
        if (field.unit() != Unit.UNSTATED && chosen != Unit.UNSTATED && chosen != field.unit()) {
            throw table.headingRefusal(
                    "--length-unit contradicts the heading " + quote(field.heading()) + ". Leave it out.");
        }
        return new Part(field, chosen == Unit.UNSTATED ? field.unit() : chosen);
    }

    boolean usesLengths() {
        return length != null;
    }

    /** In ohms, or per unit if the table is. */
    Complex written(Row row) {
        return new Complex(whole(row, resistance) * resistance.unit.size, whole(row, reactance) * reactance.unit.size);
    }

    /** In the feeder's units. */
    Complex impedance(Row row) {
        return new Complex(
                whole(row, resistance) * units.impedance(table, resistance.field, resistance.unit),
                whole(row, reactance) * units.impedance(table, reactance.field, reactance.unit));
    }

    private double whole(Row row, Part part) {
        double value = table.number(row, part.field);
        if (length == null || !part.isPerLength()) {
            return value;
        }
        double km = table.number(row, length.field) * length.unit.size;
        if (km < 0) {
            throw table.refusal(row, "the length is negative. Correct it.");
        }
        return value * km;
    }
}
