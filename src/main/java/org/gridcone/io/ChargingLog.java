package org.gridcone.io;

import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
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
     */
    public record Options(Optional<DateOrder> dateOrder, Optional<ZoneId> zone) {
        public static final Options DEFAULT = new Options(Optional.empty(), Optional.empty());
    }

    /** Reads an ACN-Data JSON file, or a table with arrival, departure and energy. */
    public static ChargingLog read(String path, Options options, Consumer<String> warnings) {
        TableFile file = TableFile.open(path);
        boolean json = AcnFile.isJson(file.text());
        List<LogRow> rows = json ? AcnFile.read(path, file.text()) : LogTable.read(file, warnings);
        if (json && file.isLegacy()) {
            TextFiles.warnOfCodePage(path, rows.stream().map(LogRow::station), warnings);
        }
        return new LogRows(path, options, warnings).toLog(rows);
    }

    public int unusableRows() {
        return unusable.values().stream().mapToInt(List::size).sum();
    }
}
