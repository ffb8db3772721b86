package org.gridcone.io.internal.table;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.gridcone.feeder.InputException;
import org.jspecify.annotations.Nullable;

/** What the user said of a network's tables, as readers ask for it. Immutable. */
public final class TableOptions {
    public static final TableOptions NONE = new TableOptions(new EnumMap<>(Option.class), List.of());

    /** The options, named as on the command line. */
    public enum Option {
        KV,
        ROOT,
        LOADS,
        SHEET,
        LOADS_SHEET,
        BASE_MVA,
        IMPEDANCE_UNIT,
        LENGTH_UNIT,
        LOAD_UNIT,
        COLUMNS,
        LOADS_COLUMNS,
        DECIMAL_MARK;

        public String flag() {
            return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    private final Map<Option, String> values;

    private final List<String> opened;

    private TableOptions(Map<Option, String> values, List<String> opened) {
        this.values = values;
        this.opened = opened;
    }

    /** The lines to take out, as {@code --open} names them. That applies to every format. */
    public List<String> opened() {
        return opened;
    }

    public TableOptions withOpen(List<String> lines) {
        return new TableOptions(
                values, Stream.concat(opened.stream(), lines.stream()).toList());
    }

    /** The unit that an option gives a column; {@code UNSTATED} if the option is absent. */
    public Unit unit(Option option, Column column, String examples) {
        String text = values.get(option);
        Unit unit = text == null ? Unit.UNSTATED : column.unit(Column.squash(text));
        if (unit == null) {
            throw new InputException(option.flag() + " must be one of " + examples + ", not '" + text + "'.");
        }
        return unit;
    }

    @Nullable
    public String text(Option option) {
        return values.get(option);
    }

    public OptionalDouble number(Option option) {
        String value = values.get(option);
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(Double.parseDouble(value));
    }

    /** The layout as these options describe it, of which this one names its columns. */
    public Layout describe(Layout layout, Option columns) {
        return layout.namedBy(columns.flag(), text(columns))
                .markedBy(Option.DECIMAL_MARK.flag(), text(Option.DECIMAL_MARK));
    }

    /** Refuses every option but these, for a format such as "a MATPOWER case". */
    public void allowOnly(String source, String format, Option... allowed) {
        for (Option option : values.keySet()) {
            if (!List.of(allowed).contains(option)) {
                throw new InputException(
                        source + ": " + option.flag() + " does not apply to " + format + ". Leave the option out.");
            }
        }
    }

    public TableOptions withPositive(Option option, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new InputException(option.flag() + " must be a positive number, not " + value + ".");
        }
        return with(option, Double.toString(value));
    }

    public TableOptions with(Option option, String value) {
        Map<Option, String> changed = new EnumMap<>(Option.class);
        changed.putAll(values);
        changed.put(option, value);
        return new TableOptions(changed, opened);
    }
}
