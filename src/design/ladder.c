#include "design/ladder.h"

#include <math.h>

#include "design/tunnel_scan.h"
#include "formula/compare.h"

enum {
    HIGHEST_CHECK = 200000,
    LAST_CLOSE_RESTART = 12, /* up to here, each degree changes the best checks much */
    SAFETY_ATTEMPTS = 6
};

static const double FAR = 0.25;
static const double NEAR = 0.1;

int next_rung(int degree)
{
    static const int STEPS[][2] = {{20, 1},   {50, 2},    {100, 5},   {250, 10},
                                   {500, 25}, {1000, 50}, {2000, 100}};
    for (size_t i = 0; i < COUNT_OF(STEPS); i++)
        if (degree < STEPS[i][0])
            return degree - degree % STEPS[i][1] + STEPS[i][1];
    return degree + degree / 8;
}

static void list_degrees(sparse_side *of, int least)
{
    for (int k = 0; k < MOST_DEGREES; k++)
        of->degrees[k] = k == 0 ? least : next_rung(of->degrees[k - 1]);
}

/* The shares of degrees that are no longer allowed go to the highest that is. */
static void allow_degrees(sparse_side *of, double highest)
{
    int count = 1;
    while (count < MOST_DEGREES && of->degrees[count] <= highest)
        count++;
    for (int k = count; k < of->count; k++) {
        of->shares[count - 1] += of->shares[k];
        of->shares[k] = 0;
    }
    of->count = count;
}

/* Checks of one degree, and some of degree 1 where decoding needs them to start. */
static void concentrate_checks(sparse_side *checks, const structure *shape, int place)
{
    *checks = (sparse_side){.count = place + 1};
    list_degrees(checks, 1);
    checks->shares[0] = shape->bits_sent ? 0 : 0.3;
    checks->shares[place] += 1 - checks->shares[0];
}

static bool take_checks(sparse_side *checks, const fmpq_poly_t rho)
{
    fmpq_t share;
    fmpq_init(share);
    for (slong i = 0; i < rho->length && checks->count < MOST_DEGREES; i++) {
        fmpq_poly_get_coeff_fmpq(share, rho, i);
        checks->degrees[checks->count] = (int)i + 1;
        checks->shares[checks->count] = fmpq_get_d(share);
        checks->count += !fmpq_is_zero(share);
    }
    fmpq_clear(share);
    return checks->degrees[checks->count - 1] == rho->length;
}

static bool is_open(const erasure_model *model, const sparse_side sides[SIDES], double margin)
{
    double points[SCAN_POINTS];
    tunnel_peaks peaks;
    tunnel_choose_points(points, model, sides);
    tunnel_find_peaks(&peaks, points, model, sides);
    return peaks.highest < 1 - margin;
}

lac_status ladder_init(design_ladder *ladder, const two_sided_problem *problem)
{
    *ladder = (design_ladder){
        *problem, improver_new(problem),
        .best = {.parameter = 0.8 * problem->highest_parameter, .merit = -INFINITY}};
    sparse_side *sides = ladder->best.sides;
    ladder->capacity = problem->rate == NULL ? constant_approximate(problem->over->capacity) : NAN;
    erasure_model model;
    erasure_model_init(&model, problem->shape, problem->over, ladder->best.parameter);
    /* Bits of degree 1 can finish only where perfect priors leave no erasure. */
    const bool has_floor = !model.has_memory || model.values[0] != 0 || model.is_steep_at_zero;
    list_degrees(&sides[BIT_SIDE], has_floor ? 2 : 1);
    allow_degrees(&sides[BIT_SIDE], 3);
    sides[BIT_SIDE].shares[sides[BIT_SIDE].count - 1] = 1;
    if (problem->rho != NULL)
        return take_checks(&sides[CHECK_SIDE], problem->rho)
                   ? LAC_OK
                   : FAIL(expr_graph_context(problem->over->f->graph), LAC_BAD_INPUT,
                          "here the given checks may have at most %d degrees", MOST_DEGREES);
    do
        concentrate_checks(&sides[CHECK_SIDE], problem->shape, ++ladder->first_check);
    while (highest_degree(&sides[CHECK_SIDE]) < HIGHEST_CHECK &&
           is_open(&model, sides, problem->goal->margin));
    return LAC_OK;
}

void ladder_clear(design_ladder *ladder)
{
    improver_free(ladder->local);
}

static lac_status try_design(design_ladder *ladder, two_sided_design *design, int degree,
                             double reach)
{
    sparse_side *checks = &design->sides[CHECK_SIDE];
    allow_degrees(&design->sides[BIT_SIDE], degree);
    if (ladder->problem.rho == NULL)
        allow_degrees(checks,
                      fmin(fmax(highest_degree(checks), 2 * degree + 8 / nodes_per_edge(checks)),
                           HIGHEST_CHECK));
    TRY(improve(ladder->local, design, reach));
    if (design->merit > ladder->best.merit || isinf(ladder->best.merit))
        ladder->best = *design;
    return LAC_OK;
}

/* There are many local optima, with the checks in more or fewer clusters. So the search now and
 * then starts afresh, from checks of one degree and bits with a heavy tail. */
static lac_status restart(design_ladder *ladder, int degree, double stretch)
{
    two_sided_design fresh = ladder->best;
    sparse_side *bits = &fresh.sides[BIT_SIDE];
    const int *degrees = fresh.sides[CHECK_SIDE].degrees;
    int place = 1;
    while (degrees[place] < fmin(stretch * degrees[ladder->first_check], HIGHEST_CHECK))
        place++;
    concentrate_checks(&fresh.sides[CHECK_SIDE], ladder->problem.shape, place);
    allow_degrees(bits, degree);
    double sum = 0;
    for (int k = 0; k < bits->count; k++)
        sum += bits->shares[k] =
            k == 0 ? bits->degrees[0] - 1
                   : (bits->degrees[k] - bits->degrees[k - 1]) / (bits->degrees[k] - 1.0);
    for (int k = 0; k < bits->count; k++)
        bits->shares[k] /= sum;
    return try_design(ladder, &fresh, degree, FAR);
}

/* The tunnel's own room costs about this much, so higher degrees have nothing left to gain. */
static bool is_at_limit(const design_ladder *ladder)
{
    const two_sided_problem *problem = &ladder->problem;
    if (isinf(ladder->best.merit))
        return false;
    if (problem->rate != NULL)
        return ladder->best.parameter > problem->highest_parameter * (1 - FINEST_LINEAR_GAP);
    return ladder->capacity - two_sided_rate(problem->shape, &ladder->best) < FINEST_LINEAR_GAP;
}

lac_status ladder_climb(design_ladder *ladder, int degree)
{
    static const double STRETCHES[] = {0.6, 1, 1.5, 2.2};
    if (is_at_limit(ladder))
        return LAC_OK;
    two_sided_design next = ladder->best;
    TRY(try_design(ladder, &next, degree, isinf(next.merit) ? FAR : NEAR));
    if (ladder->problem.rho != NULL ||
        (degree > LAST_CLOSE_RESTART && 2 * degree < 3 * ladder->last_restart))
        return LAC_OK;
    ladder->last_restart = degree;
    for (size_t i = 0; i < COUNT_OF(STRETCHES); i++)
        TRY(restart(ladder, degree, STRETCHES[i]));
    return LAC_OK;
}

lac_status ladder_simplify(design_ladder *ladder, side of, double least_rate)
{
    for (int root = 1; root <= 8;) {
        two_sided_design trial = ladder->best;
        const int highest = highest_degree(&trial.sides[of]);
        if (highest <= 2)
            break;
        if (of == CHECK_SIDE)
            allow_degrees(&trial.sides[BIT_SIDE], highest_degree(&trial.sides[BIT_SIDE]));
        allow_degrees(&trial.sides[of], fmax(highest * pow(0.5, 1.0 / root), 2));
        TRY(improve(ladder->local, &trial, NEAR));
        if (!isinf(trial.merit) && two_sided_rate(ladder->problem.shape, &trial) >= least_rate)
            ladder->best = trial;
        else
            root *= 2;
    }
    return LAC_OK;
}

/* The scan may have missed a narrow place, so ever more weight moves to the highest degree. */
lac_status ladder_prove(verdict **answer, ensemble *code, const design_ladder *ladder,
                        const claim *what)
{
    lac_context *context = expr_graph_context(ladder->problem.over->f->graph);
    for (int attempt = 0; attempt < SAFETY_ATTEMPTS; attempt++) {
        two_sided_round(code, &ladder->problem, &ladder->best,
                        attempt == 0 ? 0 : 1e-8 * pow(8, attempt));
        const lac_status status = check(answer, context, what);
        if (status != LAC_REFUTED)
            return status;
    }
    return FAIL(context, LAC_UNDECIDED, "the rounded design does not decode");
}
