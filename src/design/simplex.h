/* Dense linear programs, by GLPK. Rows and columns count from 0, and a missing bound is infinite.
 * The answers are floating-point suggestions. */
#ifndef LACUNA_DESIGN_SIMPLEX_H
#define LACUNA_DESIGN_SIMPLEX_H

#include "core/context.h"

typedef struct linear_program linear_program;

/* It maximises, over columns that start as nonnegative and of no worth. If GLPK fails, as for want
 * of memory, the context breaks down, and its programs have no solutions. */
linear_program *simplex_new(lac_context *context, int columns);
void simplex_free(linear_program *lp);

void simplex_set_worth(linear_program *lp, int column, double worth);
void simplex_bound_column(linear_program *lp, int column, double low, double high);
bool simplex_column_is_fixed(const linear_program *lp, int column);

/* Rows are added as they are needed. */
void simplex_set_row(linear_program *lp, int row, const double *coefficients, double low,
                     double high);

/* Starts from the last solution. False if none is found; `values` is then left alone. */
bool simplex_solve(linear_program *lp, double *values);
double simplex_optimum(const linear_program *lp);

/* A row's multiplier in the last solution. */
double simplex_price(const linear_program *lp, int row);

/* Frees this thread's GLPK environment. */
void simplex_thread_cleanup(void);

#endif
