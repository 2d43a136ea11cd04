#include "design/lp.h"

#include <math.h>

#include <glpk.h>

#include "core/arithmetic.h"

enum {
    FIRST_ROW = 2 /* GLPK counts from 1, and its first row is the sum */
};

struct degree_program {
    glp_prob *problem;
    int least_degree, columns;
    int *indices;
    double *entries;
};

degree_program *lp_new(int least_degree, int max_degree)
{
    degree_program *lp = flint_malloc(sizeof(degree_program));
    const int columns = max_degree - least_degree + 1;
    *lp = (degree_program){glp_create_prob(), least_degree, columns,
                           flint_calloc((size_t)columns + 1, sizeof(int)),
                           flint_calloc((size_t)columns + 1, sizeof(double))};
    glp_set_obj_dir(lp->problem, GLP_MAX);
    glp_add_cols(lp->problem, columns);
    for (int column = 1; column <= columns; column++) {
        glp_set_col_bnds(lp->problem, column, GLP_LO, 0, 0);
        glp_set_obj_coef(lp->problem, column, 1.0 / (least_degree + column - 1));
        lp->indices[column] = column;
        lp->entries[column] = 1;
    }
    glp_add_rows(lp->problem, 1);
    glp_set_mat_row(lp->problem, 1, columns, lp->indices, lp->entries);
    glp_set_row_bnds(lp->problem, 1, GLP_FX, 1, 1);
    return lp;
}

void lp_free(degree_program *lp)
{
    glp_delete_prob(lp->problem);
    flint_free(lp->indices);
    flint_free(lp->entries);
    flint_free(lp);
}

void lp_set_row(degree_program *lp, int row, const double *coefficients, double limit)
{
    if (row + FIRST_ROW > glp_get_num_rows(lp->problem))
        glp_add_rows(lp->problem, 1);
    int count = 0;
    for (int column = 1; column <= lp->columns; column++) {
        /* Entries far below the tolerance only spoil the factorisation. */
        const double entry = coefficients[lp->least_degree + column - 1];
        if (!(fabs(entry) > 1e-13))
            continue;
        lp->indices[++count] = column;
        lp->entries[count] = fmax(fmin(entry, 1e12), -1e12);
    }
    glp_set_mat_row(lp->problem, row + FIRST_ROW, count, lp->indices, lp->entries);
    glp_set_row_bnds(lp->problem, row + FIRST_ROW, GLP_UP, 0, limit);
}

void lp_confine(degree_program *lp, const double *centre, double reach)
{
    for (int column = 1; column <= lp->columns; column++) {
        const double fraction = centre[lp->least_degree + column - 1];
        glp_set_col_bnds(lp->problem, column, GLP_DB, fmax(fraction - reach, 0), fraction + reach);
    }
}

bool lp_solve(degree_program *lp, double *lambda)
{
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.it_lim = 20 * (lp->columns + glp_get_num_rows(lp->problem));
    /* Neighbouring rows are nearly parallel, so a tight solve can stall; each retry asks less. */
    static const struct {
        int method;
        double tolerance;
    } ATTEMPTS[] = {{GLP_DUALP, 1e-10}, {GLP_PRIMAL, 1e-9}, {GLP_DUALP, 1e-7}};
    const int printing = glp_term_out(GLP_OFF);
    bool solved = false;
    for (size_t i = 0; i < sizeof ATTEMPTS / sizeof ATTEMPTS[0] && !solved; i++) {
        if (i > 0)
            glp_std_basis(lp->problem);
        settings.meth = ATTEMPTS[i].method;
        settings.tol_bnd = settings.tol_dj = ATTEMPTS[i].tolerance;
        solved = glp_simplex(lp->problem, &settings) == 0 && glp_get_status(lp->problem) == GLP_OPT;
    }
    glp_term_out(printing);
    for (int column = 1; column <= lp->columns && solved; column++)
        lambda[lp->least_degree + column - 1] = fmax(glp_get_col_prim(lp->problem, column), 0);
    return solved;
}

static void allow(degree_program *lp, int column, bool allowed)
{
    glp_set_col_bnds(lp->problem, column, allowed ? GLP_LO : GLP_FX, 0, 0);
}

static bool is_allowed(const degree_program *lp, int column)
{
    return glp_get_col_type(lp->problem, column) == GLP_LO;
}

static double optimum(degree_program *lp, double *lambda)
{
    return lp_solve(lp, lambda) ? glp_get_obj_val(lp->problem) : 0;
}

/* The column whose turning on, or off, leaves the best optimum. That is then done. */
static double switch_best(degree_program *lp, double *lambda, bool on)
{
    int best = 0;
    double highest = -1;
    for (int column = 1; column <= lp->columns; column++) {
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
    for (int column = 1; column <= lp->columns; column++)
        used += lambda[lp->least_degree + column - 1] > 0;
    if (!solved || distinct == 0 || used <= distinct)
        return solved;
    for (int column = 1; column <= lp->columns; column++)
        allow(lp, column, lambda[lp->least_degree + column - 1] > 0);
    double best = 0;
    for (; used > distinct; used--)
        best = switch_best(lp, lambda, false);
    for (double before = -1; best > before + 1e-9;) {
        before = best;
        for (int column = 1; column <= lp->columns; column++) {
            if (is_allowed(lp, column)) {
                allow(lp, column, false);
                best = switch_best(lp, lambda, true);
            }
        }
    }
    const bool found = lp_solve(lp, lambda);
    for (int column = 1; column <= lp->columns; column++)
        allow(lp, column, true);
    return found;
}

double lp_price(const degree_program *lp, int row)
{
    return fmax(glp_get_row_dual(lp->problem, row + FIRST_ROW), 0);
}
