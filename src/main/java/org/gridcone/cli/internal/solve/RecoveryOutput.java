package org.gridcone.cli.internal.solve;

import java.util.Optional;
import org.gridcone.Recovery;
import org.gridcone.cli.internal.common.AllocationText;
import org.gridcone.cli.internal.common.BaseCommand;
import org.gridcone.cli.internal.common.Text;
import org.gridcone.feeder.Feeder;
import org.gridcone.io.JsonObject;
import org.gridcone.io.internal.solution.SolutionWriter;
import org.gridcone.verify.Allocation;

/** What was recovered beside an answer that cannot be used, as JSON and as text. Both are empty with no search. */
record RecoveryOutput(Optional<Recovery> recovery) {
    static final RecoveryOutput NONE = new RecoveryOutput(Optional.empty());

    Optional<Allocation> allocation() {
        return recovery.flatMap(Recovery::allocation);
    }

    JsonObject addTo(JsonObject document) {
        recovery.ifPresent(made -> made.allocation()
                .ifPresentOrElse(
                        found -> document.put(SolutionWriter.RECOVERED, SolutionWriter.recovered(found)),
                        () -> document.put(SolutionWriter.RECOVERED, null).put("notRecovered", made.reason())));
        return document;
    }

    /** For a failure that prints no text of its own. */
    void printText(BaseCommand command) {
        if (!command.json) {
            command.print(JsonObject::new, () -> text().stripLeading());
        }
    }

    /** Whole lines, after an empty one. */
    String text() {
        return recovery.map(made -> made.allocation()
                        .map(RecoveryOutput::text)
                        .orElseGet(() -> "\nRecovered: nothing, since " + Text.printable(made.reason()) + ".\n"))
                .orElse("");
    }

    private static String text(Allocation found) {
        Feeder feeder = found.feeder();
        String unit = feeder.unit().symbol();
        return "\nRecovered: " + Text.number(found.totalPower()) + " " + unit + " can be delivered, with the verdict "
                + found.verdict() + ". Add --recover to take it as the answer.\n"
                + AllocationText.bound(found)
                + AllocationText.binding(found) + "\n"
                + AllocationText.table(found);
    }
}
