package org.gridcone.io.internal.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.text.Limit;
import org.gridcone.io.internal.text.TextFiles;
import org.jspecify.annotations.Nullable;

/** Reads the cells of an .xlsx workbook. A formula gives the value that was saved with it, and is never evaluated. */
final class Workbooks {
    /** As in {@code h:mm}, {@code [h]:mm:ss} and {@code mm:ss}, perhaps after a locale. */
    private static final Pattern TIME_FORMAT = Pattern.compile("(?i)(\\[\\$[^]]*])?\\[?(h+|m+)]?\\\\?:[ms]");

    private final String path;
    private long rows;
    private long cells;

    private Workbooks(String path) {
        this.path = path;
    }

    static List<TableFile.Sheet> read(String path, byte[] bytes) {
        try {
            checkUnpackedSize(path, bytes);
            return withFormatsIfSound(path, bytes);
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library reports damage by many kinds of unchecked exception.
            throw new InputException(
                    path + ": this is not an .xlsx workbook, or it is damaged. Save it again as .xlsx or as CSV.", e);
        }
    }

    /** Formats only tell a duration from a number, so a workbook whose styles are missing or odd is read without. */
    private static List<TableFile.Sheet> withFormatsIfSound(String path, byte[] bytes) throws IOException {
        try {
            return new Workbooks(path).sheets(bytes, true);
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            return new Workbooks(path).sheets(bytes, false);
        }
    }

    /** By unpacking, since the sizes that an archive states may be false. */
    private static void checkUnpackedSize(String path, byte[] bytes) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long size = 0;
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                try (InputStream in = zip.getInputStream(entry)) {
                    for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                        size += read;
                        Limit.UNPACKED_BYTES.check(size, path);
                    }
                }
            }
        }
    }

    private List<TableFile.Sheet> sheets(byte[] bytes, boolean formats) throws IOException {
        try (ReadableWorkbook workbook =
                new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(formats, false))) {
            List<Sheet> all = workbook.getSheets().toList();
            if (all.isEmpty()) {
                throw new IOException("no sheets");
            }
            Limit.TABLES.check(all.size(), path);
            List<TableFile.Sheet> sheets = new ArrayList<>();
            for (Sheet sheet : all) {
                String source = all.size() == 1 ? path : path + ", sheet " + TextFiles.quote(sheet.getName());
                sheets.add(new TableFile.Sheet(
                        sheet.getName(), new Grid(source, Grid.SHEET, rows(sheet)), workbook.isDate1904()));
            }
            return sheets;
        }
    }

    private List<Row> rows(Sheet sheet) throws IOException {
        List<Row> filled = new ArrayList<>();
        try (Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream()) {
            for (Iterator<org.dhatim.fastexcel.reader.Row> each = stream.iterator(); each.hasNext(); ) {
                org.dhatim.fastexcel.reader.Row next = each.next();
                Limit.COLUMNS.check(next.getCellCount(), path);
                Row row = Row.of(
                        next.getRowNum(),
                        next.stream().map(Workbooks::text).toList(),
                        next.stream().map(Workbooks::stored).toList());
                cells += row.width();
                Limit.CELLS.check(cells, path);
                if (row.width() > 0) {
                    Limit.ROWS.check(++rows, path);
                    filled.add(row);
                }
            }
        }
        return filled;
    }

    private static Row.Stored stored(@Nullable Cell cell) {
        if (cell == null || !(cell.getValue() instanceof Number)) {
            return Row.Stored.TEXT;
        }
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
        return TIME_FORMAT.matcher(format).lookingAt() ? Row.Stored.TIME : Row.Stored.NUMBER;
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (cell.getType() == CellType.FORMULA && cell.getValue() == null) {
            // Shown as written, so that a number that was never worked out is refused and not taken for a blank.
            return "=" + cell.getFormula();
        }
        return Objects.requireNonNullElse(cell.getType() == CellType.STRING ? cell.getText() : cell.getRawValue(), "");
    }
}
