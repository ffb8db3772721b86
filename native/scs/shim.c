/* SCS behind the interface of shim.h. */
#include "../shim.h"

#include <math.h>
#include <string.h>

#include "scs.h"

int gridcone_interface(void) { return GRIDCONE_INTERFACE; }

const char *gridcone_version(void) { return scs_version(); }

static int status_of(const ScsInfo *info) {
    switch (info->status_val) {
    case SCS_SOLVED:
        return STATUS_OPTIMAL;
    case SCS_INFEASIBLE:
        return STATUS_INFEASIBLE;
    case SCS_UNBOUNDED:
        return STATUS_UNBOUNDED;
    /* These four are SCS's guesses on reaching a limit, which only the status text names. */
    case SCS_SOLVED_INACCURATE:
    case SCS_INFEASIBLE_INACCURATE:
    case SCS_UNBOUNDED_INACCURATE:
    case SCS_INDETERMINATE:
        return strstr(info->status, "time_limit") ? STATUS_TIME_LIMIT : STATUS_ITERATION_LIMIT;
    default:
        return STATUS_FAILED;
    }
}

static void forget(double *vector, int length) {
    for (int i = 0; i < length; i++) {
        vector[i] = NAN;
    }
}

static ScsSettings settings_of(const double *settings) {
    ScsSettings chosen;
    scs_set_default_settings(&chosen);
    chosen.verbose = 0;
    chosen.acceleration_lookback = 0; /* needs LAPACK */
    chosen.eps_abs = settings[SETTING_TOLERANCE];
    chosen.eps_rel = settings[SETTING_TOLERANCE];
    /* A proof that there is no optimum is held to no less than an optimum is. */
    chosen.eps_infeas = fmin(chosen.eps_infeas, settings[SETTING_TOLERANCE]);
    chosen.max_iters = (scs_int)settings[SETTING_ITERATIONS];
    chosen.time_limit_secs = settings[SETTING_SECONDS];
    if (settings[SETTING_SCALE] > 0) {
        chosen.scale = settings[SETTING_SCALE];
    }
    return chosen;
}

/* Steps over `name` if it is the next of `names`. */
static int is_next(const char **names, const char *name) {
    const size_t length = strlen(name);
    if (strncmp(*names, name, length) != 0) {
        return 0;
    }
    *names += length;
    return 1;
}

#define OPTION(type, field)            \
    if (is_next(&names, #field " ")) { \
        chosen->field = (type)*values; \
        continue;                      \
    }

/* Returns whether every name is known. */
static int set_options(ScsSettings *chosen, const char *names, const double *values) {
    for (; *names; values++) {
        OPTION(scs_int, normalize)
        OPTION(scs_float, scale)
        OPTION(scs_int, adaptive_scale)
        OPTION(scs_int, adaptive_diag_scale)
        OPTION(scs_float, rho_x)
        OPTION(scs_int, max_iters)
        OPTION(scs_float, eps_abs)
        OPTION(scs_float, eps_rel)
        OPTION(scs_float, eps_infeas)
        OPTION(scs_float, alpha)
        OPTION(scs_float, time_limit_secs)
        return 0;
    }
    return 1;
}

int gridcone_solve(int *shape, int *column_starts, int *row_indices, double *values, double *b, double *c,
                   const double *settings, const char *options, double *x, double *y, double *s, double *report) {
    const int n = shape[SHAPE_VARIABLES];
    const int m = shape[SHAPE_ROWS];
    ScsMatrix a = {.x = values, .i = row_indices, .p = column_starts, .m = m, .n = n};
    const ScsData data = {.m = m, .n = n, .A = &a, .b = b, .c = c};
    const ScsCone cone = {.z = shape[SHAPE_ZERO_ROWS],
                          .l = shape[SHAPE_NONNEGATIVE_ROWS],
                          .q = shape + SHAPE_LENGTH,
                          .qsize = shape[SHAPE_SECOND_ORDER_CONES],
                          .ep = shape[SHAPE_EXPONENTIAL_CONES]};
    ScsSettings chosen = settings_of(settings);

    memset(report, 0, REPORT_LENGTH * sizeof *report);
    ScsWork *work = set_options(&chosen, options, settings + SETTING_LENGTH) ? scs_init(&data, &cone, &chosen) : NULL;
    if (!work) {
        return STATUS_FAILED;
    }
    ScsSolution solution = {.x = x, .y = y, .s = s};
    ScsInfo info = {0};
    scs_solve(work, &solution, &info, settings[SETTING_WARM] != 0);
    scs_finish(work);

    const int status = status_of(&info);
    if (status == STATUS_FAILED) {
        return status;
    }
    if (info.status_val == SCS_INFEASIBLE_INACCURATE || info.status_val == SCS_UNBOUNDED_INACCURATE) {
        /* What SCS left is a guessed certificate, not an iterate. */
        forget(x, n);
        forget(y, m);
        forget(s, m);
    }
    report[REPORT_ITERATIONS] = info.iter;
    report[REPORT_SETUP_SECONDS] = info.setup_time / 1e3;
    report[REPORT_SOLVE_SECONDS] = info.solve_time / 1e3;
    report[REPORT_SCALE] = info.scale;
    return status;
}
