package org.gridcone.benchmarks;

/**
 * One measured figure beside its target.
 *
 * @param evidence the times behind the figure
 */
record Line(String what, String measured, String target, Mark mark, String evidence) {
    /** How a figure stands. */
    enum Mark {
        MET("met"),
        MISSED("MISSED"),
        /** Shown for context, or not measured. */
        NONE("-");

        private final String label;

        Mark(String label) {
            this.label = label;
        }

        static Mark of(boolean met) {
            return met ? MET : MISSED;
        }

        @Override
        public String toString() {
            return label;
        }
    }

    static Line atLeast(String what, double ratio, int target, String evidence) {
        return new Line(what, times(ratio), ">= " + target + "x", Mark.of(ratio >= target), evidence);
    }

    static Line atMost(String what, double ratio, int target, String evidence) {
        return new Line(what, times(ratio), "<= " + target + "x", Mark.of(ratio <= target), evidence);
    }

    static Line context(String what, String measured, String evidence) {
        return new Line(what, measured, "", Mark.NONE, evidence);
    }

    static String times(double ratio) {
        return Double.isFinite(ratio) ? Measure.format(ratio < 10 ? "%.2fx" : "%.0fx", ratio) : "none";
    }

    @Override
    public String toString() {
        return Measure.format("%-64s %10s %8s  %-6s  %s", what, measured, target, mark, evidence);
    }
}
