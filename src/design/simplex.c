#include "design/simplex.h"

#include <math.h>

#include <glpk.h>
#include <string.h>

#include "core/arithmetic.h"

struct linear_program {
    glp_prob *problem;
    int columns;
    int *indices;
    double *entries;
};

static int bound_kind(double low, double high)
{
    if (isinf(low))
        return isinf(high) ? GLP_FR : GLP_UP;
    return isinf(high) ? GLP_LO : low < high ? GLP_DB : GLP_FX;
}

linear_program *simplex_new(int columns)
{
    linear_program *lp = flint_malloc(sizeof(linear_program));
    *lp =
        (linear_program){glp_create_prob(), columns, flint_calloc((size_t)columns + 1, sizeof(int)),
                         flint_calloc((size_t)columns + 1, sizeof(double))};
    glp_set_obj_dir(lp->problem, GLP_MAX);
    glp_add_cols(lp->problem, columns);
    for (int column = 0; column < columns; column++)
        simplex_bound_column(lp, column, 0, INFINITY);
    return lp;
}

void simplex_free(linear_program *lp)
{
    glp_delete_prob(lp->problem);
    flint_free(lp->indices);
    flint_free(lp->entries);
    flint_free(lp);
}

void simplex_set_worth(linear_program *lp, int column, double worth)
{
    glp_set_obj_coef(lp->problem, column + 1, worth);
}

void simplex_bound_column(linear_program *lp, int column, double low, double high)
{
    glp_set_col_bnds(lp->problem, column + 1, bound_kind(low, high), low, high);
}

bool simplex_column_is_fixed(const linear_program *lp, int column)
{
    return glp_get_col_type(lp->problem, column + 1) == GLP_FX;
}

void simplex_set_row(linear_program *lp, int row, const double *coefficients, double low,
                     double high)
{
    if (row >= glp_get_num_rows(lp->problem))
        glp_add_rows(lp->problem, row + 1 - glp_get_num_rows(lp->problem));
    int count = 0;
    for (int column = 0; column < lp->columns; column++) {
        /* Entries far below the tolerance only spoil the factorisation. */
        if (!(fabs(coefficients[column]) > 1e-13))
            continue;
        lp->indices[++count] = column + 1;
        lp->entries[count] = fmax(fmin(coefficients[column], 1e12), -1e12);
    }
    glp_set_mat_row(lp->problem, row + 1, count, lp->indices, lp->entries);
    glp_set_row_bnds(lp->problem, row + 1, bound_kind(low, high), low, high);
}

/* From a basis that is nearly singular, GLPK can call a point optimal that meets no row. */
static bool is_solved(const linear_program *lp)
{
    double error = 0;
    glp_check_kkt(lp->problem, GLP_SOL, GLP_KKT_PE, NULL, NULL, &error, NULL);
    return glp_get_status(lp->problem) == GLP_OPT && error < 1e-6 && isfinite(simplex_optimum(lp));
}

/* Kuhn's augmenting path from a basic column to a row that is not basic. Both count from 1. */
static bool match_column(const linear_program *lp, int column, int *owners, bool *is_seen)
{
    int *rows = flint_malloc(((size_t)glp_get_num_rows(lp->problem) + 1) * sizeof(int));
    const int count = glp_get_mat_col(lp->problem, column, rows, NULL);
    bool is_matched = false;
    for (int displaces = 0; displaces <= 1; displaces++) {
        for (int k = 1; k <= count && !is_matched; k++) {
            const int row = rows[k];
            if (is_seen[row] || (owners[row] != 0) != displaces ||
                glp_get_row_stat(lp->problem, row) == GLP_BS)
                continue;
            is_seen[row] = true;
            is_matched = !displaces || match_column(lp, owners[row], owners, is_seen);
            owners[row] = is_matched ? column : owners[row];
        }
    }
    flint_free(rows);
    return is_matched;
}

/* New rows can leave the last basis singular by its pattern of zeros alone. GLPK may then abort. */
static bool has_usable_basis(const linear_program *lp)
{
    const size_t rows = (size_t)glp_get_num_rows(lp->problem) + 1;
    int *owners = flint_calloc(rows, sizeof(int));
    bool *is_seen = flint_malloc(rows * sizeof(bool));
    bool is_usable = true;
    for (int column = 1; column <= lp->columns && is_usable; column++) {
        memset(is_seen, 0, rows * sizeof(bool));
        is_usable = glp_get_col_stat(lp->problem, column) != GLP_BS ||
                    match_column(lp, column, owners, is_seen);
    }
    flint_free(is_seen);
    flint_free(owners);
    return is_usable;
}

bool simplex_solve(linear_program *lp, double *values)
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
    for (size_t i = has_usable_basis(lp) ? 0 : 1;
         i < sizeof ATTEMPTS / sizeof ATTEMPTS[0] && !solved; i++) {
        if (i > 0)
            glp_std_basis(lp->problem);
        settings.meth = ATTEMPTS[i].method;
        settings.tol_bnd = settings.tol_dj = ATTEMPTS[i].tolerance;
        solved = glp_simplex(lp->problem, &settings) == 0 && is_solved(lp);
    }
    glp_term_out(printing);
    for (int column = 0; column < lp->columns && solved; column++)
        values[column] = glp_get_col_prim(lp->problem, column + 1);
    return solved;
}

double simplex_optimum(const linear_program *lp)
{
    return glp_get_obj_val(lp->problem);
}

double simplex_price(const linear_program *lp, int row)
{
    return glp_get_row_dual(lp->problem, row + 1);
}
