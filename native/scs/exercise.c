/* Drives the shim down each of its paths, for ci/sanitize.sh. Every array is on the heap at its exact length, so that
 * the address sanitizer sees a step past any end. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../shim.h"

enum { N = 2, M = 8, NONZEROS = 5 };

static void *copy(const void *data, size_t size) {
    void *heap = malloc(size);
    if (!heap) {
        abort();
    }
    return memcpy(heap, data, size);
}

#define COPY(type, ...) ((type *)copy((type[]){__VA_ARGS__}, sizeof((type[]){__VA_ARGS__})))

typedef struct {
    const char *name;
    double cost, ceiling, ceiling_slope, iterations, seconds, warm;
    int zero_rows, expected;
    const char *options; /* at most two, whose values are 1.2 and 2 */
} Case;

/* Minimise cost · t subject to u = 1, t ≤ ceiling (at a slope of 1), t ≥ |(3, 4)| and t ≥ exp(u): t = 5. */
static int passes(Case test) {
    int *shape = COPY(int, N, M, test.zero_rows, 1, 1, 1, 3);
    int *starts = COPY(int, 0, 3, NONZEROS);
    int *rows = COPY(int, 1, 2, 7, 0, 5);
    double *values = COPY(double, test.ceiling_slope, -1, -1, 1, -1);
    double *b = COPY(double, 1, test.ceiling, 0, 3, 4, 0, 1, 0);
    double *c = COPY(double, test.cost, 0);
    double *settings = COPY(double, 1e-9, test.iterations, test.seconds, test.warm, test.warm, 1.2, 2);
    char *options = copy(test.options, strlen(test.options) + 1);
    double *x = COPY(double, [N - 1] = 1);
    double *y = COPY(double, [M - 1] = 1);
    double *s = COPY(double, [M - 1] = 1);
    double *report = COPY(double, [REPORT_LENGTH - 1] = 0);

    const int status = gridcone_solve(shape, starts, rows, values, b, c, settings, options, x, y, s, report);
    const int passed = status == test.expected && (status != STATUS_OPTIMAL || fabs(x[0] - 5) < 1e-6);
    printf("%s %s (status %d)\n", passed ? "ok    " : "FAILED", test.name, status);

    void *arrays[] = {shape, starts, rows, values, b, c, settings, options, x, y, s, report};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++) {
        free(arrays[i]);
    }
    return passed;
}

int main(void) {
    const Case cases[] = {
        {"optimal", 1, 9, 1, 1e5, 0, 0, 1, STATUS_OPTIMAL, ""},
        {"warm start", 1, 9, 1, 1e5, 0, 1, 1, STATUS_OPTIMAL, ""},
        {"infeasible", 1, 2, 1, 1e5, 0, 0, 1, STATUS_INFEASIBLE, ""},
        {"unbounded", -1, 9, -1, 1e5, 0, 0, 1, STATUS_UNBOUNDED, ""},
        {"iteration limit", 1, 9, 1, 2, 0, 0, 1, STATUS_ITERATION_LIMIT, ""},
        {"iteration limit while infeasible", 1, 2, 1, 20, 0, 0, 1, STATUS_ITERATION_LIMIT, ""},
        {"time limit", 1, 9, 1, 1e5, 1e-9, 0, 1, STATUS_TIME_LIMIT, ""},
        {"cones that do not match the rows", 1, 9, 1, 1e5, 0, 0, 2, STATUS_FAILED, ""},
        {"data that is not finite", 1, 9, NAN, 1e5, 0, 0, 1, STATUS_FAILED, ""},
        {"an option", 1, 9, 1, 1e5, 0, 0, 1, STATUS_OPTIMAL, "alpha "},
        {"an option that wins over a setting", 1, 9, 1, 1e5, 0, 0, 1, STATUS_ITERATION_LIMIT, "alpha max_iters "},
        {"an unknown option", 1, 9, 1, 1e5, 0, 0, 1, STATUS_FAILED, "alpha max "},
    };
    int all = gridcone_interface() == GRIDCONE_INTERFACE && strlen(gridcone_version()) > 0;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        all &= passes(cases[i]);
    }
    return all ? EXIT_SUCCESS : EXIT_FAILURE;
}
