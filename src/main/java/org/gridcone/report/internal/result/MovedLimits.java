package org.gridcone.report.internal.result;

import java.util.List;
import org.gridcone.feeder.MovedLimit;
import org.gridcone.report.internal.page.Numbers;
import org.gridcone.report.internal.page.Page;
import org.gridcone.report.internal.page.Table;

/** The limits that a base margin has moved. Every figure of a page rests on them, so they stand near its top. */
final class MovedLimits {
    private MovedLimits() {}

    static void add(Page page, List<MovedLimit> limits) {
        if (limits.isEmpty()) {
            return;
        }
        Table table = new Table(2, "Limit", "At", "Base load", "Was", "Now");
        limits.forEach(limit -> table.row(
                limit.kind().toString(),
                limit.label(),
                limit.format(limit.base()),
                limit.format(limit.from()),
                limit.format(limit.to())));
        page.verdict(
                Page.Tone.UNSURE,
                "Limits moved",
                "The base load leaves too little room, so these figures keep limits that are wider than the network's own.",
                () -> page.folded(
                        Numbers.count(limits.size(), "limit", "limits") + " moved by the base margin", table));
    }
}
