#include "design/noisy.h"

#include <math.h>

#include "design/checks.h"
#include "design/lp.h"
#include "design/trajectory.h"
#include "noisy/basin.h"

enum {
    CURVE_POINTS = 200,
    HELD_POINTS = 96,
    FIRST_ITERATIONS = 40, /* at each held point */
    LATER_ITERATIONS = 12,
    MOST_STEPS = 30,
    MOST_SECANTS = 16
};

static const double HELD_STEP = 0.015;
static const double MARGIN = 1e-6;     /* in every constraint, for rounding */
static const double RATE_SLACK = 2e-5; /* how far a target rate may be exceeded */

noisy_design *noisy_design_new(ensemble *code, const noisy_channel *channels, design_method method,
                               int max_degree)
{
    noisy_design *design = flint_malloc(sizeof(noisy_design));
    *design = (noisy_design){.code = code,
                             .channels = channels,
                             .method = method,
                             .max_degree = max_degree,
                             .lambda = flint_calloc((size_t)max_degree + 1, sizeof(double)),
                             .row = flint_calloc((size_t)max_degree + 1, sizeof(double))};
    j_table_init(&design->j);
    return design;
}

void noisy_design_free(noisy_design *design)
{
    profile_clear(&design->current);
    flint_free(design->row);
    flint_free(design->lambda);
    flint_free(design);
}

static lac_context *context_of(const noisy_design *design)
{
    return expr_graph_context(design->channels->graph);
}

static lac_status reload_profile(noisy_design *design)
{
    profile_clear(&design->current);
    return profile_init(&design->current, context_of(design), design->code);
}

/* From the start of decoding to its end, crowding toward both. */
static double curve_point(const exit_model *model, int point)
{
    const double top = model->code->shape->bits_sent ? model->channel_entropy : 1;
    return top * (1 + cos(M_PI * point / CURVE_POINTS)) / 2;
}

/* Bits of the highest degree meet every constraint best, so they show whether anything does. */
static lac_status add_constraint(const noisy_design *design, degree_program *lp, int row,
                                 double entropy)
{
    lp_set_row(lp, row, design->row, 1 - MARGIN);
    if (design->row[design->max_degree] <= 1 - MARGIN)
        return LAC_OK;
    return FAIL(context_of(design), LAC_BAD_INPUT,
                "no design is feasible: when messages to the checks carry %.4g bits, even bits of "
                "degree %d gain nothing from the answers; %s",
                1 - entropy, design->max_degree,
                entropy == 1
                    ? "decoding cannot start without checks of degree 1"
                    : "raise --max-degree, lower the checks' degree, or take a better channel");
}

static lac_status add_stability(noisy_design *design, degree_program *lp, const llr_law *law)
{
    for (int degree = 2; degree <= design->max_degree; degree++)
        design->row[degree] = degree == 2 ? stability_per_lambda2(&design->current, law) : 0;
    lp_set_row(lp, 0, design->row, 1 - MARGIN);
    if (design->row[design->max_degree] <= 1 - MARGIN)
        return LAC_OK;
    return FAIL(context_of(design), LAC_BAD_INPUT,
                "no design is feasible: stability allows only %.4g of the edges at bits of degree "
                "2; raise --max-degree",
                1 / design->row[2]);
}

static lac_status solve(noisy_design *design, degree_program *lp)
{
    if (!lp_solve_with_few(lp, design->lambda, design->distinct))
        return FAIL(context_of(design), LAC_SYSTEM_FAILURE,
                    "the linear program could not be solved");
    side_profile_set(&design->current.sides[BIT_SIDE], design->lambda, design->max_degree);
    return LAC_OK;
}

/* The paper's program (25). */
static lac_status design_by_curves(noisy_design *design, const llr_law *law, design_method method)
{
    exit_model model;
    exit_model_init(&model, &design->current, law, method, &design->j);
    degree_program *lp = lp_new(context_of(design), 2, design->max_degree);
    lac_status status = add_stability(design, lp, law);
    for (int point = 0; point < CURVE_POINTS && status == LAC_OK; point++) {
        const double entropy = curve_point(&model, point);
        const double answer = inner_curve(&model, entropy);
        for (int degree = 2; degree <= design->max_degree; degree++)
            design->row[degree] = bit_curve(&model, degree, answer) / entropy;
        status = add_constraint(design, lp, point + 1, entropy);
    }
    if (status == LAC_OK)
        status = solve(design, lp);
    lp_free(lp);
    exit_model_clear(&model);
    return status == LAC_OK ? context_progress(context_of(design), "designing", 0) : status;
}

static double bits_per_edge(const noisy_design *design)
{
    return 1 / side_mean_degree(&design->current.sides[BIT_SIDE]);
}

/* The densities depend on lambda, but weakly, so each program is solved on those of the one
 * before. */
static lac_status improve_on_trajectory(noisy_design *design, const llr_law *law)
{
    held_trajectory path;
    trajectory_init(&path, &design->current, law, HELD_STEP, HELD_POINTS);
    degree_program *lp = lp_new(context_of(design), 2, design->max_degree);
    lac_status status = add_stability(design, lp, law);
    for (int step = 0, settled = 0; step < MOST_STEPS && settled < 3 && status == LAC_OK; step++) {
        double worst = 0;
        for (int point = 0; point < HELD_POINTS && status == LAC_OK; point++) {
            trajectory_row(&path, design->row, design->max_degree, point,
                           step == 0 ? FIRST_ITERATIONS : LATER_ITERATIONS);
            status = add_constraint(design, lp, point + 1, path.entropies[point]);
            double ratio = 0;
            for (int degree = 2; degree <= design->max_degree; degree++)
                ratio += design->lambda[degree] * design->row[degree];
            worst = fmax(worst, ratio);
        }
        const double before = bits_per_edge(design);
        if (status == LAC_OK)
            status = solve(design, lp);
        settled =
            worst < 1 + 2e-5 && fabs(bits_per_edge(design) / before - 1) < 1e-5 ? settled + 1 : 0;
        if (status == LAC_OK)
            status = context_progress(context_of(design), "designing", (double)step / MOST_STEPS);
    }
    lp_free(lp);
    trajectory_clear(&path);
    return status;
}

static lac_status round_design(noisy_design *design)
{
    side_profile_round(design->code->edges[BIT_SIDE], &design->current.sides[BIT_SIDE]);
    expr_graph *graph = expr_graph_new(context_of(design));
    const expr *rate = ensemble_rate(graph, design->code);
    const lac_status status = expr_status(graph, rate);
    design->rate = rate != NULL ? fmpq_get_d(rate->number) : 0;
    expr_graph_free(graph);
    return status == LAC_OK ? reload_profile(design) : status;
}

static lac_status design_with(noisy_design *design, double parameter, design_method method)
{
    const llr_law law = noisy_law(design->channels, parameter);
    design->parameter = parameter;
    TRY(reload_profile(design));
    TRY(design_by_curves(design, &law, method == METHOD_DE ? METHOD_GA : method));
    if (method == METHOD_DE)
        TRY(improve_on_trajectory(design, &law));
    return round_design(design);
}

lac_status noisy_design_at(noisy_design *design, double parameter)
{
    return design_with(design, parameter, design->method);
}

/* The rate follows the capacity closely, so the search is for the capacity to design at. */
lac_status noisy_design_for_rate(noisy_design *design, double rate)
{
    double capacity = rate;
    double slope = 1;
    double before = NAN;
    double move = 0;
    for (int i = 0; i < MOST_SECANTS; i++) {
        const lac_status status =
            noisy_design_at(design, noisy_shannon_limit(design->channels, capacity));
        if (status == LAC_BAD_INPUT && i + 1 < MOST_SECANTS) {
            capacity += (1 - capacity) / 4;
            before = NAN;
            continue;
        }
        TRY(status);
        if (design->rate >= rate && (design->rate < rate + RATE_SLACK || i >= MOST_SECANTS / 2))
            return LAC_OK;
        if (isfinite(before))
            slope = fmin(fmax((design->rate - before) / move, 0.05), 5);
        before = design->rate;
        move = (rate + RATE_SLACK / 2 - design->rate) / slope;
        move = fmin(fmax(move, -capacity / 2), (1 - capacity) / 2);
        capacity += move;
    }
    return FAIL(context_of(design), LAC_BAD_INPUT,
                "with this check side the rate only reaches %.6g, however good the channel; raise "
                "the checks' degree",
                design->rate);
}

typedef struct {
    noisy_design *design;
    double parameter;
    design_method method;
} check_trial;

static lac_status rate_checks(void *data, double *result)
{
    const check_trial *trial = data;
    TRY(design_with(trial->design, trial->parameter, trial->method));
    *result = bits_per_edge(trial->design);
    return LAC_OK;
}

/* A cheap method with the same kind of messages finds the neighbourhood. */
lac_status noisy_design_choose_checks(noisy_design *design, double parameter)
{
    const design_method method = design->method;
    const bool erasures = method == METHOD_BEC || method == METHOD_BEC_EXIT;
    const structure *shape = design->code->shape;
    check_trial trial = {design, parameter, erasures ? METHOD_BEC : METHOD_GA};
    const check_rater rater = {context_of(design), rate_checks, &trial};
    const bool grouped = shape->bits_sent && shape->accumulator[CHECK_SIDE];
    TRY(search_check_side(design->code, &rater, design->max_degree, grouped));
    if (!grouped || trial.method == method)
        return LAC_OK;
    trial.method = method;
    return climb_to_best_grouping(design->code, &rater);
}

/* The logarithm of the worst factor by which an iteration multiplies the entropy. */
static double worst_growth(noisy_design *design, double parameter)
{
    const llr_law law = noisy_law(design->channels, parameter);
    exit_model model;
    exit_model_init(&model, &design->current, &law, design->method, &design->j);
    double worst = stability_slope(&design->current, &law);
    for (int point = 0; point < CURVE_POINTS; point++) {
        const double entropy = curve_point(&model, point);
        worst = fmax(worst, outer_curve(&model, inner_curve(&model, entropy)) / entropy);
    }
    exit_model_clear(&model);
    return log(worst);
}

lac_status noisy_design_own_threshold(noisy_design *design, double *parameter)
{
    const noisy_channel *channels = design->channels;
    double decodes = channels->low;
    double stalls = channels->high;
    double move = 1e-4 * (design->parameter - channels->low);
    double before = worst_growth(design, design->parameter - move);
    *parameter = design->parameter;
    for (int i = 0; i < 3 * MOST_SECANTS && fabs(move) > 1e-8; i++) {
        TRY(context_progress(context_of(design), "finding the method's own threshold", 0));
        const double growth = worst_growth(design, *parameter);
        *(growth < 0 ? &decodes : &stalls) = *parameter;
        move *= growth / (before - growth);
        if (!(*parameter + move >= decodes && *parameter + move <= stalls))
            move = (decodes + stalls) / 2 - *parameter;
        before = growth;
        *parameter += move;
    }
    return LAC_OK;
}
