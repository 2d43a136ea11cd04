/* A search for the check side: two neighbouring degrees and, where decoding needs them to start,
 * some checks of degree 1. It claims no optimality. */
#ifndef LACUNA_DESIGN_CHECKS_H
#define LACUNA_DESIGN_CHECKS_H

#include "ensemble/ensemble.h"

/* Designs for the ensemble's present check side, and gives the sum of lambda_i / i. LAC_BAD_INPUT
 * says that nothing is feasible. */
typedef struct {
    lac_context *context;
    lac_status (*rate)(void *data, double *bits_per_edge);
    void *data;
} check_rater;

/* Sets the check side of `code`, whose structure is given; with `single_degree`, to a regular
 * one. */
lac_status search_check_side(ensemble *code, const check_rater *rater, int max_degree,
                             bool single_degree);

/* Moves a regular check side to the best degree nearby. */
lac_status climb_to_best_grouping(ensemble *code, const check_rater *rater);

#endif
