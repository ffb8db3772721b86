package org.gridcone.cli.internal.run;

import java.nio.file.Path;
import java.util.Optional;
import org.gridcone.cli.internal.common.Text;
import org.gridcone.cli.internal.common.TextTable;
import org.gridcone.internal.Phases;
import org.gridcone.io.JsonObject;
import org.gridcone.study.CriticalRate;
import org.gridcone.study.Curve;
import org.gridcone.study.Estimate;
import org.gridcone.study.NetworkResult;
import org.gridcone.study.Point;
import org.gridcone.study.StudyResult;
import org.jspecify.annotations.Nullable;

/** A sweep or a reproduction, as text or JSON. */
record StudyText(StudyResult result, Path folder) {

    String backend() {
        return result.settings().getOrDefault("backend", "");
    }

    JsonObject document() {
        JsonObject document = JsonObject.document()
                .put("backend", backend())
                .put("phases", result.phases())
                .put("settings", result.settings())
                .put("runs", result.runs())
                .put("resumedRuns", result.resumedRuns())
                .put("threads", result.threads())
                .put("seconds", result.elapsed().toMillis() / 1e3)
                .put("runSeconds", result.runTime().toMillis() / 1e3);
        return RunText.withCounts(document, result.counts())
                .put("table", folder.resolve("points.csv"))
                .put("report", folder.resolve("report.html"))
                .put("networks", result.networks().stream().map(StudyText::json).toList())
                .put(
                        "acComparison",
                        result.acComparison().stream().map(StudyText::json).toList());
    }

    String text() {
        StringBuilder text = new StringBuilder();
        if (!result.isReproduction()) {
            text.append(points(result.networks().get(0))).append('\n');
        }
        TextTable critical = new TextTable(
                3, "network", "model", "protocol", "critical rate (95%)", "peak of chi (95%)", "capacity");
        result.networks().forEach(network -> addCritical(network, critical));
        result.acComparison().forEach(network -> addCritical(network, critical));
        text.append(critical);
        if (result.networks().stream()
                .flatMap(network -> network.curves().stream())
                .anyMatch(curve -> curve.critical().isEmpty())) {
            text.append("A critical rate needs rates on both sides of it, and runs long enough to tell them apart.\n");
        }
        if (result.phases() == Phases.EACH) {
            text.append("Solved phase by phase: every verdict is local, and the capacity is no proved bound.\n");
        }
        return text + "\n"
                + Text.format(
                        "Runs:      %,d, of which %,d were already stored; %.1f s on %s\n",
                        result.runs(),
                        result.resumedRuns(),
                        result.elapsed().toMillis() / 1e3,
                        Text.count(result.threads(), "thread", "threads"))
                + "Solves:    " + RunText.counts(result.counts(), backend()) + "\n"
                + Text.printable("Written:   " + folder.resolve("points.csv") + ", " + folder.resolve("report.html"))
                + "\n";
    }

    private static TextTable points(NetworkResult network) {
        TextTable table = new TextTable(1, "protocol", "rate", "eta", "chi", "Gini", "mean charging time");
        for (Curve curve : network.curves()) {
            for (Point point : curve.points()) {
                table.row(
                        curve.protocol().toString(),
                        Text.number(point.rate()),
                        interval(point.eta(), "%.4f"),
                        interval(point.chi(), "%.2f"),
                        interval(point.gini(), "%.3f"),
                        interval(point.meanChargingTime(), "%.2f"));
            }
        }
        return table;
    }

    private static void addCritical(NetworkResult network, TextTable table) {
        for (Curve curve : network.curves()) {
            table.row(
                    network.feeder().name(),
                    network.physics().toString(),
                    curve.protocol().toString(),
                    interval(curve.critical()),
                    interval(curve.chiPeak()),
                    Text.number(network.capacity().orElse(Double.NaN)));
        }
    }

    private static String interval(Estimate estimate, String format) {
        if (Double.isNaN(estimate.mean())) {
            return "n/a";
        }
        return Text.format(format, estimate.mean())
                + (Double.isNaN(estimate.halfWidth()) ? "" : " ± " + Text.format(format, estimate.halfWidth()));
    }

    private static String interval(Optional<CriticalRate> estimate) {
        return estimate.map(rate -> Text.format("%.4g (%.4g to %.4g)", rate.value(), rate.low(), rate.high()))
                .orElse("not in range");
    }

    private static JsonObject json(NetworkResult network) {
        return new JsonObject()
                .put("network", network.feeder().name())
                .put("model", network.physics())
                .put("capacity", network.capacity())
                .put("protocols", network.curves().stream().map(StudyText::json).toList());
    }

    private static JsonObject json(Curve curve) {
        return new JsonObject()
                .put("protocol", curve.protocol())
                .put("criticalRate", json(curve.critical()))
                .put("chiPeak", json(curve.chiPeak()))
                .put("points", curve.points().stream().map(StudyText::json).toList());
    }

    private static @Nullable JsonObject json(Optional<CriticalRate> estimate) {
        return estimate.map(rate -> new JsonObject()
                        .put("value", rate.value())
                        .put("low", rate.low())
                        .put("high", rate.high())
                        .put("method", rate.method()))
                .orElse(null);
    }

    private static JsonObject json(Point point) {
        return new JsonObject()
                .put("rate", point.rate())
                .put("runs", point.runs().size())
                .put("horizon", point.horizon())
                .put("eta", point.eta().mean())
                .put("etaCi", point.eta().halfWidth())
                .put("chi", point.chi().mean())
                .put("chiCi", point.chi().halfWidth())
                .put("gini", point.gini().mean())
                .put("giniCi", point.gini().halfWidth())
                .put("meanChargingTime", point.meanChargingTime().mean())
                .put("meanChargingTimeCi", point.meanChargingTime().halfWidth());
    }
}
