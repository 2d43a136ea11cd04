/* The threshold of a root-LDPC ensemble, on a Gaussian channel that does not fade. */
#ifndef LACUNA_API_ROOT_THRESHOLD_H
#define LACUNA_API_ROOT_THRESHOLD_H

#include "api/reading.h"

lac_status root_threshold_operation(const call *in, const ensemble *code, const char *channel_text,
                                    expr_graph *graph);

#endif
