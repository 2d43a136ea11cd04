/* Generalized erasure channels, after Pfister and Siegel. Each is its EXIT function. */
#ifndef LACUNA_CHANNEL_CHANNEL_H
#define LACUNA_CHANNEL_CHANNEL_H

#include "channel/spec.h"
#include "formula/scope.h"

typedef struct {

    const channel_class *facts;
    const expr *parameter; /* the first that is no word: p, eps, a or f */
    const expr *f;         /* the EXIT function */
    const expr *F;         /* its integral from 0 */
    const expr *G;         /* F^-1(F(1) x) */
    const expr *capacity; /* 1 - F(1): the symmetric information rate, unless is_detector_limited */
    trellis machine;      /* with no states, unless it is a finite-state channel */
    bool is_detector_limited; /* a detector that weighs the states would allow more */
} channel;

/* Evaluates the parameters, whose formulas may use the names in `outer`, and proves that it is a
 * channel. Defines its parameters, f, F and G in `names`. */
lac_status channel_define(channel *result, scope *names, const scope *outer,
                          const channel_spec *spec);

/* The same for a channel that uses no names. */
lac_status channel_from_spec(channel *result, expr_graph *graph, const channel_spec *spec);

/* A channel family: a class such as bec alone, or any channel with t in it. Its formulas have
 * OP_PARAMETER for t, and nothing is proved about it yet. */
lac_status channel_family_from_spec(channel *result, expr_graph *graph, const channel_spec *spec);

/* The channel of a family at one value of t, proved to be a channel. It has no G. */
lac_status channel_at(channel *result, const channel *channels, const expr *t);

/* That every t between two numbers gives a channel, and that f rises with t there. Never refutes.
 */
lac_status prove_worsening(const channel *channels, const expr *low, const expr *high);

#endif
