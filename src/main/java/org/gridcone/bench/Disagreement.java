package org.gridcone.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds entrants whose answers to one problem cannot both be right. */
final class Disagreement {
    private Disagreement() {}

    /** A sentence for each pair of entrants on each workload, with the first problem on which they differ. */
    static List<String> among(List<Result> results) {
        Map<Subject, List<Result>> bySubject = results.stream()
                .collect(Collectors.groupingBy(Result::subject, LinkedHashMap::new, Collectors.toList()));
        List<String> found = new ArrayList<>();
        for (List<Result> rivals : bySubject.values()) {
            for (int one = 0; one < rivals.size(); one++) {
                for (int other = one + 1; other < rivals.size(); other++) {
                    compare(rivals.get(one), rivals.get(other), found);
                }
            }
        }
        return found;
    }

    private static void compare(Result one, Result other, List<String> found) {
        int problems = Math.min(one.attempts().size(), other.attempts().size());
        int[] differing = IntStream.range(0, problems)
                .filter(k -> contradict(one.attempts().get(k), other.attempts().get(k)))
                .toArray();
        if (differing.length > 0) {
            int first = differing[0];
            found.add(String.format(
                    Locale.ROOT,
                    "%s: %s and %s disagree on %d of %d problems; on problem %d they give %s and %s",
                    one.subject().label(),
                    one.entrant().label(),
                    other.entrant().label(),
                    differing.length,
                    problems,
                    first + 1,
                    answer(one.attempts().get(first)),
                    answer(other.attempts().get(first))));
        }
    }

    private static boolean contradict(Attempt one, Attempt other) {
        if (one.hasObjective() && other.hasObjective()) {
            return Math.abs(one.objective() - other.objective()) > one.margin() + other.margin();
        }
        return isConclusive(one) && isConclusive(other) && !answer(one).equals(answer(other));
    }

    private static boolean isConclusive(Attempt attempt) {
        return attempt.hasObjective() || List.of("infeasible", "unbounded").contains(attempt.status());
    }

    private static String answer(Attempt attempt) {
        return attempt.hasObjective() ? String.format(Locale.ROOT, "%.9g", attempt.objective()) : attempt.status();
    }
}
