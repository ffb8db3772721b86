package org.gridcone.io.internal.table;

import static org.gridcone.io.internal.text.TextFiles.quote;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.table.TableOptions.Option;
import org.gridcone.io.internal.text.Remarks;
import org.gridcone.io.internal.text.TextFiles;
import org.jspecify.annotations.Nullable;

/**
 * A file of text or a workbook, in which a table of a given layout can be found however it was saved. Every tabular
 * input comes through here.
 *
 * @param text empty for a workbook
 * @param isLegacy whether the text's code page had to be assumed
 * @param sheets empty for text
 */
public record TableFile(String path, String text, boolean isLegacy, List<Sheet> sheets) {

    /** A sheet of a workbook, with its cells as text. Old Macs count its days from 1904, and not from 1900. */
    public record Sheet(String name, Grid grid, boolean from1904) {}

    public static TableFile open(String path) {
        return of(path, TextFiles.bytes(path));
    }

    public static TableFile of(String path, byte[] bytes) {
        if (TextFiles.startsWith(bytes, 'P', 'K', 3, 4)) {
            return new TableFile(path, "", false, Workbooks.read(path, bytes));
        }
        if (TextFiles.startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new InputException(
                    path + ": this is an old .xls workbook, or one with a password. Save it as plain .xlsx or as CSV.");
        }
        return new TableFile(path, TextFiles.decode(path, bytes), TextFiles.isLegacy(bytes), List.of());
    }

    /** The table of this layout, of which a workbook must have only one. */
    public Table table(Layout layout, Consumer<String> warnings) {
        return table(sheets.isEmpty() ? split(layout) : onlySheet(layout, "Keep one."), layout, warnings);
    }

    /** The table of this layout, on the sheet that the option names if it is given. */
    public Table table(Layout layout, TableOptions options, Option sheetOption, Consumer<String> warnings) {
        return table(grid(layout, options, sheetOption), layout, warnings);
    }

    /** The cells among which that table is to be found. */
    public Grid grid(Layout layout, TableOptions options, Option sheetOption) {
        return grid(layout, sheetOption.flag(), options.text(sheetOption));
    }

    /** The same, with the option that names the sheet and its value if it was given. */
    public Grid grid(Layout layout, String flag, @Nullable String name) {
        if (sheets.isEmpty() && name != null) {
            throw new InputException(path + ": " + flag + " does not apply to a file of text. Leave the option out.");
        }
        if (sheets.isEmpty()) {
            return split(layout);
        }
        return name == null ? onlySheet(layout, "Choose one with " + flag + ".") : named(name);
    }

    public boolean isWorkbook() {
        return !sheets.isEmpty();
    }

    /** Whether this is a workbook with a sheet under this layout's header. */
    public boolean hasSheet(Layout layout) {
        return !headed(layout).isEmpty();
    }

    /** Whether this is text that lacks this layout's header. */
    public boolean isOtherText(Layout layout) {
        return sheets.isEmpty()
                && Stream.of(Separator.values())
                        .noneMatch(separator -> Header.find(separator.preview(path, text), layout)
                                .isComplete(layout));
    }

    private List<Sheet> headed(Layout layout) {
        return sheets.stream()
                .filter(sheet -> {
                    Header header = Header.find(sheet.grid, layout);
                    return header.isComplete(layout)
                            && (!header.headings().isEmpty() || layout.named().isGiven());
                })
                .toList();
    }

    private Grid onlySheet(Layout layout, String cure) {
        List<Sheet> found = headed(layout);
        List<Sheet> filled =
                sheets.stream().filter(sheet -> !sheet.grid.rows().isEmpty()).toList();
        if (found.size() == 1 || filled.size() <= 1) {
            return (!found.isEmpty() ? found : !filled.isEmpty() ? filled : sheets).get(0).grid;
        }
        throw new InputException(path + ": "
                + (found.isEmpty()
                        ? "none of the sheets " + names(filled) + " has the header " + Layout.names(layout.required())
                        : "the sheets " + names(found) + " all hold " + layout.contents())
                + ". " + cure
                + (found.isEmpty() && !layout.named().flag.isEmpty()
                        ? " Name its columns with " + layout.named().flag + "; without that, its headings are shown."
                        : ""));
    }

    private Grid named(String name) {
        for (Sheet sheet : sheets) {
            if (sheet.name.strip().equalsIgnoreCase(name.strip())) {
                return sheet.grid;
            }
        }
        for (int i = 0; i < sheets.size(); i++) {
            if (name.equals(String.valueOf(i + 1))) {
                return sheets.get(i).grid;
            }
        }
        throw new InputException(path + ": there is no sheet " + quote(name) + ". Name one of " + names(sheets) + ".");
    }

    private static String names(List<Sheet> sheets) {
        return Remarks.listed(sheets.stream().map(sheet -> quote(sheet.name)).toList());
    }

    /** The right separator is the one that reveals the header. Counting marks would be misled by decimal commas. */
    private Grid split(Layout layout) {
        // Where none does, the refusal is to show the columns as well as it can.
        Separator best = Stream.of(Separator.values())
                .filter(separator -> separator.parts(path, text))
                .findFirst()
                .orElse(Separator.COMMA);
        int bestScore = 0;
        for (Separator separator : Separator.values()) {
            Header header = Header.find(separator.preview(path, text), layout);
            // One row that happens to split into values is weaker evidence than headings.
            int score =
                    Math.max(0, 2 * header.score(layout) - (header.headings().isEmpty() ? 1 : 0));
            if (score > bestScore) {
                // Under a single heading, a space is part of a name.
                best = separator == Separator.SPACES && header.headings().size() == 1 ? Separator.COMMA : separator;
                bestScore = score;
            }
            if (score == 2 * layout.required().size()) {
                break;
            }
        }
        return best.split(path, text);
    }

    public Table table(Grid grid, Layout layout, Consumer<String> warnings) {
        Header header = Header.find(grid, layout);
        if (header.isComplete(layout) && layout.named().fault(header).isEmpty()) {
            Table table = new Table(grid, header, layout, warnings);
            if (isLegacy) {
                Stream<String> ids = header.fields().stream()
                        .filter(field -> !field.column().numeric)
                        .flatMap(field -> table.rows().stream().map(row -> table.text(row, field)));
                TextFiles.warnOfCodePage(path, ids, warnings);
            }
            return table;
        }
        throw Headings.notFound(grid, header, layout);
    }
}
