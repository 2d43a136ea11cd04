/* A finite ensemble with rational fractions. */
#ifndef LACUNA_ENSEMBLE_ENSEMBLE_H
#define LACUNA_ENSEMBLE_ENSEMBLE_H

#include "ensemble/distribution.h"
#include "ensemble/structure.h"

typedef struct {
    const structure *shape;
    fmpq_poly_t edges[SIDES]; /* lambda and rho; lambda covers the bits that are not pilots */
    fmpq_t channel_pilots;    /* delta: known bits sent through the channel, per code bit */
    fmpq_t pilot_nodes;       /* the fraction of core bits that are fixed to zero */
    fmpq_t pilot_edges;       /* the fraction of core edges at those bits */
    fmpq_t punctured;         /* the fraction of code bits, chosen at random, that are not sent */
} ensemble;

/* "lambda", "rho" */
extern const char *const DISTRIBUTION_NAMES[];

void ensemble_init(ensemble *code);
void ensemble_clear(ensemble *code);
bool ensemble_has_pilots(const ensemble *code);

/* Whether each side has one degree. */
bool ensemble_is_regular(const ensemble *code);

/* Refuses pilot and punctured fractions that are out of range or foreign to the structure. */
lac_status ensemble_check(lac_context *context, const ensemble *code);

/* A side's polynomial in either perspective, as a formula applied to `argument`. */
const expr *ensemble_polynomial(const ensemble *code, side of, perspective view,
                                const expr *argument);

const expr *exact_mean_degree(expr_graph *graph, const ensemble *code, side of);

/* Both are numbers. The rate is per channel use; the complexity is NULL unless that is positive. */
const expr *ensemble_rate(expr_graph *graph, const ensemble *code);
const expr *ensemble_complexity(expr_graph *graph, const ensemble *code);

/* False while a design has yet to choose them. */
bool has_checks(const ensemble *code);

#endif
