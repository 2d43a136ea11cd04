/* Every structure is one core graph of bits and checks, with or without an accumulator on either
 * side. graph.h spells that out as types of nodes and edges. */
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
    bool rootchecks;         /* each information bit has one edge to a check of the other block */
    const char *dual;        /* NULL if the dual is not one of the structures */
} structure;

/* Series and proofs follow one erasure probability round the core. Refuses a structure whose core
 * has more than one type of edge. */
lac_status require_one_variable(lac_context *context, const structure *shape);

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
