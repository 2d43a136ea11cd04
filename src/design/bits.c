#include "design/bits.h"

#include <math.h>

#include "core/number.h"
#include "design/checks.h"
#include "formula/ball.h"
#include "formula/calculus.h"
#include "formula/compare.h"
#include "search/valleys.h"

enum {
    GRID_POINTS = 160,
    SKETCH_ROUNDS = 8,
    MAX_ROUNDS = 80
};

/* Of the tunnel's relative width: above the solver's tolerance and the effect of rounding. */
static const double MARGIN = 1e-8;
static const double ROUNDING_UNIT = 1e-12;

static void add_point(bit_design *design, double x)
{
    if (design->points == MAX_DESIGN_POINTS)
        return;
    const expr *check = design->maps.check;
    design->x[design->points] = x;
    design->y[design->points++] =
        formula_approximate(x == 0 ? expr_derivative(check, OP_X) : check, x, DEFAULT_PRECISION);
}

static void gain_at(double *value, double *slope, const bit_design *design, double prior)
{
    arb_poly_t taylor;
    arb_t at;
    arb_poly_init(taylor);
    arb_init(at);
    arb_set_d(at, fmin(prior, 1));
    const bool defined = ball_taylor(taylor, &design->gain_code, at, NULL, 2, 64);
    *value = !defined ? 1 : taylor->length > 0 ? ball_midpoint(taylor->coeffs) : 0;
    *slope = defined && taylor->length > 1 ? ball_midpoint(taylor->coeffs + 1) : 0;
    arb_clear(at);
    arb_poly_clear(taylor);
}

/* Fills design->row for one point. With S the sum of lambda_i / i,
 * dL/dlambda_i = (y^i - L)/(i S). L does not change when lambda is scaled, so the constant term of
 * the linearisation vanishes. */
static void linearise(bit_design *design, double x, double y)
{
    const double *lambda = design->lambda;
    double per_edge = 0;
    double edges = 0;
    double nodes = 0;
    for (int i = design->max_degree; i >= 1; i--) {
        per_edge += lambda[i] / i;
        edges = edges * y + lambda[i];
        nodes = (nodes + lambda[i] / i) * y;
    }
    nodes = x > 0 ? nodes / per_edge : 0;
    double f = 0;
    double slope = 0;
    gain_at(&f, &slope, design, nodes);
    double power = 1;
    for (int i = 1; i <= design->max_degree; i++, power *= y) {
        if (x > 0)
            design->row[i] = (f * power + slope * edges * (power * y - nodes) / (i * per_edge)) / x;
        else /* the stability condition: (f(0) lambda_2 + f'(0) lambda_1^2 / S) y' <= 1 */
            design->row[i] =
                y * ((i == 2 ? f : 0) + slope * lambda[1] / per_edge *
                                            ((i == 1 ? 2 : 0) - lambda[1] / (i * per_edge)));
    }
}

static bool solve(bit_design *design, int first_new_row)
{
    for (int j = design->gain->has_x ? 0 : first_new_row; j < design->points; j++) {
        linearise(design, design->x[j], design->y[j]);
        lp_set_row(design->lp, design->goal->cap_count + j, design->row,
                   1 - design->goal->margin - MARGIN);
    }
    return lp_solve(design->lp, design->lambda);
}

/* Rounds lambda down to decimals, after moving a share of every degree to the highest. That lowers
 * lambda(y) and L(y) everywhere. */
static void round_lambda(bit_design *design, double share)
{
    fmpq_poly_struct *edges = design->code->edges[BIT_SIDE];
    const slong whole = llround(1 / ROUNDING_UNIT);
    double sum = 0;
    for (int i = 1; i <= design->max_degree; i++)
        sum += design->lambda[i];
    slong left = whole;
    int highest = design->max_degree;
    while (share == 0 && highest > 1 && design->lambda[highest] < 1e-9)
        highest--;
    fmpq_poly_zero(edges);
    for (int i = 1; i < highest; i++) {
        const slong count = (slong)(design->lambda[i] / sum * (1 - share) / ROUNDING_UNIT);
        fmpq_poly_set_coeff_si(edges, i - 1, count > 1000 ? count : 0);
        left -= count > 1000 ? count : 0;
    }
    fmpq_poly_set_coeff_si(edges, highest - 1, left);
    fmpq_poly_scalar_div_si(edges, edges, whole);
}

/* Adds a point wherever the rounded design's tunnel has lost half its margin. */
static lac_status add_cuts(bit_design *design, double *narrowest)
{
    evolution maps;
    round_lambda(design, 0);
    TRY(evolution_init(&maps, design->code, design->over));
    program margin;
    valleys found;
    program_init(&margin, maps.margin);
    valleys_init(&found);
    valleys_find(&found, &margin, NULL, DEFAULT_PRECISION);
    *narrowest = ball_midpoint(found.widths + found.deepest) - design->goal->margin;
    for (slong i = 0; i < found.count; i++)
        if (ball_midpoint(found.widths + i) < design->goal->margin + MARGIN / 2 &&
            !arb_is_zero(found.places + i))
            add_point(design, ball_midpoint(found.places + i));
    valleys_clear(&found);
    program_clear(&margin);
    return LAC_OK;
}

lac_status bit_design_new(bit_design **result, ensemble *code, const channel *over,
                          const design_goal *goal, int max_degree)
{
    expr_graph *graph = over->f->graph;
    const expr *gain = code->shape->bits_sent ? over->f : expr_integer(graph, 1);
    int floor_sign = 0;
    TRY(constant_compare(&floor_sign, graph, expr_compose(gain, expr_integer(graph, 0)),
                         expr_integer(graph, 0)));
    fmpq_poly_zero(code->edges[BIT_SIDE]);
    fmpq_poly_set_coeff_si(code->edges[BIT_SIDE], max_degree - 1, 1);
    evolution maps;
    TRY(evolution_init(&maps, code, over));

    bit_design *design = *result = flint_calloc(1, sizeof(bit_design));
    design->code = code;
    design->over = over;
    design->goal = goal;
    design->maps = maps;
    design->gain = gain;
    /* Bits of degree 1 can finish only where perfect priors leave no erasure. */
    design->least_degree = floor_sign == 0 ? 1 : 2;
    design->max_degree = max_degree;
    design->lp = lp_new(expr_graph_context(gain->graph), design->least_degree, max_degree);
    design->lambda = flint_calloc(2 * ((size_t)max_degree + 1), sizeof(double));
    design->row = design->lambda + max_degree + 1;
    design->lambda[max_degree] = 1;
    program_init(&design->gain_code, gain);
    for (int cap = 0; cap < goal->cap_count; cap++) {
        for (int i = 1; i <= max_degree; i++)
            design->row[i] = cap_coefficient(goal, cap, i);
        lp_set_row(design->lp, cap, design->row, 0);
    }
    for (slong j = 0; j < GRID_POINTS; j++)
        add_point(design, tunnel_sample(j, GRID_POINTS));
    return LAC_OK;
}

void bit_design_free(bit_design *design)
{
    program_clear(&design->gain_code);
    flint_free(design->lambda);
    lp_free(design->lp);
    flint_free(design);
}

static lac_status explain_infeasible(const bit_design *design)
{
    const ensemble *code = design->code;
    const bool cannot_start =
        !code->shape->bits_sent && fmpz_is_zero(code->edges[CHECK_SIDE]->coeffs);
    lac_context *context = expr_graph_context(design->gain->graph);
    if (cannot_start)
        return FAIL(context, LAC_BAD_INPUT,
                    "with no systematic bits, decoding starts only from checks of degree 1; give "
                    "--rho some, as in 0.05+0.95x^2");
    if (design->goal->margin > 0 || design->goal->cap_count > 0)
        return FAIL(context, LAC_BAD_INPUT,
                    "no bit side meets --margin and --max-fraction with these checks; ask less, "
                    "lower the check degrees or raise --max-degree");
    return FAIL(context, LAC_BAD_INPUT,
                "no bit side decodes with these checks, not even all bits of degree %d; lower the "
                "check degrees or raise --max-degree",
                design->max_degree);
}

lac_status bit_design_sketch(bit_design *design)
{
    if (!solve(design, 0))
        return explain_infeasible(design);
    /* A linearisation that has no solution leaves lambda as it was. */
    for (int round = 1; design->gain->has_x && round < SKETCH_ROUNDS; round++) {
        lp_confine(design->lp, design->lambda, 0.5 * pow(0.7, round));
        solve(design, 0);
    }
    return LAC_OK;
}

static lac_status cut_until_open(bit_design *design, int *rounds_left)
{
    lac_context *context = expr_graph_context(design->gain->graph);
    for (double reach = 0.05; *rounds_left > 0; (*rounds_left)--) {
        const int known = design->points;
        double narrowest = 0;
        TRY(context_progress(context, "adding cutting planes",
                             1 - (double)*rounds_left / MAX_ROUNDS));
        TRY(add_cuts(design, &narrowest));
        if (narrowest >= MARGIN / 2)
            break;
        if (design->gain->has_x)
            lp_confine(design->lp, design->lambda, reach);
        reach *= solve(design, known) ? 0.6 : 2;
    }
    return LAC_OK;
}

lac_status bit_design_finish(verdict **answer, bit_design *design, const char *channel_text)
{
    const claim what = {.kind = CLAIM_DECODES,
                        .code = design->code,
                        .channel = channel_text,
                        .margin = design->goal->margin_text,
                        .precision = DEFAULT_PRECISION};
    int rounds_left = MAX_ROUNDS;
    lac_status status = LAC_REFUTED;
    /* A valley that the search missed is found by the proof, and becomes the next cut. If cuts stop
     * helping, ever more weight moves to the highest degree. */
    for (double share = 0; share <= 1 && (status == LAC_REFUTED || status == LAC_UNDECIDED);) {
        status = cut_until_open(design, &rounds_left);
        if (status != LAC_OK)
            break;
        round_lambda(design, share);
        status = check(answer, expr_graph_context(design->gain->graph), &what);
        const positivity *tunnel =
            status == LAC_REFUTED ? &verdict_evidence(*answer)->tunnel : NULL;
        if (tunnel != NULL && tunnel->failure == FAILS_AT_POINT && rounds_left-- > 0) {
            add_point(design, ball_midpoint(tunnel->point));
            solve(design, design->points - 1);
        } else {
            share = share == 0 ? 0x1p-30 : 4 * share;
        }
    }

    return status == LAC_REFUTED ? explain_infeasible(design) : status;
}

typedef struct {
    ensemble *code;
    const channel *over;
    const design_goal *goal;
    int max_degree;
} sketch;

static lac_status sketch_bits(void *data, double *bits_per_edge)
{
    const sketch *task = data;
    bit_design *design = NULL;
    TRY(bit_design_new(&design, task->code, task->over, task->goal, task->max_degree));
    const lac_status status = bit_design_sketch(design);
    for (int i = 1; i <= task->max_degree; i++)
        *bits_per_edge += design->lambda[i] / i;
    bit_design_free(design);
    return status;
}

lac_status bit_design_concentrate_checks(ensemble *code, const channel *over,
                                         const design_goal *goal, int max_degree)
{
    const check_rater rater = {expr_graph_context(over->f->graph), sketch_bits,
                               &(sketch){code, over, goal, max_degree}};
    return search_check_side(code, &rater, max_degree, false);
}
