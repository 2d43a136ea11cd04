/* The two classical sequences for the BEC, as their authors cut them.
 *
 * Each keeps the terms of a series up to bits of degree N, and normalises. Its threshold is the sum
 * that was divided by. */
#ifndef LACUNA_SEARCH_CLASSICAL_H
#define LACUNA_SEARCH_CLASSICAL_H

#include "ensemble/ensemble.h"

typedef enum {
    NOT_CLASSICAL,
    HEAVY_TAIL, /* Luby, Mitzenmacher, Shokrollahi and Spielman: -log(1 - x), and Poisson checks */
    RIGHT_REGULAR /* Shokrollahi: 1 - (1 - x)^(1/(d - 1)), and checks of degree d */
} classical_kind;

/* NULL names none. */
classical_kind classical_named(const char *name);
const char *classical_name(classical_kind kind);

/* 0 is "not given", and is filled in. */
typedef struct {
    classical_kind kind;
    slong bit_degree, check_degree;
    fmpq_t alpha;
} classical_member;

/* What is to fix the parameters that are open. 0 is "not given". */
typedef struct {
    double erasure; /* the least threshold */
    double least_rate;
    bool is_rate_asked; /* else it serves only where nothing else does */
} classical_goal;

lac_status classical_choose(classical_member *member, lac_context *context,
                            const classical_goal *goal);
double classical_threshold(const classical_member *member);
lac_status classical_ensemble(ensemble *code, expr_graph *graph, const classical_member *member);

#endif
