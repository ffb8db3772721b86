package org.gridcone.study;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.gridcone.io.AtomicFiles;
import org.gridcone.io.CsvText;
import org.gridcone.study.Summary.Entry;
import org.gridcone.study.internal.Decimals;

/** A study's tables. They hold no time, count or path, so the same plan gives the same bytes by every route. */
final class CsvTables {
    private static final String POINTS = "network,protocol,rate,runs,eta,eta_ci,chi,gini,gini_ci,chi_ci,"
            + "mean_charging_time,mean_charging_time_ci,horizon,model\n";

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
        StringBuilder table = new StringBuilder(POINTS);
        for (Entry entry : entries) {
            Point point = entry.point();
            table.append(label(entry.batch()))
                    .append(numbers(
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
                            point.horizon()))
                    .append(',')
                    .append(entry.batch().setup().grid().scenario().physics())
                    .append('\n');
        }
        return table.toString();
    }

    private static String traces(List<Entry> entries) {
        StringBuilder table = new StringBuilder("network,protocol,rate,step,run,time,vehicles\n");
        for (Entry entry : entries) {
            Batch batch = entry.batch();
            String label = label(batch);
            for (int run = 0; run < entry.runs().size(); run++) {
                List<Integer> trace = entry.runs().get(run).trace();
                for (int k = 0; k < trace.size(); k++) {
                    double time = batch.timing().horizon() * k / (trace.size() - 1);
                    table.append(label)
                            .append(numbers(batch.rate(), batch.timing().step(), run + 1, time, trace.get(k)))
                            .append('\n');
                }
            }
        }
        return table.toString();
    }

    private static String label(Batch batch) {
        return CsvText.cell(batch.network()) + "," + batch.protocol() + ",";
    }

    private static String numbers(double... values) {
        return DoubleStream.of(values).mapToObj(Decimals::exact).collect(Collectors.joining(","));
    }
}
