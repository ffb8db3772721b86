package org.gridcone.study;

import java.nio.file.Path;
import java.util.List;
import org.gridcone.io.AtomicFiles;
import org.gridcone.io.internal.text.CsvTable;
import org.gridcone.study.Summary.Entry;

/** A study's tables. They hold no time, count or path, so the same plan gives the same bytes by every route. */
final class CsvTables {
    private static final String POINTS = "network,protocol,rate,runs,eta,eta_ci,chi,gini,gini_ci,chi_ci,"
            + "mean_charging_time,mean_charging_time_ci,horizon,model";

    private CsvTables() {}

    static void write(Summary summary, Path folder) {
        AtomicFiles.write(folder.resolve("points.csv"), points(summary.entries(Summary.GRIDS)));
        if (!summary.entries(Summary.AC).isEmpty()) {
            AtomicFiles.write(folder.resolve("ac.csv"), points(summary.entries(Summary.AC)));
        }
        if (!summary.entries(Summary.TRACES).isEmpty()) {
            AtomicFiles.write(folder.resolve("traces.csv"), traces(summary.entries(Summary.TRACES)));
        }
    }

    private static String points(List<Entry> entries) {
        CsvTable table = new CsvTable(POINTS.split(",", -1));
        for (Entry entry : entries) {
            Point point = entry.point();
            table.row(
                    entry.batch().network(),
                    entry.batch().protocol(),
                    point.rate(),
                    point.runs().size(),
                    point.eta().mean(),
                    point.eta().halfWidth(),
                    point.chi().mean(),
                    point.gini().mean(),
                    point.gini().halfWidth(),
                    point.chi().halfWidth(),
                    point.meanChargingTime().mean(),
                    point.meanChargingTime().halfWidth(),
                    point.horizon(),
                    entry.batch().setup().grid().scenario().physics());
        }
        return table.toString();
    }

    private static String traces(List<Entry> entries) {
        CsvTable table = new CsvTable("network", "protocol", "rate", "step", "run", "time", "vehicles");
        for (Entry entry : entries) {
            Batch batch = entry.batch();
            for (int run = 0; run < entry.runs().size(); run++) {
                List<Integer> trace = entry.runs().get(run).trace();
                for (int k = 0; k < trace.size(); k++) {
                    double time = batch.timing().horizon() * k / (trace.size() - 1);
                    table.row(
                            batch.network(),
                            batch.protocol(),
                            batch.rate(),
                            batch.timing().step(),
                            run + 1,
                            time,
                            trace.get(k));
                }
            }
        }
        return table.toString();
    }
}
