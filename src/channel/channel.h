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

/* A fact that a class leaves out is not relied on. */
typedef struct {
    const char *name, *parameters[2], *example;
    const char *f, *F, *G; /* f is NULL where the user supplies it */
    bool by_probability;   /* every parameter in [0, 1] gives a channel, and f rises with it */
    bool has_floor;        /* f(0) > 0 for every parameter above 0 */
    const char *gamma;     /* of Theorem 4 */
    bool has_root;         /* G has a term in sqrt(x) */
} channel_class;

typedef struct {
    channel_kind kind;
    const channel_class *facts;
    const expr *parameter; /* the first one: p, eps, a or f */
    const expr *f;         /* the EXIT function */
    const expr *F;         /* its integral from 0 */
    const expr *G;         /* F^-1(F(1) x) */
    const expr *capacity;  /* the symmetric information rate, 1 - F(1) */
} channel;

/* Reads NAME:PARAMETERS, whose formulas may use the names in `outer`, and proves that it is a
 * channel. Defines its parameters, f, F and G in `names`. */
lac_status channel_parse(channel *result, scope *names, const scope *outer, const char *text);

/* The same for a channel that uses no names. Refuses NULL, asking for --channel. */
lac_status read_channel(channel *result, expr_graph *graph, const char *text);

/* Reads a channel family: bec, dec or pdec alone, or any channel with t in it. Its formulas have
 * OP_PARAMETER for t, and nothing is proved about it yet. */
lac_status channel_parse_family(channel *result, expr_graph *graph, const char *text);

/* The channel of a family at one value of t, proved to be a channel. It has no G. */
lac_status channel_at(channel *result, const channel *channels, const expr *t);

/* That every t between two numbers gives a channel, and that f rises with t there. Never refutes.
 */
lac_status prove_worsening(const channel *channels, const expr *low, const expr *high);

#endif
