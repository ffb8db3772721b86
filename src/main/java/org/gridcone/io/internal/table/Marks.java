package org.gridcone.io.internal.table;

import static org.gridcone.io.internal.table.DecimalMark.OPEN;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gridcone.io.internal.table.Header.Field;
import org.gridcone.io.internal.text.Numerals;
import org.gridcone.io.internal.text.Quantity;

/** Settles whether the mark in {@code 1,200} or {@code 1.200} is decimal: by its column, or else by the whole table. */
final class Marks {
    /** What some numbers show. */
    private static final class Evidence {
        /** Some can be read only with a decimal point. */
        private boolean point;
        /** Some can be read only with a decimal comma. */
        private boolean comma;
        /** Some other than zero have no mark. */
        private boolean bare;
        /** Some that can be read either way end in zero. */
        private boolean padded;
        /** Some that can be read either way do not end in three zeros. */
        private boolean uneven;

        private void add(String number) {
            if (isAmbiguous(number)) {
                padded |= number.endsWith("0");
                uneven |= !number.endsWith("000");
            } else if (number.contains(".") || number.contains(",")) {
                boolean withPoint = Numerals.fits(number, '.');
                point |= withPoint;
                comma |= !withPoint;
            } else {
                bare |= !number.equals("0");
            }
        }

        private boolean showsMark() {
            return point || comma;
        }

        /** A program that pads 12.5 to 12.500 would not leave 800 bare. */
        private boolean looksGrouped() {
            return bare && padded;
        }
    }

    private final Map<Integer, Evidence> byColumn = new HashMap<>();
    private final Evidence all = new Evidence();
    private final Grid grid;

    Marks(Grid grid, List<Field> fields, List<Row> rows) {
        this.grid = grid;
        for (Field field : fields) {
            Evidence column = new Evidence();
            for (Row row : field.column().numeric ? rows : List.<Row>of()) {
                Quantity quantity = row.isStoredNumber(field.index()) ? null : Quantity.parse(row.cell(field.index()));
                if (quantity != null) {
                    column.add(quantity.number());
                }
            }
            all.point |= column.point;
            all.comma |= column.comma;
            byColumn.put(field.index(), column);
        }
    }

    static boolean isAmbiguous(String number) {
        return (number.contains(".") || number.contains(","))
                && Numerals.fits(number, '.')
                && Numerals.fits(number, ',');
    }

    /** The decimal mark with which to read an {@linkplain #isAmbiguous ambiguous} number, or {@code OPEN}. */
    char decimal(String number, Field field, Magnitude magnitude) {
        char written = number.contains(",") ? ',' : '.';
        char other = written == ',' ? '.' : ',';
        Evidence column = byColumn.getOrDefault(field.index(), all);
        if (magnitude == Magnitude.WHOLE && !column.showsMark()) {
            return column.uneven || column.bare ? other : OPEN;
        }
        Evidence shown = column.showsMark() ? column : all;
        if (shown.showsMark()) {
            char mark = shown.point ? '.' : ',';
            // Where there are no thousands, the other mark is more likely a slip than a separator.
            return (shown.point && shown.comma) || (mark == other && magnitude == Magnitude.SMALL) ? OPEN : mark;
        }
        if (magnitude == Magnitude.LARGE) {
            return column.looksGrouped() ? other : OPEN;
        }
        // Semicolons, and numbers that a workbook kept as text, come from where commas are decimal.
        boolean doubtful =
                grid.isSheet() || grid.separator() == ';' || (grid.separator() != ',' && column.looksGrouped());
        return written == '.' && (magnitude == Magnitude.SMALL || !doubtful) ? '.' : OPEN;
    }
}
