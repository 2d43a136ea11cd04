#include "search/construct.h"

#include <math.h>
#include <strings.h>

#include "core/limits.h"
#include "core/number.h"
#include "core/text.h"
#include "formula/compare.h"
#include "numeric/bisection.h"

enum {
    HIGHEST_CHECK_DEGREE = 200
};

typedef struct {
    construction *result;
    lac_context *context;
    family_request request;
    arb_srcptr gap; /* NULL if any will do */
    slong degree_limit;
    grain fineness;
    const cut_goal *asked;
} search;

static void forget_family(construction *result)
{
    if (result->has_draft)
        draft_clear(&result->chosen);
    result->has_draft = false;
    family_clear(&result->member);
}

void construction_clear(construction *result)
{
    forget_family(result);
    flint_free(result->degree);
    verdict_free(result->answer);
}

static lac_status load_family(search *goal)
{
    construction *result = goal->result;
    forget_family(result);
    TRY(family_init(&result->member, goal->context, &goal->request));
    result->has_draft = true;
    return draft_init(&result->chosen, &result->member, goal->fineness, goal->asked->margin);
}

static bool has_positive_rate(const draft *work)
{
    return fmpq_sgn(ensemble_rate(work->member->graph, &work->code)->number) > 0;
}

static bool meets_gap(const search *goal)
{
    const draft *work = &goal->result->chosen;
    return has_positive_rate(work) && (goal->gap == NULL || arb_le(work->gap, goal->gap));
}

static lac_status needs_higher_degrees(const search *goal)
{
    return FAIL(goal->context, LAC_BAD_INPUT, "this needs degrees past the limit of %ld",
                goal->degree_limit);
}

double gap_to_suggest(double gap)
{
    const double unit = pow(10, floor(log10(gap)) - 1);
    return (floor(gap / unit) + 1) * unit;
}

static lac_status refuse_gap(const search *goal, double nearest, bool is_by_margin)
{
    goal->result->nearest_gap = nearest;
    if (is_by_margin)
        context_set_error(goal->context, "the margin costs more than that gap");
    else
        needs_higher_degrees(goal);
    if (nearest > 0 && 2 * nearest < constant_approximate(goal->result->member.over.capacity))
        context_set_error(goal->context, "%s; this family reaches about --gap %.2g",
                          lac_context_error(goal->context), gap_to_suggest(nearest));
    return FAIL(goal->context, LAC_BAD_INPUT, "%s; with no family, construct tries other ways too",
                lac_context_error(goal->context));
}

static lac_status prove_draft(search *goal)
{
    const draft *work = &goal->result->chosen;
    const claim what = {.kind = CLAIM_DECODES,
                        .code = &work->code,
                        .channel = goal->request.channel,
                        .margin = goal->asked->margin_text,
                        .precision =
                            FLINT_MAX(DEFAULT_PRECISION, 2 * goal->fineness.margin_bits + 32)};
    return check(&goal->result->answer, goal->context, &what);
}

/* Whether the gap, falling as it just did or somewhat faster, is out of reach. Only a gap that
 * falls as a power of the degree is extrapolated. That of a self-matched family does so until the
 * degree nears 1/(1 - b). */
static bool is_out_of_reach(const search *goal, double degree, double gap, double gain)
{
    const expr *b = goal->result->member.sides[BIT_SIDE].stretch;
    if (degree < 2000 || gain <= 1 ||
        (b != NULL && constant_approximate(expr_one_minus(b)) * (double)goal->degree_limit > 0.3))
        return false;
    const double doublings = log2(gap / ball_midpoint(goal->gap)) / (1.1 * log2(gain));
    return log2(degree) + doublings > log2((double)goal->degree_limit) + 1;
}

/* The gap that is left of a margin however high the degrees are. */
static double cost_of_margin(const search *goal)
{
    const double margin = fmpq_get_d(goal->asked->margin);
    const draft *work = &goal->result->chosen;
    const double capacity = constant_approximate(work->member->over.capacity);
    if (work->by_theorem2)
        return (1 - capacity) * margin / (1 - margin);
    const structure *shape = work->member->shape;
    if (shape->accumulator[CHECK_SIDE])
        return margin * capacity;
    return margin *
           (shape->bits_sent ? capacity : 1 / (1 - constant_approximate(work->member->puncture)));
}

static lac_status require_affordable_margin(const search *goal)
{
    const double cost = cost_of_margin(goal);
    return goal->gap != NULL && cost > 0 && cost >= ball_midpoint(goal->gap)
               ? refuse_gap(goal, 1.1 * cost, true)
               : LAC_OK;
}

/* The least degree that meets the gap, by doubling and then bisection. */
static lac_status cut_for_gap(search *goal)
{
    draft *work = &goal->result->chosen;
    slong too_low = 1;
    slong enough = FLINT_MIN(8, goal->degree_limit);
    for (double last_gap = 0;; enough = FLINT_MIN(2 * enough, goal->degree_limit)) {
        TRY(draft_cut_at(work, enough, NULL));
        if (meets_gap(goal))
            break;
        const double gap = ball_midpoint(work->gap);
        if (enough == goal->degree_limit ||
            is_out_of_reach(goal, (double)enough, gap, last_gap / gap)) {
            const double least = cost_of_margin(goal);
            const double power = enough < goal->degree_limit ? 0.9 * log2(last_gap / gap) : 0;
            return refuse_gap(goal,
                              least + (gap - least) *
                                          pow((double)enough / (double)goal->degree_limit, power),
                              false);
        }
        too_low = enough;
        last_gap = gap;
    }
    bisection span = {(double)enough, (double)too_low, .mean = WHOLE_NUMBERS};
    while (bisection_next(&span))
        bisection_tell(&span,
                       draft_cut_at(work, (slong)span.middle, NULL) == LAC_OK && meets_gap(goal));
    return draft_cut_at(work, (slong)span.holds, NULL);
}

/* Spends what the gap allows on checks of degree 1. The gap is nearly linear in their share. */
static lac_status cut_with_starters(search *goal, slong degree, bool *affordable)
{
    draft *work = &goal->result->chosen;
    const double allowed = 0.95 * ball_midpoint(goal->gap);
    arb_t starters;
    arb_init(starters);
    lac_status status = draft_cut_at(work, degree, starters);
    const double least = ball_midpoint(work->gap);
    double share = allowed / 16;
    for (int round = 0; round < 3 && status == LAC_OK && least < allowed && share > 0; round++) {
        arb_set_d(starters, share);
        status = draft_cut_at(work, degree, starters);
        share = fmin(share * (allowed - least) / (ball_midpoint(work->gap) - least), 0.5);
    }
    arb_clear(starters);
    *affordable = status == LAC_OK && least < allowed && meets_gap(goal);
    return status;
}

/* A bit-regular family's checks have so heavy a tail that splitting it would need degrees near
 * 1/gap^2. Merging it into the top degree needs about 1/gap, but is not safe by construction, so
 * the proof decides how far to go. */
static lac_status cut_merging_tail(search *goal)
{
    TRY(require_affordable_margin(goal));
    for (slong degree = 8;; degree += degree / 2) {
        bool affordable = false;
        degree = FLINT_MIN(degree, goal->degree_limit);
        TRY(cut_with_starters(goal, degree, &affordable));
        const lac_status status = affordable ? prove_draft(goal) : LAC_REFUTED;
        if (status == LAC_OK || !is_verdict(status))
            return status;
        if (degree == goal->degree_limit)
            return needs_higher_degrees(goal);
    }
}

static lac_status cut_family(search *goal)
{
    draft *work = &goal->result->chosen;
    TRY(require_affordable_margin(goal));
    if (draft_is_determined(work)) {
        bool fits = false;
        TRY(draft_cut_determined(work, goal->degree_limit, &fits));
        return fits ? LAC_OK : needs_higher_degrees(goal);
    }
    return goal->gap != NULL ? cut_for_gap(goal) : draft_cut_at(work, goal->degree_limit, NULL);
}

static lac_status load_check_degree(search *goal, slong degree)
{
    forget_family(goal->result);
    flint_free(goal->result->degree);
    goal->request.degree = goal->result->degree = text_format("%ld", degree);
    return load_family(goal);
}

/* The least check degree that meets the gap, or without a gap the greatest that fits. Low degrees
 * can have negative coefficients where higher ones have none. */
static lac_status search_check_degree(search *goal)
{
    slong best = 0;
    lac_status status = LAC_OK;
    for (slong degree = 2; degree <= HIGHEST_CHECK_DEGREE; degree++) {
        status = load_check_degree(goal, degree);
        if (status == LAC_REFUTED && best == 0)
            continue;
        if (status == LAC_OK)
            status = cut_family(goal);
        if (status != LAC_OK)
            break;
        if (!meets_gap(goal))
            continue;
        best = degree;
        if (goal->gap != NULL || !draft_is_determined(&goal->result->chosen))
            return LAC_OK;
    }
    if (best == 0 || status == LAC_CANCELLED)
        return status;
    TRY(load_check_degree(goal, best));
    return cut_family(goal);
}

static lac_status choose_cut(search *goal, arb_srcptr usual_gap, bool *proved)
{
    const family_request *request = &goal->request;
    const bool degree_is_free = request->degree == NULL && request->name != NULL &&
                                strcasecmp(request->name, "ldpc-check-regular") == 0;
    if (!degree_is_free)
        TRY(load_family(goal));
    if (goal->gap == NULL && (degree_is_free || !draft_is_determined(&goal->result->chosen)))
        goal->gap = usual_gap;
    if (degree_is_free)
        return search_check_degree(goal);
    *proved = goal->gap != NULL && goal->result->member.kind == BIT_REGULAR;
    return *proved ? cut_merging_tail(goal) : cut_family(goal);
}

static lac_status run_search(search *goal, arb_srcptr usual_gap)
{
    bool proved = false;
    TRY(choose_cut(goal, usual_gap, &proved));
    const draft *work = &goal->result->chosen;
    if (!has_positive_rate(work))
        return FAIL(goal->context, LAC_BAD_INPUT,
                    "these parameters leave no positive rate; allow higher degrees");
    if (!meets_gap(goal))
        return FAIL(goal->context, LAC_BAD_INPUT,
                    "these parameters fix the gap at %.6g, above the one asked for",
                    ball_midpoint(work->gap));
    const lac_status status = proved || goal->asked->skips_proof ? LAC_OK : prove_draft(goal);
    if (status == LAC_REFUTED)
        return FAIL(goal->context, LAC_UNDECIDED, "the rounded ensemble does not decode");
    return status;
}

static lac_status check_refusal(construction *result, lac_context *context)
{
    const family_signs *signs = &result->chosen.signs;
    const claim what = {.kind = CLAIM_NONNEGATIVE,
                        .request = result->member.request,
                        .order = signs->sides[signs->worst].degree};
    const lac_status status = check(&result->answer, context, &what);
    return status == LAC_OK ? FAIL(context, LAC_UNDECIDED, "no way to cut the family was found")
                            : status;
}

lac_status construct(construction *result, lac_context *context, const family_request *request,
                     const cut_goal *asked)
{
    *result = (construction){0};
    search goal = {.result = result,
                   .context = context,
                   .request = *request,
                   .gap = asked->is_asked ? asked->gap : NULL,
                   .degree_limit = asked->max_degree > 0 ? asked->max_degree : MAX_DEGREE,
                   .fineness = grain_for_gap(asked->gap),
                   .asked = asked};
    lac_status status = run_search(&goal, asked->max_degree > 0 ? NULL : asked->gap);
    if (status == LAC_REFUTED)
        status = check_refusal(result, context);
    return status;
}
