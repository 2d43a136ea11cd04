/* Memoryless binary symmetric channels that are not erasure channels. Each is a scale of channels
 * that worsen with one level: sigma, p, or the t of a table. */
#ifndef LACUNA_NOISY_NOISY_H
#define LACUNA_NOISY_NOISY_H

#include "formula/scope.h"
#include "noisy/law.h"

typedef enum {
    NOISY_AWGN,
    NOISY_BSC,
    NOISY_TABLE
} noisy_kind;

typedef struct {
    noisy_kind kind;
    expr_graph *graph;
    const expr *level; /* a constant, or NULL if it was left out */
    double low, high;  /* the levels that searches cover */
    bool level_erases; /* a table with no t, whose level is a further chance of erasure */
    int outputs;       /* but for AWGN: */
    const expr *likelihood[MAX_CHANNEL_OUTPUTS + 1][2]; /* P(y | 0) and P(y | 1), in OP_PARAMETER */
} noisy_channel;

/* Whether a channel's text starts with awgn, bsc or table. NULL is not noisy. */
bool channel_is_noisy(const char *text);

/* The FILE of table:FILE or table:FILE,t=LEVEL, to be freed with flint_free; or NULL. */
char *noisy_table_path(const char *text);

/* `table` is the text of that file, if there is one. `rate` is for Eb/N0, and may be NULL. */
lac_status noisy_parse(noisy_channel *result, expr_graph *graph, const char *text,
                       const char *table, const fmpq *rate);

/* "sigma", "p" or "t". */
const char *noisy_level_name(const noisy_channel *scale);

llr_law noisy_law(const noisy_channel *scale, double level);

/* The level at which the capacity is `rate`, or the nearer end of the range. In doubles. */
double noisy_shannon_limit(const noisy_channel *scale, double rate);

/* Es/N0 in dB, for inputs of +1 and -1. */
double decibels_of_sigma(double sigma);

#endif
