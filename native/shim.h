/* The interface of every native backend. Solver structs stay on this side; Java passes flat arrays.
 * NativeBackend.java and clarabel/src/lib.rs mirror this file: change all three, and the interface version, together. */
#ifndef GRIDCONE_SHIM_H
#define GRIDCONE_SHIM_H

#ifdef _WIN32
#define GRIDCONE_EXPORT __declspec(dllexport)
#else
#define GRIDCONE_EXPORT __attribute__((visibility("default")))
#endif

enum { GRIDCONE_INTERFACE = 2 };

/* The result of gridcone_solve. */
enum {
    STATUS_OPTIMAL,
    STATUS_INACCURATE,
    STATUS_INFEASIBLE,
    STATUS_UNBOUNDED,
    STATUS_ITERATION_LIMIT,
    STATUS_TIME_LIMIT,
    STATUS_FAILED
};

/* Places in `shape`. Rows come as zero, nonnegative, second-order, then exponential cones. The size of each second-order
 * cone follows, from SHAPE_LENGTH on. */
enum {
    SHAPE_VARIABLES,
    SHAPE_ROWS,
    SHAPE_ZERO_ROWS,
    SHAPE_NONNEGATIVE_ROWS,
    SHAPE_SECOND_ORDER_CONES,
    SHAPE_EXPONENTIAL_CONES,
    SHAPE_LENGTH
};

/* Places in `settings`. 0 seconds is no limit; a scale of 0 is the solver's own; WARM is 1 if x, y and s hold a start.
 * The value of each option follows, from SETTING_LENGTH on. */
enum { SETTING_TOLERANCE, SETTING_ITERATIONS, SETTING_SECONDS, SETTING_WARM, SETTING_SCALE, SETTING_LENGTH };

/* Places in `report`. A scale of 0 means that the solver has none. */
enum { REPORT_ITERATIONS, REPORT_SETUP_SECONDS, REPORT_SOLVE_SECONDS, REPORT_SCALE, REPORT_LENGTH };

GRIDCONE_EXPORT int gridcone_interface(void);

/* The solver's version, as a static string. */
GRIDCONE_EXPORT const char *gridcone_version(void);

/* Minimises c'x subject to A x + s = b, s in K, with A in compressed columns and sorted rows. Writes only x, y, s and
 * report, keeps no state and prints nothing to standard output, so it may run on many threads at once.
 * `options` names settings of the solver's own, each followed by a space. They win over `settings`. The caller has
 * checked their values, and an unknown name fails the solve. */
GRIDCONE_EXPORT int gridcone_solve(int *shape, int *column_starts, int *row_indices, double *values, double *b, double *c,
                                   const double *settings, const char *options, double *x, double *y, double *s,
                                   double *report);

#endif
