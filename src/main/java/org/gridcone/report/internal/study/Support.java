package org.gridcone.report.internal.study;

import java.util.Comparator;
import java.util.stream.Stream;
import org.gridcone.report.internal.page.Page.Tone;

/** Whether data bear a claim out, from best to worst for the claim. */
enum Support {
    BORNE_OUT("Borne out", Tone.GOOD),
    UNDECIDED("Too few data to tell", Tone.UNSURE),
    NOT_BORNE_OUT("Not borne out", Tone.BAD);

    final String label;
    final Tone tone;

    Support(String label, Tone tone) {
        this.label = label;
        this.tone = tone;
    }

    static Support of(boolean shown, boolean refuted) {
        if (shown) {
            return BORNE_OUT;
        }
        return refuted ? NOT_BORNE_OUT : UNDECIDED;
    }

    /** A claim of several parts stands only if all do, and falls if one does. */
    static Support ofAll(Stream<Support> parts) {
        return parts.max(Comparator.naturalOrder()).orElse(UNDECIDED);
    }

    /**
     * That a quantity is zero to within a margin. An interval that merely includes zero does not show this, or the
     * fewest runs would prove the most.
     */
    static Support ofNegligible(Interval quantity, double margin) {
        return of(
                quantity.low() >= -margin && quantity.high() <= margin,
                (quantity.low() > 0 || quantity.high() < 0) && Math.abs(quantity.value()) > margin);
    }

    Support negated() {
        return of(this == NOT_BORNE_OUT, this == BORNE_OUT);
    }
}
