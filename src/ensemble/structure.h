/* Every structure is one core graph of bits and checks, with or without an accumulator on either
 * side. Rates, density evolution, reduction and duality all read this one description. */
#ifndef LACUNA_ENSEMBLE_STRUCTURE_H
#define LACUNA_ENSEMBLE_STRUCTURE_H

#include "formula/expr.h"

typedef enum {
    BIT_SIDE,
    CHECK_SIDE
} side;

enum {
    SIDES = 2
};

static inline side other_side(side of)
{
    return of == BIT_SIDE ? CHECK_SIDE : BIT_SIDE;
}

/* "bit", "check", NULL */
extern const char *const SIDE_NAMES[];

typedef struct {
    const char *name;
    bool bits_sent;          /* the core's own bits are transmitted */
    bool accumulator[SIDES]; /* whose bits are always transmitted */
    const char *dual;        /* NULL if the dual is not one of the structures */
} structure;

/* An ldpc graph with rootchecks. The rest of the description is blind to those, so structure_find
 * refuses it, and only what knows of them may ask for it. */
extern const structure ROOT_LDPC;

/* NULL is no name. */
bool names_root_ldpc(const char *name);
lac_status refuse_root_ldpc(lac_context *context);

lac_status structure_find(lac_context *context, const structure **result, const char *name);

/* The chance that an accumulator merges two neighbouring nodes of a side when the channel erases
 * with probability p: 1 - p for bits, p for checks, and 0 where there is no accumulator. */
const expr *structure_tilt(const structure *shape, side of, const expr *p);

/* Per core bit node, as formulas. */
typedef struct {
    const expr *free_bits; /* those that are not pilots */
    const expr *edges;     /* to the free bits */
    const expr *checks;
} core_counts;

/* Information bits per transmitted bit. */
const expr *structure_rate(const structure *shape, core_counts core);

/* Edges of the whole graph per information bit. */
const expr *structure_complexity(const structure *shape, core_counts core);

/* An edge distribution after graph reduction: equations (6) and (7) of Pfister and Sason. */
const expr *reduce_edges(const expr *edges, const expr *nodes, const expr *tilt);

#endif
