package org.gridcone.report.internal.study;

import java.util.List;
import org.gridcone.report.internal.page.Page;
import org.gridcone.report.internal.page.Table;

/**
 * One of the paper's findings, held against the data.
 *
 * @param criterion how the checks are decided, for the reader
 * @param checks what decides it
 * @param comparisons the same checks on data that the finding is not about
 */
record Finding(String claim, String criterion, List<Check> checks, List<Check> comparisons) {
    /** One part of a finding, with what was measured. */
    record Check(String part, String measured, Support support) {}

    Support support() {
        return Support.ofAll(checks.stream().map(Check::support));
    }

    void appendTo(Page page, int number) {
        page.verdict(support().tone, support().label, number + ". " + claim, () -> {
            page.table(table("Part", checks));
            if (!comparisons.isEmpty()) {
                page.table(table("For comparison; not counted", comparisons));
            }
            page.note("Criterion: " + criterion);
        });
    }

    private static Table table(String heading, List<Check> rows) {
        Table table = new Table(2, heading, "Measured, with 95% interval", "Result");
        rows.forEach(check ->
                table.row(check.part(), check.measured(), check.support().tone.before(check.support().label)));
        return table;
    }
}
