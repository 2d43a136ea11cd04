/* Upper bounds on the limit of density evolution, falling from 1. docs/proofs.md says why each step
 * keeps them so. */
#ifndef LACUNA_ENSEMBLE_DESCENT_H
#define LACUNA_ENSEMBLE_DESCENT_H

#include "ensemble/erasure_map.h"

typedef enum {
    DESCENT_DECODES, /* this is certain */
    DESCENT_STALLS,  /* and this only likely */
    DESCENT_GOES_ON
} descent_outcome;

typedef struct {
    erasure_map map;
    int count; /* of types of edge */
    chance erasure;
    const chance *target; /* the judged bits' erasure rate that counts as decoding; NULL if it must
                             tend to 0 */
    bool *vanishes, can_finish;
    chance *x;         /* the bounds */
    chance rate;       /* and one on the judged bits' erasure rate */
    chance *k, *image; /* their answers, and what follows those */
    chance *stride, *start, *goal, *work[2];
    slong steps; /* iterations, or their equal in work */
} descent;

/* Borrows the graph and the target. */
void descent_init(descent *run, const ensemble_graph *graph, const chance *target);
void descent_clear(descent *run);

/* From bounds on the limit at that erasure probability, or from 1 if those are NULL. They may be
 * the run's own. */
void descent_start(descent *run, chance erasure, const chance *bounds);

/* Takes about that many steps. It has stalled if an iteration lowers nothing by more than
 * 2^-stall_bits of the largest bound, and the erasure rate stands still. */
descent_outcome descent_advance(descent *run, slong steps, int stall_bits);

/* Moves x until an iteration at that erasure probability would lower none of it, which makes it
 * a lower bound on the limit. True if that is done within so many steps, and it misses the target.
 * The run must then be started again. */
bool descent_shows_failure(descent *run, chance erasure, slong steps);

#endif
