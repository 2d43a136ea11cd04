/* The linear program behind every design: choose edge fractions lambda_i >= 0 that sum to 1, to
 * maximise the sum of lambda_i / i, subject to rows a . lambda <= limit. Arrays are indexed by
 * degree. Its answers are floating-point suggestions. */
#ifndef LACUNA_DESIGN_LP_H
#define LACUNA_DESIGN_LP_H

#include "core/context.h"

typedef struct degree_program degree_program;

degree_program *lp_new(lac_context *context, int least_degree, int max_degree);
void lp_free(degree_program *lp);

/* Rows count from 0. A row one past the last is added. */
void lp_set_row(degree_program *lp, int row, const double *coefficients, double limit);

/* Keeps each fraction within `reach` of `centre`. */
void lp_confine(degree_program *lp, const double *centre, double reach);

/* False if there is no solution. Starts from the last one. */
bool lp_solve(degree_program *lp, double *lambda);

/* The same with at most `distinct` degrees, or any number for 0. They are found by a local
 * search. */
bool lp_solve_with_few(degree_program *lp, double *lambda, int distinct);

/* A row's multiplier in the last solution. */
double lp_price(const degree_program *lp, int row);

#endif
