/* Runs a route once, or for each value of a list or a range, into one table and one picture. */
#ifndef LACUNA_API_SWEEP_H
#define LACUNA_API_SWEEP_H

#include "api/routes.h"

/* `options` are the call's own, which a sweep rewrites for each run. */
lac_status run_or_sweep(const call *in, lac_options *options, const route *chosen);

#endif
