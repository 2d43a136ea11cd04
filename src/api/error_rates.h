/* A point's counts, as rates with intervals. */
#ifndef LACUNA_API_ERROR_RATES_H
#define LACUNA_API_ERROR_RATES_H

#include "api/sweep.h"

/* Adds a row to "points". */
void report_point(json_t *report, const simulation *setup, const channel_sweep *sweep, size_t index,
                  const tally *counts);

#endif
