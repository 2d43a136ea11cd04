/* Generalized erasure channels, after Pfister and Siegel. Each is its EXIT function. */
#ifndef LACUNA_CHANNEL_CHANNEL_H
#define LACUNA_CHANNEL_CHANNEL_H

#include "formula/scope.h"

typedef enum {
    CHANNEL_BEC,
    CHANNEL_DEC,
    CHANNEL_PDEC,
    CHANNEL_LINEAR,
    CHANNEL_GEC
} channel_kind;

typedef struct {
    channel_kind kind;
    const expr *level;    /* the first parameter: p, eps or a */
    const expr *f;        /* the EXIT function */
    const expr *F;        /* its integral from 0 */
    const expr *G;        /* F^-1(F(1) x) */
    const expr *capacity; /* the symmetric information rate, 1 - F(1) */
} channel;

/* Reads NAME:PARAMETERS, whose formulas may use the names in `outer`, and proves that it is a
 * channel. Defines its parameters, f, F and G in `names`. */
lac_status channel_parse(channel *result, scope *names, const scope *outer, const char *text);

/* Reads a scale of channels: bec, dec, pdec, or any channel with t in it. Its formulas have
 * OP_PARAMETER for t. A fixed bec, dec or pdec is refused unless `ignore_level`. */
lac_status channel_parse_scale(channel *result, expr_graph *graph, const char *text,
                               bool ignore_level);

/* The channel of a scale at one value of t, proved to be a channel. It has no G. */
lac_status channel_at(channel *result, const channel *scale, const expr *level);

#endif
