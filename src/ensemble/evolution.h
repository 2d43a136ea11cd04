/* Density evolution on erasure channels, with each accumulator reduced away.
 * x is the erasure probability of a message from a core bit to a check. */
#ifndef LACUNA_ENSEMBLE_EVOLUTION_H
#define LACUNA_ENSEMBLE_EVOLUTION_H

#include "channel/channel.h"
#include "ensemble/ensemble.h"

typedef struct {
    const expr *erasure;   /* of a code bit, punctures included; NULL where there is memory */
    const expr *check;     /* x to the erasure probability y of the answer */
    const expr *bit;       /* y, written x, to the next x */
    const expr *margin;    /* x - bit(check(x)) */
    const expr *core_bit;  /* the same as `bit`, before any reduction */
    const expr *bit_nodes; /* L, less the pilots */
} evolution;

lac_status evolution_init(evolution *maps, const ensemble *code, const channel *over);

/* The slope of bit(check(x)) at 0: the left side of the stability condition, (12) of Pfister and
 * Siegel. NULL if the channel has no slope there. */
const expr *evolution_stability(const evolution *maps);

/* Two faults that stop decoding on every channel with f(0) > 0. A bit of degree 1 is erased with
 * probability at least f(0), or its square behind an accumulator, so the margin is negative near 0.
 * With no core bit sent or known, and no check of degree 1, the margin at 1 is zero. */
bool never_finishes(const ensemble *code);
bool never_starts(const ensemble *code);

/* Refuses a margin outside [1e-12, 1). */
lac_status margin_check(lac_context *context, const fmpq_t margin);

/* The trial entropy of an LDPC ensemble on the BEC is erasure * nodes - cost, in x. Its derivative
 * is 0 at the fixed points of density evolution. */
typedef struct {
    const expr *answer; /* y */
    const expr *nodes;  /* L(y) */
    const expr *cost;
} trial_entropy;

/* Refuses any other structure, pilots and puncturing. */
lac_status trial_entropy_init(trial_entropy *parts, expr_graph *graph, const ensemble *code);

#endif
