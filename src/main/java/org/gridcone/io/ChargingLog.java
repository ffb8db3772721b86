package org.gridcone.io;

import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.chargelog.AcnFile;
import org.gridcone.io.internal.chargelog.LogRow;
import org.gridcone.io.internal.chargelog.LogRows;
import org.gridcone.io.internal.chargelog.LogTable;
import org.gridcone.io.internal.table.TableFile;
import org.gridcone.io.internal.text.TextFiles;

/**
 * A record of real charging sessions.
 *
 * @param visits the usable rows, by time of arrival; there is at least one
 * @param unusable the places of the other rows, by what is wrong with them
 * @param zone that of the local clock, if the options or the log name one for all its times
 */
public record ChargingLog(
        String source, List<Visit> visits, Map<String, List<String>> unusable, Optional<ZoneId> zone) {

    /** A log whose clock is known only by the offsets of its times. */
    public ChargingLog(String source, List<Visit> visits, Map<String, List<String>> unusable) {
        this(source, visits, unusable, Optional.empty());
    }

    /**
     * One vehicle's stay, with its times on the local clock.
     *
     * @param place where the file has it, such as {@code "line 12"}
     * @param station empty if the log names none
     * @param bus likewise
     */
    public record Visit(
            String place, String station, String bus, OffsetDateTime arrival, OffsetDateTime departure, double kwh) {}

    /** The order of the parts of a date that is all numbers and does not start with a full year. */
    public enum DateOrder {
        DMY,
        MDY,
        YMD
    }

    /**
     * What a log may leave unsaid.
     *
     * @param zone that of the local clock, and of any time that names none
     * @param columns a table's, as {@code NAME=HEADING} or {@code NAME=NUMBER} with commas between them
     * @param sheet a workbook's, by name or by number from 1
     * @param decimalMark {@code point} or {@code comma}, for numbers such as {@code 1,200}
     * @param swapsDayAndMonth whether to exchange them on days 1 to 12, to undo what a spreadsheet did
     */
    public record Options(
            Optional<DateOrder> dateOrder,
            Optional<ZoneId> zone,
            Optional<String> columns,
            Optional<String> sheet,
            Optional<String> decimalMark,
            boolean swapsDayAndMonth) {
        public static final Options DEFAULT = new Options(Optional.empty(), Optional.empty());

        public Options(Optional<DateOrder> dateOrder, Optional<ZoneId> zone) {
            this(dateOrder, zone, Optional.empty(), Optional.empty(), Optional.empty(), false);
        }

        /** With a table's columns named, as in {@code arrival=Von,duration_min=3,energy_wh=4}. Others are left out. */
        public Options withColumns(String named) {
            return new Options(dateOrder, zone, Optional.of(named), sheet, decimalMark, swapsDayAndMonth);
        }
    }

    /** Reads an ACN-Data JSON file, or a table with arrival, departure and energy. */
    public static ChargingLog read(String path, Options options, Consumer<String> warnings) {
        TableFile file = TableFile.open(path);
        boolean json = AcnFile.isJson(file.text());
        if (json
                && Stream.of(options.columns, options.sheet, options.decimalMark)
                        .anyMatch(Optional::isPresent)) {
            throw new InputException(path + ": --log-columns, --log-sheet and --log-decimal-mark apply to a table, and"
                    + " this is JSON. Leave them out.");
        }
        List<LogRow> rows = json ? AcnFile.read(path, file.text()) : LogTable.read(file, options, warnings);
        if (json && file.isLegacy()) {
            TextFiles.warnOfCodePage(path, rows.stream().map(LogRow::station), warnings);
        }
        return new LogRows(path, options, warnings).toLog(rows);
    }

    public int unusableRows() {
        return unusable.values().stream().mapToInt(List::size).sum();
    }
}
