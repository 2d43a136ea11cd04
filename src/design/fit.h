/* Curve fitting for nonsystematic RA codes on modulated channels, after ten Brink and Kramer. Their
 * Gaussian messages would promise more than capacity, so the curves come from density evolution. It
 * runs on a sample, and every result is an estimate. */
#ifndef LACUNA_DESIGN_FIT_H
#define LACUNA_DESIGN_FIT_H

#include "sim/information.h"
#include "sim/measure.h"

typedef struct {
    lac_context *context;
    measurement how; /* its level is that of the last fit */
    ensemble *code;  /* its bit side is the result */
    int max_degree;
    int distinct; /* the most degrees to use, or 0 for any number */
    double rate;
} curve_fit;

/* The highest rate at how.esn0_db. LAC_BAD_INPUT, with the reason, if nothing is feasible. */
lac_status fit_at_level(curve_fit *fit);

/* The lowest level, from how.esn0_db, at which the rate is reached. */
lac_status fit_for_rate(curve_fit *fit, double rate);

/* Sets a check side of degree 1 and one other degree. */
lac_status fit_choose_checks(curve_fit *fit);

/* The Es/N0 at which the tunnel opens, searched from how.esn0_db. */
lac_status fitted_threshold(estimate *level, lac_context *context, measurement how,
                            const profile *code);

/* Refuses what the receivers cannot take, and checks with which decoding cannot start. */
lac_status require_startable(lac_context *context, const profile *code);

#endif
