/* Memoryless binary symmetric channels that are not erasure channels. Each is a family of channels
 * that worsen with one parameter: sigma, p, or the t of a table. */
#ifndef LACUNA_NOISY_MEMORYLESS_H
#define LACUNA_NOISY_MEMORYLESS_H

#include "channel/spec.h"
#include "formula/scope.h"
#include "noisy/law.h"

typedef struct {
    const channel_class *facts;
    expr_graph *graph;
    const expr *parameter; /* a constant, or NULL if it was left out */
    double low, high;      /* the parameters that searches cover */
    bool parameter_erases; /* a table with no t, whose parameter is a further chance of erasure */
    int outputs;           /* but for AWGN: */
    const expr *likelihood[MAX_CHANNEL_OUTPUTS + 1][2]; /* P(y | 0) and P(y | 1), in OP_PARAMETER */
} noisy_channel;

/* "sigma", "p" or "t". */
const char *noisy_parameter_name(const noisy_channel *channels);

/* The channel's own. Refuses one that was given without it. */
lac_status noisy_require_parameter(double *parameter, const noisy_channel *channels);

/* P(output | input). NaN where it has no value. */
double table_entry(const noisy_channel *channels, int output, int input, double parameter);

llr_law noisy_law(const noisy_channel *channels, double parameter);

/* The parameter at which the capacity is `rate`, or the nearer end of the range. In doubles. */
double noisy_shannon_limit(const noisy_channel *channels, double rate);

/* Es/N0 in dB, for inputs of +1 and -1. */
double decibels_of_sigma(double sigma);

#endif
