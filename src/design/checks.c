#include "design/checks.h"

#include <math.h>

#include "code/degrees.h"

enum {
    HIGHEST_MEAN = 2000,
    PARTS = 10000, /* fractions have four decimals */
    REFINEMENTS = 9
};

typedef struct {
    double degree;   /* fractional: the two around it, in proportion */
    double starters; /* the share of edges at checks of degree 1 */
    double rate;     /* bits to a check, which orders the rates */
} candidate;

typedef struct {
    ensemble *code;
    const check_rater *rater;
    candidate best;
} check_search;

static void set_checks(ensemble *code, candidate choice)
{
    const slong lower = (slong)choice.degree;
    const slong starters = llround(choice.starters * PARTS);
    const slong upper = llround((choice.degree - (double)lower) * (double)(PARTS - starters));
    fmpq_poly_struct *rho = code->edges[CHECK_SIDE];
    fmpq_poly_zero(rho);
    fmpq_poly_set_coeff_si(rho, lower, upper);
    fmpq_poly_set_coeff_si(rho, lower - 1, PARTS - upper - (lower > 1 ? starters : 0));
    if (lower > 1)
        fmpq_poly_set_coeff_si(rho, 0, starters);
    fmpq_poly_scalar_div_si(rho, rho, PARTS);
}

/* Keeps the candidate if it is the best so far. */
static lac_status try_checks(check_search *search, candidate choice, double progress)
{
    TRY(context_progress(search->rater->context, "searching the check side", progress));
    if (choice.degree < 1 || choice.starters > 0.9)
        return LAC_OK;
    set_checks(search->code, choice);
    double bits_per_edge = 0;
    const lac_status status = search->rater->rate(search->rater->data, &bits_per_edge);
    if (status == LAC_OK) {
        /* Every structure's rate rises with the number of bits to a check. */
        choice.rate = bits_per_edge * mean_degree(search->code, CHECK_SIDE);
        if (choice.rate > search->best.rate)
            search->best = choice;
    }
    return status == LAC_CANCELLED ? status : LAC_OK;
}

/* Tries a step each way in the degree and in the share of starters, moving to whatever is
 * better. */
static lac_status try_neighbours(check_search *search, double step_size, double progress)
{
    for (int direction = -1; direction <= 1; direction += 2) {
        candidate choice = search->best;
        choice.degree += direction * step_size;
        TRY(try_checks(search, choice, progress));
        choice = search->best;
        choice.starters = fmax(choice.starters * pow(8, direction * step_size), 1.0 / PARTS);
        if (search->best.starters > 0)
            TRY(try_checks(search, choice, progress));
    }
    return LAC_OK;
}

static lac_status climb(check_search *search)
{
    const double start = search->best.degree;
    const double stride = 1 + floor(start / 40);
    for (int direction = -1; direction <= 1 && search->best.degree == start; direction += 2) {
        double reached = 0;
        while (reached != search->best.degree) {
            reached = search->best.degree;
            TRY(try_checks(search, (candidate){reached + direction * stride, 0, 0}, 0.5));
        }
    }
    set_checks(search->code, search->best);
    return LAC_OK;
}

lac_status climb_to_best_grouping(ensemble *code, const check_rater *rater)
{
    check_search search = {code, rater, {(double)code->edges[CHECK_SIDE]->length, 0, 0}};
    TRY(try_checks(&search, search.best, 0));
    return climb(&search);
}

lac_status search_check_side(ensemble *code, const check_rater *rater, int max_degree,
                             bool single_degree)
{
    check_search search = {.code = code, .rater = rater};
    const double starters = code->shape->bits_sent ? 0 : fmin(2.0 / max_degree, 0.5);
    for (int degree = 2, misses = 0; degree <= HIGHEST_MEAN && misses < 2;
         degree += 1 + degree / 12) {
        TRY(try_checks(&search, (candidate){degree, starters, 0}, 0));
        misses = search.best.degree == degree ? 0 : misses + 1;
    }
    if (search.best.rate == 0)
        TRY(try_checks(&search, (candidate){1, starters, 0}, 0));
    if (search.best.rate == 0)
        return FAIL(rater->context, LAC_BAD_INPUT,
                    "no check side was found that decodes; raise --max-degree");
    if (single_degree)
        return climb(&search);
    double step_size = fmax(0.5, search.best.degree / 24);
    for (int round = 0, halvings = 0; halvings < REFINEMENTS && round < 4 * REFINEMENTS; round++) {
        const double before = search.best.rate;
        TRY(try_neighbours(&search, step_size, (double)halvings / REFINEMENTS));
        /* Starters and degree pull on each other, so their search walks on while it gains. */
        if (starters == 0 || search.best.rate < before * (1 + 1e-6)) {
            step_size /= 2;
            halvings++;
        }
    }
    set_checks(code, search.best);
    return LAC_OK;
}
