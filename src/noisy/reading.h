/* Evaluates the parameters of a noisy channel, and reads its table. */
#ifndef LACUNA_NOISY_READING_H
#define LACUNA_NOISY_READING_H

#include "noisy/memoryless.h"

/* `rate` is for Eb/N0, and may be NULL. */
lac_status noisy_from_spec(noisy_channel *result, expr_graph *graph, const channel_spec *spec,
                           const fmpq *rate);

#endif
