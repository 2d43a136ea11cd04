#include "design/simplex.h"

#include <math.h>

#include <glpk.h>
#include <pthread.h>
#include <setjmp.h>
#include <string.h>

#include "core/arithmetic.h"

struct linear_program {
    lac_context *context;
    glp_prob *problem;
    int columns;
    int *indices;
    double *entries;
};

/* Built without thread-local storage, GLPK has one environment for all threads, so they take turns.
 */
static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;

static void take_turn(void)
{
    if (glp_config("TLS") == NULL)
        pthread_mutex_lock(&turn);
}

static void end_turn(void)
{
    if (glp_config("TLS") == NULL)
        pthread_mutex_unlock(&turn);
}

void simplex_thread_cleanup(void)
{
    take_turn();
    glp_free_env();
    end_turn();
}

/* An error frees GLPK's environment, and every problem with it. */
static bool is_lost(const linear_program *lp)
{
    return lp->context->breakdown != NULL;
}

typedef struct {
    lac_context *context;
    jmp_buf escape;
    bool lacks_memory;
} glpk_call;

static int swallow_output(void *data, const char *text)
{
    glpk_call *call = data;
    call->lacks_memory = call->lacks_memory || strstr(text, "memory") != NULL;
    context_pulse(call->context, "solving a linear program", call->context->fraction);
    return 1;
}

static void escape(void *data)
{
    longjmp(((glpk_call *)data)->escape, 1);
}

typedef void (*glpk_step)(linear_program *lp, void *data);

static bool survives(glpk_call *call, glpk_step step, linear_program *lp, void *data)
{
    if (setjmp(call->escape) != 0)
        return false;
    step(lp, data);
    return true;
}

/* For every step in which GLPK takes memory. Left to itself, it would print and abort. */
static void run_guarded(glpk_step step, linear_program *lp, void *data)
{
    if (is_lost(lp))
        return;
    glpk_call call = {.context = lp->context, .lacks_memory = glp_init_env() > 1};
    if (!call.lacks_memory) {
        glp_term_hook(swallow_output, &call);
        glp_error_hook(escape, &call);
    }
    if (!call.lacks_memory && survives(&call, step, lp, data)) {
        glp_term_hook(NULL, NULL);
        glp_error_hook(NULL, NULL);
        return;
    }
    glp_free_env();
    context_break_down(lp->context, call.lacks_memory ? "out of memory, in a linear program"
                                                      : "GLPK failed on a linear program");
}

static int bound_kind(double low, double high)
{
    if (isinf(low))
        return isinf(high) ? GLP_FR : GLP_UP;
    return isinf(high) ? GLP_LO : low < high ? GLP_DB : GLP_FX;
}

static void create_problem(linear_program *lp, void *unused)
{
    (void)unused;
    lp->problem = glp_create_prob();
    glp_set_obj_dir(lp->problem, GLP_MAX);
    glp_add_cols(lp->problem, lp->columns);
}

linear_program *simplex_new(lac_context *context, int columns)
{
    if (context->linear_programs++ == 0)
        take_turn();
    linear_program *lp = flint_malloc(sizeof(linear_program));
    *lp = (linear_program){context, NULL, columns, flint_calloc((size_t)columns + 1, sizeof(int)),
                           flint_calloc((size_t)columns + 1, sizeof(double))};
    run_guarded(create_problem, lp, NULL);
    for (int column = 0; column < columns; column++)
        simplex_bound_column(lp, column, 0, INFINITY);
    return lp;
}

void simplex_free(linear_program *lp)
{
    if (!is_lost(lp))
        glp_delete_prob(lp->problem);
    if (--lp->context->linear_programs == 0)
        end_turn();
    flint_free(lp->indices);
    flint_free(lp->entries);
    flint_free(lp);
}

void simplex_set_worth(linear_program *lp, int column, double worth)
{
    if (!is_lost(lp))
        glp_set_obj_coef(lp->problem, column + 1, worth);
}

void simplex_bound_column(linear_program *lp, int column, double low, double high)
{
    if (!is_lost(lp))
        glp_set_col_bnds(lp->problem, column + 1, bound_kind(low, high), low, high);
}

bool simplex_column_is_fixed(const linear_program *lp, int column)
{
    return is_lost(lp) || glp_get_col_type(lp->problem, column + 1) == GLP_FX;
}

typedef struct {
    int row, count; /* from 1; and of the program's entries */
    double low, high;
} row_change;

static void change_row(linear_program *lp, void *data)
{
    const row_change *to = data;
    if (to->row > glp_get_num_rows(lp->problem))
        glp_add_rows(lp->problem, to->row - glp_get_num_rows(lp->problem));
    glp_set_mat_row(lp->problem, to->row, to->count, lp->indices, lp->entries);
    glp_set_row_bnds(lp->problem, to->row, bound_kind(to->low, to->high), to->low, to->high);
}

void simplex_set_row(linear_program *lp, int row, const double *coefficients, double low,
                     double high)
{
    int count = 0;
    for (int column = 0; column < lp->columns; column++) {
        /* Entries far below the tolerance only spoil the factorisation. */
        if (!(fabs(coefficients[column]) > 1e-13))
            continue;
        lp->indices[++count] = column + 1;
        lp->entries[count] = fmax(fmin(coefficients[column], 1e12), -1e12);
    }
    run_guarded(change_row, lp, &(row_change){row + 1, count, low, high});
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

static void solve(linear_program *lp, void *data)
{
    bool *solved = data;
    glp_smcp settings;
    glp_init_smcp(&settings);
    /* Its messages are the only sign of progress that GLPK gives. */
    settings.msg_lev = lp->context->progress != NULL ? GLP_MSG_ON : GLP_MSG_OFF;
    settings.out_frq = settings.out_dly = 200;
    settings.it_lim = 20 * (lp->columns + glp_get_num_rows(lp->problem));
    /* Neighbouring rows are nearly parallel, so a tight solve can stall; each retry asks less. */
    static const struct {
        int method;
        double tolerance;
    } ATTEMPTS[] = {{GLP_DUALP, 1e-10}, {GLP_PRIMAL, 1e-9}, {GLP_DUALP, 1e-7}};
    for (size_t i = has_usable_basis(lp) ? 0 : 1;
         i < sizeof ATTEMPTS / sizeof ATTEMPTS[0] && !*solved; i++) {
        if (i > 0)
            glp_std_basis(lp->problem);
        settings.meth = ATTEMPTS[i].method;
        settings.tol_bnd = settings.tol_dj = ATTEMPTS[i].tolerance;
        *solved = glp_simplex(lp->problem, &settings) == 0 && is_solved(lp);
    }
}

bool simplex_solve(linear_program *lp, double *values)
{
    bool solved = false;
    if (context_pulse(lp->context, "solving a linear program", lp->context->fraction) == LAC_OK)
        run_guarded(solve, lp, &solved);
    for (int column = 0; column < lp->columns && solved; column++)
        values[column] = glp_get_col_prim(lp->problem, column + 1);
    return solved;
}

double simplex_optimum(const linear_program *lp)
{
    return is_lost(lp) ? 0 : glp_get_obj_val(lp->problem);
}

double simplex_price(const linear_program *lp, int row)
{
    return is_lost(lp) ? 0 : glp_get_row_dual(lp->problem, row + 1);
}
