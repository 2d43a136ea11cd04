/* The picture of a simulation. */
#ifndef LACUNA_API_ERROR_PLOT_H
#define LACUNA_API_ERROR_PLOT_H

#include "api/source.h"
#include "api/sweep.h"

/* --plot: the error rates, with the threshold of the code's ensemble and the Shannon limit, or with
 * the outage limit. */
lac_status draw_error_rates(const call *in, const channel_sweep *sweep, const tally *counts,
                            const code_source *source, const fmpq_t rate, uint32_t counted_bits);

#endif
