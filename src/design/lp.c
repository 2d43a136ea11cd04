#include "design/lp.h"

#include <math.h>

#include "core/arithmetic.h"
#include "design/simplex.h"

enum {
    FIRST_ROW = 1 /* after the sum */
};

struct degree_program {
    linear_program *solver;
    int least_degree, columns;
};

degree_program *lp_new(lac_context *context, int least_degree, int max_degree)
{
    degree_program *lp = flint_malloc(sizeof(degree_program));
    const int columns = max_degree - least_degree + 1;
    *lp = (degree_program){simplex_new(context, columns), least_degree, columns};
    double *ones = flint_malloc((size_t)columns * sizeof(double));
    for (int column = 0; column < columns; column++) {
        simplex_set_worth(lp->solver, column, 1.0 / (least_degree + column));
        ones[column] = 1;
    }
    simplex_set_row(lp->solver, 0, ones, 1, 1);
    flint_free(ones);
    return lp;
}

void lp_free(degree_program *lp)
{
    simplex_free(lp->solver);
    flint_free(lp);
}

void lp_set_row(degree_program *lp, int row, const double *coefficients, double limit)
{
    simplex_set_row(lp->solver, row + FIRST_ROW, coefficients + lp->least_degree, -INFINITY, limit);
}

void lp_confine(degree_program *lp, const double *centre, double reach)
{
    for (int column = 0; column < lp->columns; column++) {
        const double fraction = centre[lp->least_degree + column];
        simplex_bound_column(lp->solver, column, fmax(fraction - reach, 0), fraction + reach);
    }
}

bool lp_solve(degree_program *lp, double *lambda)
{
    const bool solved = simplex_solve(lp->solver, lambda + lp->least_degree);
    for (int column = 0; column < lp->columns && solved; column++)
        lambda[lp->least_degree + column] = fmax(lambda[lp->least_degree + column], 0);
    return solved;
}

static void allow(degree_program *lp, int column, bool allowed)
{
    simplex_bound_column(lp->solver, column, 0, allowed ? INFINITY : 0);
}

static bool is_allowed(const degree_program *lp, int column)
{
    return !simplex_column_is_fixed(lp->solver, column);
}

static double optimum(degree_program *lp, double *lambda)
{
    return lp_solve(lp, lambda) ? simplex_optimum(lp->solver) : 0;
}

/* The column whose turning on, or off, leaves the best optimum. That is then done. */
static double switch_best(degree_program *lp, double *lambda, bool on)
{
    int best = 0;
    double highest = -1;
    for (int column = 0; column < lp->columns; column++) {
        if (is_allowed(lp, column) == on)
            continue;
        allow(lp, column, on);
        const double value = optimum(lp, lambda);
        allow(lp, column, !on);
        best = value > highest ? column : best;
        highest = fmax(highest, value);
    }
    allow(lp, best, on);
    return highest;
}

/* Drops the least useful degrees of the full solution, and then replaces one at a time while that
 * helps. */
bool lp_solve_with_few(degree_program *lp, double *lambda, int distinct)
{
    const bool solved = lp_solve(lp, lambda);
    int used = 0;
    for (int column = 0; column < lp->columns; column++)
        used += lambda[lp->least_degree + column] > 0;
    if (!solved || distinct == 0 || used <= distinct)
        return solved;
    for (int column = 0; column < lp->columns; column++)
        allow(lp, column, lambda[lp->least_degree + column] > 0);
    double best = 0;
    for (; used > distinct; used--)
        best = switch_best(lp, lambda, false);
    for (double before = -1; best > before + 1e-9;) {
        before = best;
        for (int column = 0; column < lp->columns; column++) {
            if (is_allowed(lp, column)) {
                allow(lp, column, false);
                best = switch_best(lp, lambda, true);
            }
        }
    }
    const bool found = lp_solve(lp, lambda);
    for (int column = 0; column < lp->columns; column++)
        allow(lp, column, true);
    return found;
}

double lp_price(const degree_program *lp, int row)
{
    return fmax(simplex_price(lp->solver, row + FIRST_ROW), 0);
}
