#include <math.h>
#include <string.h>

#include "api/operations.h"
#include "api/reading.h"
#include "core/decimal.h"
#include "core/number.h"
#include "core/text.h"
#include "design/dual.h"
#include "design/ladder.h"
#include "ensemble/summary.h"
#include "io/certificate_file.h"
#include "reading/substitution.h"
#include "report/ensemble.h"
#include "report/threshold.h"

enum {
    THRESHOLD_DIGITS = 9,
    CHANNEL_DIGITS = 8
};

typedef struct {
    ensemble code;
    verdict *answer;
    bit_design *bits; /* NULL unless they came from one program over all their degrees */
} proved_design;

typedef struct {
    const call *in;
    ensemble *code;
    int max_degree;
    design_goal goal;
    fmpq_t rate;
    fmpq caps[MOST_CAPS];
    fmpq_poly_t rho; /* as given */
    channel over;
    verdict *answer; /* of a design at a given rate */
    proved_design designs[2];
} task;

static lac_status read_cap(task *work, char *item)
{
    lac_context *context = work->in->context;
    char *colon = strpbrk(item, ":=");
    slong degree = 0;
    if (colon == NULL || work->goal.cap_count == MOST_CAPS)
        return FAIL(context, LAC_BAD_INPUT, "expected up to %d pairs DEGREE:SHARE, as in 2:0.25",
                    MOST_CAPS);
    *colon = '\0';
    fmpq *share = &work->caps[work->goal.cap_count];
    TRY(number_parse_integer(context, &degree, item, 1, work->max_degree));
    TRY(number_parse(context, share, colon + 1));
    if (fmpq_sgn(share) < 0 || fmpq_cmp_si(share, 1) > 0)
        return FAIL(context, LAC_BAD_INPUT, "a share is from 0 to 1");
    work->goal.caps[work->goal.cap_count++] = (share_cap){(int)degree, fmpq_get_d(share)};
    return LAC_OK;
}

static lac_status read_caps(task *work)
{
    int view = EDGE_PERSPECTIVE;
    lac_status status = LAC_OK;
    size_t index = 0;
    for (const char *text = NULL;
         status == LAC_OK &&
         (text = option_text_at(work->in->options, "max-fraction", index)) != NULL;
         index++) {
        do {
            char *item = text_trimmed(text, strcspn(text, ","));
            status = read_cap(work, item);
            flint_free(item);
            text += strcspn(text, ",");
        } while (status == LAC_OK && *text++ == ',');
    }
    if (status != LAC_OK)
        context_add_place(work->in->context, "--max-fraction");
    else if (index > 0)
        status = option_choice(work->in->options, "perspective", PERSPECTIVE_NAMES, &view);
    work->goal.view = (perspective)view;
    return status;
}

static lac_status read_task(task *work)
{
    const call *in = work->in;
    int unused = 0;
    TRY(start_design(in, &work->code, &work->max_degree, &unused));
    if (option_choice(in->options, "method", (const char *[]){"lp", NULL}, &unused) != LAC_OK)
        return FAIL(in->context, LAC_BAD_INPUT, "--method: on erasure channels the method is lp");
    fmpq_poly_set(work->rho, work->code->edges[CHECK_SIDE]);
    TRY(read_margin(in, work->rate));
    work->goal.margin = fmpq_get_d(work->rate);
    work->goal.margin_text = option_text(in->options, "margin");
    fmpq_zero(work->rate);
    TRY(read_rate(in, work->rate));
    return read_caps(work);
}

/* The solver meets them only to its tolerance. */
static lac_status confirm_design(const task *work)
{
    const call *in = work->in;
    if (ensemble_complexity(in->graph, work->code) == NULL)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "the best design on these degrees has no positive rate");
    fmpq_poly_t shares;
    fmpq_t share;
    fmpq_poly_init(shares);
    fmpq_init(share);
    if (work->goal.view == NODE_PERSPECTIVE)
        distribution_nodes(shares, work->code->edges[BIT_SIDE]);
    else
        fmpq_poly_shift_left(shares, work->code->edges[BIT_SIDE], 1);
    bool holds = fmpq_cmp(ensemble_rate(in->graph, work->code)->number, work->rate) >= 0;
    for (int cap = 0; cap < work->goal.cap_count; cap++) {
        fmpq_poly_get_coeff_fmpq(share, shares, work->goal.caps[cap].degree);
        holds = holds && fmpq_cmp(share, &work->caps[cap]) <= 0;
    }
    fmpq_clear(share);
    fmpq_poly_clear(shares);
    return holds ? LAC_OK
                 : FAIL(in->context, LAC_UNDECIDED,
                        "the rounded design just misses --rate or --max-fraction");
}

/* NULL if there is a rate bound; else what stands in its way. */
static const char *obstacle_to_bound(const task *work)
{
    if (work->over.f->has_x)
        return "a channel with memory, where there is no rate bound";
    if (work->code->shape->accumulator[BIT_SIDE] || !fmpq_is_zero(work->rate) ||
        work->goal.margin > 0 || work->goal.cap_count > 0)
        return "this design, which has no rate bound";
    return NULL;
}

static lac_status put_rate_bound(const call *in, const bit_design *design)
{
    dual_bound bound;
    lac_status status = dual_bound_find(&bound, design, in->channel->text);
    if (status == LAC_OK) {
        verdict_put_findings(in->report, bound.answer, NULL);
        verdict_put_note(in->report, bound.answer);
        status = certificate_write(in->context, &bound.what, bound.answer,
                                   option_text(in->options, "bound-output"));
    }
    dual_bound_clear(&bound);
    return status;
}

static lac_status report_design(task *work, proved_design *made)
{
    const call *in = work->in;
    const bit_design *design = made->bits;
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++)
        fmpq_poly_set(work->code->edges[of], made->code.edges[of]);
    TRY(confirm_design(work));
    TRY(verdict_put(in->report, made->answer));
    put_text(in->report, "channel", "%s", in->channel->text);
    TRY(describe_ensemble(in->report, in->graph, work->code));
    if (design != NULL && obstacle_to_bound(work) == NULL)
        TRY(put_rate_bound(in, design));
    else if (design == NULL || work->over.f->has_x)
        add_line(in->report, "notes",
                 "%sthe problem is not linear, so this design is not claimed to be the best",
                 work->over.f->has_x ? "on a channel with memory " : "");
    TRY(describe_gap(in->report, work->code, &work->over));
    describe_distributions(in->whole, work->code);
    const claim what = {
        .code = work->code, .channel = in->channel->text, .margin = work->goal.margin_text};
    return deliver_ensemble(in, &what, made->answer, &work->over, "linear programming");
}

/* For the checks that the ensemble has. The design is to be freed whatever the status. */
static lac_status design_bits(proved_design *made, const task *work)
{
    TRY(bit_design_new(&made->bits, &made->code, &work->over, &work->goal, work->max_degree));
    TRY(bit_design_sketch(made->bits));
    return bit_design_finish(&made->answer, made->bits, work->in->channel->text);
}

static lac_status climb_all_rungs(const task *work, design_ladder *ladder)
{
    for (int degree = 2; degree <= work->max_degree; degree = next_rung(degree))
        TRY(ladder_climb(ladder, degree));
    if (!isinf(ladder->best.merit))
        return LAC_OK;
    return FAIL(work->in->context, LAC_BAD_INPUT,
                "no design was found that meets all this; raise --max-degree%s",
                work->goal.margin > 0 || work->goal.cap_count > 0
                    ? ", or ask less of --margin and --max-fraction"
                : has_checks(work->code) ? ", or leave the checks open"
                                         : "");
}

/* Where the bits' problem is linear, it is solved once more for the checks that were found. */
static lac_status design_both_sides(proved_design *made, const task *work, design_ladder *ladder)
{
    TRY(climb_all_rungs(work, ladder));
    two_sided_round(&made->code, &ladder->problem, &ladder->best, 0);
    if (!work->over.f->has_x && !made->code.shape->accumulator[BIT_SIDE])
        return design_bits(made, work);
    const claim what = {.kind = CLAIM_DECODES,
                        .code = &made->code,
                        .channel = work->in->channel->text,
                        .margin = work->goal.margin_text};
    return ladder_prove(&made->answer, &made->code, ladder, &what);
}

static lac_status design_for_concentrated_checks(proved_design *made, const task *work)
{
    TRY(bit_design_concentrate_checks(&made->code, &work->over, &work->goal, work->max_degree));
    return design_bits(made, work);
}

/* The search for both sides is local, so it has a rival: the best checks of two neighbouring
 * degrees. */
static lac_status design_on_channel(task *work, design_ladder *ladder)
{
    proved_design *spread = &work->designs[0];
    proved_design *concentrated = &work->designs[1];
    const lac_status rival = work->code->shape->accumulator[BIT_SIDE]
                                 ? LAC_UNDECIDED
                                 : design_for_concentrated_checks(concentrated, work);
    if (rival == LAC_CANCELLED || rival == LAC_SYSTEM_FAILURE)
        return rival;
    const lac_status status = design_both_sides(spread, work, ladder);
    if (rival != LAC_OK || status == LAC_CANCELLED || status == LAC_SYSTEM_FAILURE)
        return status == LAC_OK ? report_design(work, spread) : status;
    expr_graph *graph = work->in->graph;
    const bool is_better =
        status == LAC_OK && fmpq_cmp(ensemble_rate(graph, &spread->code)->number,
                                     ensemble_rate(graph, &concentrated->code)->number) > 0;
    return report_design(work, is_better ? spread : concentrated);
}

static lac_status report_at_rate(task *work, threshold *found, const claim *what)
{
    const call *in = work->in;
    TRY(confirm_design(work));
    TRY(threshold_find(found, in->graph, work->code, in->channel, true));
    TRY(describe_threshold(in->whole, found, false));
    TRY(verdict_put(in->report, found->along.answer));
    verdict_put_note(in->report, work->answer);
    if (!fmpq_equal(ensemble_rate(in->graph, work->code)->number, work->rate))
        add_line(in->report, "notes",
                 "the rate is above the one asked for, since no lower one was found to decode on a "
                 "worse channel with these degrees");
    put_text(in->report, "designed_for", "%s", what->channel);
    sweep_mark(in->sweep, "t", "threshold", ball_midpoint(found->estimate));
    channel_spec spec;
    channel over;
    lac_status status = spec_parse(&spec, in->context, what->channel);
    if (status == LAC_OK)
        status = channel_from_spec(&over, in->graph, &spec);
    spec_clear(&spec);
    TRY(status);
    call alone = *in;
    alone.sweep = NULL;
    return deliver_ensemble(&alone, what, work->answer, &over, "linear programming");
}

static lac_status design_at_rate(task *work, design_ladder *ladder)
{
    TRY(climb_all_rungs(work, ladder));
    arb_t t;
    arb_init(t);
    arb_set_d(t, ladder->best.parameter);
    char *value = decimal_bound(t, CHANNEL_DIGITS, ROUND_DOWN);
    char *channel_text = channel_text_at(work->in->channel, value);
    const claim what = {.kind = CLAIM_DECODES,
                        .code = work->code,
                        .channel = channel_text,
                        .margin = work->goal.margin_text};
    threshold found;
    threshold_init(&found, THRESHOLD_DIGITS);
    lac_status status = ladder_prove(&work->answer, work->code, ladder, &what);
    if (status == LAC_OK)
        status = report_at_rate(work, &found, &what);
    threshold_clear(&found);
    flint_free(channel_text);
    flint_free(value);
    arb_clear(t);
    return status;
}

static lac_status read_family(task *work, double *limit)
{
    const call *in = work->in;
    parameter_search search;
    parameter_search_init(&search, THRESHOLD_DIGITS);
    lac_status status = parameter_search_load(&search, in->graph, in->channel);
    if (status == LAC_OK)
        status = find_shannon_limit(&search, option_text(in->options, "rate"), work->rate);
    work->over = search.channels;
    *limit = fmpq_get_d(search.below);
    parameter_search_clear(&search);
    return status;
}

static lac_status optimize(task *work)
{
    const call *in = work->in;
    TRY(read_task(work));
    const bool has_rate = !fmpq_is_zero(work->rate);
    two_sided_problem problem = {work->code->shape, &work->over, &work->goal,
                                 has_checks(work->code) ? work->rho : NULL,
                                 .rate = has_rate ? work->rate : NULL};
    TRY(has_rate ? read_family(work, &problem.highest_parameter)
                 : channel_from_spec(&work->over, in->graph, in->channel));
    TRY(require_designable(problem.shape, &work->over));
    if (obstacle_to_bound(work) != NULL)
        TRY(options_exclude(in->options, "bound-output", obstacle_to_bound(work)));
    for (size_t i = 0; i < COUNT_OF(work->designs); i++) {
        work->designs[i].code.shape = problem.shape;
        fmpq_poly_set(work->designs[i].code.edges[CHECK_SIDE], work->rho);
    }
    if (problem.rho != NULL && !has_rate && !problem.shape->accumulator[BIT_SIDE]) {
        TRY(design_bits(work->designs, work));
        return report_design(work, work->designs);
    }
    design_ladder ladder;
    lac_status status = ladder_init(&ladder, &problem);
    if (status == LAC_OK)
        status = has_rate ? design_at_rate(work, &ladder) : design_on_channel(work, &ladder);
    ladder_clear(&ladder);
    return status;
}

lac_status optimize_on_erasures(const call *in)
{
    task work = {.in = in};
    fmpq_init(work.rate);
    fmpq_poly_init(work.rho);
    for (int cap = 0; cap < MOST_CAPS; cap++)
        fmpq_init(&work.caps[cap]);
    for (size_t i = 0; i < COUNT_OF(work.designs); i++)
        ensemble_init(&work.designs[i].code);
    const lac_status status = optimize(&work);
    for (size_t i = 0; i < COUNT_OF(work.designs); i++) {
        if (work.designs[i].bits != NULL)
            bit_design_free(work.designs[i].bits);
        verdict_free(work.designs[i].answer);
        ensemble_clear(&work.designs[i].code);
    }
    for (int cap = 0; cap < MOST_CAPS; cap++)
        fmpq_clear(&work.caps[cap]);
    verdict_free(work.answer);
    fmpq_poly_clear(work.rho);
    fmpq_clear(work.rate);
    return status;
}
