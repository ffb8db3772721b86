package org.gridcone.io.internal.linetable;

import static org.gridcone.io.internal.text.TextFiles.quote;

import java.util.OptionalDouble;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.PowerUnit;
import org.gridcone.io.internal.network.Bases;
import org.gridcone.io.internal.table.Header.Field;
import org.gridcone.io.internal.table.Table;
import org.gridcone.io.internal.table.TableOptions;
import org.gridcone.io.internal.table.TableOptions.Option;
import org.gridcone.io.internal.table.Unit;

/** Converts a table's values to the feeder's units, and names the option that a conversion lacks. */
final class TableUnits {
    private final OptionalDouble kv;
    private final OptionalDouble baseMva;

    private final boolean perUnitImpedances;

    TableUnits(TableOptions options, boolean perUnitImpedances) {
        this.perUnitImpedances = perUnitImpedances;
        kv = options.number(Option.KV);
        baseMva = options.number(Option.BASE_MVA);
    }

    PowerUnit powerUnit() {
        return kv.isPresent() || baseMva.isPresent() ? PowerUnit.KILOWATT : PowerUnit.PER_UNIT;
    }

    /** The feeder's impedance for one of this unit, or for one of it over a kilometre. */
    double impedance(Table table, Field field, Unit unit) {
        if (powerUnit() == PowerUnit.PER_UNIT) {
            return unit.size;
        }
        return unit == Unit.PER_UNIT ? 1 / baseKva(table, field) : unit.size / Bases.ohms(kv(table, field));
    }

    /** The feeder's power, current or admittance for one of this unit. All three are powers at nominal voltage. */
    double power(Table table, Field field, Unit unit) {
        return switch (unit.kind) {
            case PER_UNIT -> powerUnit() == PowerUnit.PER_UNIT ? 1 : baseKva(table, field);
            case CURRENT -> Bases.current(unit.size, kv(table, field));
            case ADMITTANCE -> unit.size * Bases.ohms(kv(table, field));
            default -> {
                if (powerUnit() == PowerUnit.PER_UNIT) {
                    throw perUnitImpedances ? needsBase(table, field) : needsKv(table, field);
                }
                yield unit.size;
            }
        };
    }

    private double kv(Table table, Field field) {
        return kv.orElseThrow(() -> needsKv(table, field));
    }

    private double baseKva(Table table, Field field) {
        return Bases.KW_PER_MW * baseMva.orElseThrow(() -> needsBase(table, field));
    }

    private static InputException needsKv(Table table, Field field) {
        return table.refusal("the column " + quote(field.heading())
                + " needs the nominal voltage. Give it in kV, line to line, with --kv.");
    }

    private static InputException needsBase(Table table, Field field) {
        return table.refusal("the column " + quote(field.heading())
                + " needs the power base of the per-unit values. Give it with --base-mva.");
    }
}
