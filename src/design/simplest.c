#include "design/simplest.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/number.h"
#include "core/text.h"
#include "design/bits.h"
#include "formula/ball.h"
#include "formula/compare.h"
#include "search/shape.h"

enum {
    USUAL_SERIES_DEGREE = 100000,
    FIRST_FORECAST = 24, /* the degree from which a trend is believed */
    SHAPE_ORDER = 1024,

    MOST_RUNGS = 64
};

static const double ROUNDING_ROOM = 1e-9; /* in rate */

typedef struct {
    simplest *result;
    expr_graph *graph;
    lac_context *context;
    const structure *shape;
    const char *channel_text;
    const cut_goal *asked;
    double gap, capacity;
    double nearest; /* gap */
} contest;

static way *add_way(contest *work, const char *family_name)
{
    way *next = &work->result->ways[work->result->count++];
    next->family = family_name;
    return next;
}

static void enter(contest *work, way *tried, slong degree)
{
    tried->degree = degree;
    if (work->result->chosen == NULL || degree < work->result->chosen->degree)
        work->result->chosen = tried;
}

/* Whether to give up, from the gaps at this degree and at half of it. Where the bits are sent the
 * gap falls as 1/degree, until a margin holds it up. Elsewhere it can fall much faster. */
static bool is_hopeless(contest *work, double degree, double limit, double gap, double earlier)
{
    if (degree < FIRST_FORECAST || !(earlier < work->capacity))
        return false;
    if (work->asked->margin_text != NULL && gap - 6 * (earlier - gap) > work->gap &&
        (work->shape->bits_sent || degree > 200 || earlier - gap < 1e-3 * gap))
        return true;
    if (!work->shape->bits_sent || gap * pow(degree / limit, 1.2) < work->gap)
        return false;
    if (work->asked->margin_text == NULL)
        work->nearest = 1.1 * gap * pow(degree / limit, 0.85);
    return true;
}

/* Sets *meets. The rungs are about a third apart. */
static lac_status climb_to_gap(bool *meets, contest *work, design_ladder *ladder)
{
    const int limit =
        (int)(work->asked->max_degree > 0 ? FLINT_MIN(work->asked->max_degree, MAX_DESIGN_DEGREE)
                                          : MAX_DESIGN_DEGREE);
    double gaps[MOST_RUNGS];
    for (int degree = 2, rung = 0; degree <= limit; rung++) {
        TRY(ladder_climb(ladder, degree));
        gaps[rung] = isinf(ladder->best.merit)
                         ? INFINITY
                         : work->capacity - two_sided_rate(work->shape, &ladder->best);
        work->nearest = gaps[rung] + 2 * ROUNDING_ROOM;
        *meets = gaps[rung] < fmin(work->gap, work->capacity) - ROUNDING_ROOM;
        if (*meets || is_hopeless(work, degree, limit, gaps[rung], gaps[FLINT_MAX(rung - 2, 0)]))
            break;
        const int last = degree;
        do
            degree = next_rung(degree);
        while (3 * degree < 4 * last && next_rung(degree) <= limit);
    }
    return LAC_OK;
}

static lac_status design_and_prove(contest *work, design_ladder *ladder)
{
    simplest *result = work->result;
    way *tried = add_way(work, NULL);
    bool meets = false;
    tried->outcome = "does not reach the gap";
    TRY(climb_to_gap(&meets, work, ladder));
    if (!meets)
        return LAC_OK;
    const double least_rate = fmax(work->capacity - work->gap, 0) + ROUNDING_ROOM;
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++)
        TRY(ladder_simplify(ladder, of, least_rate));
    const claim what = {.kind = CLAIM_DECODES,
                        .code = &result->designed,
                        .channel = work->channel_text,
                        .margin = work->asked->margin_text};
    const lac_status status = ladder_prove(&result->answer, &result->designed, ladder, &what);
    tried->outcome = "is undecided";
    if (status != LAC_OK)
        return status == LAC_UNDECIDED ? LAC_OK : status;
    arb_t gap;
    arb_init(gap);
    ball_constant(gap,
                  expr_sub(result->over.capacity, ensemble_rate(work->graph, &result->designed)),
                  DEFAULT_PRECISION);
    if (arb_le(gap, work->asked->gap))
        enter(work, tried,
              FLINT_MAX(result->designed.edges[BIT_SIDE]->length,
                        result->designed.edges[CHECK_SIDE]->length));
    arb_clear(gap);
    return LAC_OK;
}

static lac_status try_linear_programs(contest *work)
{
    const design_goal goal = {work->asked->margin_text, fmpq_get_d(work->asked->margin),
                              .cap_count = 0};
    design_ladder ladder;
    lac_status status =
        ladder_init(&ladder, &(two_sided_problem){work->shape, &work->result->over, .goal = &goal});
    if (status == LAC_OK)
        status = design_and_prove(work, &ladder);
    ladder_clear(&ladder);
    return status;
}

static slong series_limit(const contest *work)
{
    const slong limit = work->asked->max_degree > 0 ? work->asked->max_degree : USUAL_SERIES_DEGREE;
    return work->result->chosen != NULL
               ? FLINT_MIN(FLINT_MAX(work->result->chosen->degree - 1, 1), limit)
               : limit;
}

static lac_status cut_way(construction *made, const contest *work, const way *by, slong limit,
                          bool skips_proof)
{
    const family_request request = {by->family, work->channel_text, .shape = by->shape,
                                    .puncture = by->puncture};
    cut_goal goal = *work->asked;
    goal.is_asked = true;
    goal.max_degree = limit;
    goal.skips_proof = skips_proof;
    return construct(made, work->context, &request, &goal);
}

/* Gives the family's own status. */
static lac_status try_family(contest *work, way *tried)
{
    construction made;
    const lac_status status = cut_way(&made, work, tried, series_limit(work), true);
    tried->outcome = status == LAC_REFUTED          ? "has a negative coefficient"
                     : status == LAC_UNDECIDED      ? "is undecided"
                     : work->result->chosen != NULL ? "needs higher degrees"
                                                    : "does not reach the gap";
    if (status == LAC_OK)
        enter(work, tried,
              FLINT_MAX(made.chosen.code.edges[BIT_SIDE]->length,
                        made.chosen.code.edges[CHECK_SIDE]->length));
    /* What a margin leaves a series is a limit, which may need any degree. */
    if (made.nearest_gap > 0 && work->asked->margin_text == NULL)
        work->nearest = fmin(work->nearest, made.nearest_gap);
    construction_clear(&made);
    return status;
}

static lac_status unless_stopped(lac_status status)
{
    return status == LAC_CANCELLED || status == LAC_SYSTEM_FAILURE ? status : LAC_OK;
}

/* The gap falls as degree^(1/K - 1), which is too slowly below K = 4. */
static bool has_useful_shape(const contest *work)
{
    family member;
    family_signs signs = {0};
    const family_request request = {NEGATIVE_BINOMIAL_FAMILY, work->channel_text, .shape = "4"};
    const bool works = family_init(&member, work->context, &request) == LAC_OK &&
                       family_check_signs(&signs, &member, SHAPE_ORDER) == LAC_OK;
    family_clear(&member);
    return works;
}

/* Regular checks have a lighter tail than Poisson ones, so they work only where those do. A heavy
 * tail needs far higher degrees than a linear program, and is the last resort. */
static lac_status try_ldpc_families(contest *work)
{
    const lac_status poisson = try_family(work, add_way(work, "ldpc-check-poisson"));
    if (poisson == LAC_OK)
        return unless_stopped(try_family(work, add_way(work, "ldpc-check-regular")));
    if (poisson != LAC_REFUTED || work->result->chosen != NULL ||
        work->result->over.facts->f == NULL)
        return unless_stopped(poisson);
    way *tried = add_way(work, NEGATIVE_BINOMIAL_FAMILY);
    tried->outcome = "has too heavy a tail to do better";
    if (series_limit(work) <= MAX_DESIGN_DEGREE || !has_useful_shape(work))
        return LAC_OK;
    shape_choice shape;
    const lac_status found =
        shape_find(&shape, work->context,
                   &(family_request){tried->family, .channel = work->channel_text}, SHAPE_ORDER);
    tried->shape = shape.text;
    tried->outcome = "has a negative coefficient";
    if (found != LAC_OK)
        return unless_stopped(found);
    return unless_stopped(try_family(work, tried));
}

/* The puncturing that brings the erasure probability to `wanted`, or NULL if it is there already.
 */
static char *puncture_to(const contest *work, double wanted)
{
    const double share = 1 - (1 - wanted) / work->capacity;
    return share > 0.005 ? text_format("%.4f", share) : NULL;
}

static lac_status try_accumulator_families(contest *work)
{
    /* Each at the erasure probability where it is at its best, if the channel's is lower. */
    static const struct {
        const char *family;
        double erasure;
    } FAMILIES[] = {{"ara-self-matched", 0.5},     {"ara-check-regular", 0.65},
                    {"ara-bit-regular", 0.3},      {"nsira-self-matched", 0},
                    {"nsira-check-regular", 0},    {"nsira-bit-regular", 0},
                    {"aldpc-self-matched", 0.5},   {"aldpc-self-matched", 0.75},
                    {"aldpc-check-regular", 0.93}, {"aldpc-bit-regular", 0.1}};
    const char *last = "";
    for (size_t i = 0; i < COUNT_OF(FAMILIES); i++) {
        char *puncture = puncture_to(work, FAMILIES[i].erasure);
        const bool is_repeat = puncture == NULL && strcmp(last, FAMILIES[i].family) == 0;
        /* A regular side's match has a heavy tail, so it can only win among low degrees. */
        const bool is_worthwhile = strstr(FAMILIES[i].family, "regular") == NULL ||
                                   series_limit(work) <= MAX_DESIGN_DEGREE;
        last = FAMILIES[i].family;
        if (is_repeat || !is_worthwhile || !text_starts_with_word(last, work->shape->name, "-")) {
            flint_free(puncture);
            continue;
        }
        way *tried = add_way(work, last);
        tried->puncture = puncture;
        TRY(unless_stopped(try_family(work, tried)));
    }
    return LAC_OK;
}

static lac_status refuse(const contest *work)
{
    const char *margin = work->asked->margin_text;
    context_set_error(work->context, "no %s ensemble was found within that gap%s%s",
                      work->shape->name, margin != NULL ? " at that margin" : "",
                      work->asked->max_degree > 0 ? " with those degrees" : "");
    if (!(work->nearest < work->capacity))
        return FAIL(work->context, LAC_BAD_INPUT, "%s, nor any of positive rate; %s",
                    lac_context_error(work->context),
                    margin != NULL ? "lower --margin" : "raise --max-degree");
    return FAIL(work->context, LAC_BAD_INPUT, "%s; the nearest in reach is about --gap %.2g%s",
                lac_context_error(work->context), gap_to_suggest(work->nearest),
                margin != NULL ? ", and a lower --margin costs less" : "");
}

lac_status simplest_find(simplest *result, expr_graph *graph, const structure *shape,
                         const channel_spec *spec, const cut_goal *asked)
{
    *result = (simplest){0};
    ensemble_init(&result->designed);
    contest work = {result,     graph, expr_graph_context(graph), shape,
                    spec->text, asked, ball_midpoint(asked->gap), .nearest = INFINITY};
    TRY(channel_from_spec(&result->over, graph, spec));
    TRY(require_designable(shape, &result->over));
    work.capacity = constant_approximate(result->over.capacity);
    TRY(try_linear_programs(&work));
    if (strcmp(shape->name, "ldpc") == 0)
        TRY(try_ldpc_families(&work));
    else if (result->over.facts->is_bec)
        TRY(try_accumulator_families(&work));
    if (result->chosen == NULL)
        return refuse(&work);
    if (result->chosen->family == NULL)
        return LAC_OK;
    const slong limit = asked->max_degree > 0 ? FLINT_MIN(result->chosen->degree, asked->max_degree)
                                              : result->chosen->degree;
    return cut_way(&result->cut, &work, result->chosen, limit, false);
}

void simplest_clear(simplest *found)
{
    for (int i = 0; i < found->count; i++) {
        flint_free(found->ways[i].puncture);
        flint_free(found->ways[i].shape);
    }
    construction_clear(&found->cut);
    verdict_free(found->answer);
    ensemble_clear(&found->designed);
}
