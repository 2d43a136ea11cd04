#include "search/proofs.h"

#include "check/mixture.h"
#include "core/text.h"
#include "formula/compare.h"
#include "search/patience.h"
#include "search/tail.h"

enum {
    FIRST_LOOK = 128, /* most negative coefficients come early */
    USUAL_FALLBACK_ORDER = 5000,
    LARGEST_BEND = 1 << 20,
    BEND_PLACES = 15,
    LONGEST_MIXTURE_HEAD = 1024
};

static const double MIXTURE_FROM = 0.85; /* the tilt of the regular side */
static const double FALLBACK_SECONDS = 12;

void proof_search_init(proof_search *search)
{
    *search = (proof_search){.any_criterion = true, .order = USUAL_FALLBACK_ORDER};
    proof_hints_init(&search->hints);
}

void proof_search_clear(proof_search *search)
{
    verdict_free(search->answer);
    proof_hints_clear(&search->hints);
}

lac_status find_largest_bend(critical_point *point, const family *member)
{
    variation along = {expr_graph_context(member->graph), .order = FIRST_LOOK, .bending = member};
    fmpq_t low, high;
    fmpq_init(low);
    fmpq_init(high);
    fmpq_set_si(high, LARGEST_BEND, 1);
    const lac_status status = bracket_open(&point->ends, &along, low, high, FIRST_LOOK);
    fmpq_clear(high);
    fmpq_clear(low);
    TRY(status);
    return critical_point_find(point, &along, BEND_PLACES);
}

static lac_status find_bend_hint(proof_hints *hints, const family *member)
{
    family bent = *member;
    TRY(family_rebend(&bent, "0"));
    critical_point largest;
    critical_point_init(&largest);
    const lac_status status = find_largest_bend(&largest, member);
    if (status == LAC_OK) {
        flint_free(hints->bend);
        hints->bend = text_copy(largest.value);
    }
    critical_point_clear(&largest);
    return status == LAC_BAD_INPUT ? LAC_UNDECIDED : status;
}

/* The order rises until the mixture covers the tail. Past this one a direct proof costs less. */
static lac_status find_mixture_hints(proof_hints *hints, premises *needed, const family *member)
{
    TRY(mixture_covers_tail(member, LONGEST_MIXTURE_HEAD));
    hints->order = LEAST_MIXTURE_ORDER;
    while (hints->order < LONGEST_MIXTURE_HEAD &&
           mixture_covers_tail(member, hints->order) != LAC_OK)
        hints->order = FLINT_MIN(hints->order + 1 + hints->order / 4, LONGEST_MIXTURE_HEAD);
    hints->count = 0;
    *needed = (premises){0};
    return mixture_premise(&needed->series[0], member, hints->order);
}

lac_status find_criterion_hints(proof_hints *hints, premises *needed, const family *member,
                                criterion by)
{
    hints->by = by;
    if (by == MIXTURE)
        return find_mixture_hints(hints, needed, member);
    if (by == RANGE_LEMMA)
        TRY(find_bend_hint(hints, member));
    TRY(premises_list(needed, member, by, hints->bend));
    hints->count = needed->count;
    for (int i = 0; i < needed->count; i++) {
        const lac_status status = find_tail_hints(&hints->series[i], needed->series[i]);
        if (status != LAC_OK) {
            context_add_place(expr_graph_context(member->graph), "%s", needed->names[i]);
            return status;
        }
    }
    return LAC_OK;
}

static lac_status try_criterion(proof_search *search, claim *goal, const family *member,
                                criterion by)
{
    premises needed;
    TRY(find_criterion_hints(&search->hints, &needed, member, by));
    goal->tails = &search->hints;
    const lac_status status = check(&search->answer, expr_graph_context(member->graph), goal);
    const slong suspect =
        search->answer != NULL ? verdict_evidence(search->answer)->suspect_degree : 0;
    search->order = FLINT_MAX(search->order, suspect);
    search->may_stop_early = search->may_stop_early && suspect == 0;
    return status;
}

sign_check proof_fault(const proof_search *search)
{
    if (search->answer == NULL)
        return (sign_check){.status = LAC_OK};
    const family_signs *signs = &verdict_evidence(search->answer)->signs;
    return signs->sides[signs->worst];
}

/* With no proof, the coefficients are checked as far as was asked, which may still refute. */
static lac_status settle_for_order(proof_search *search, claim *goal, lac_context *context,
                                   slong order)
{
    goal->tails = NULL;
    goal->reach = order;
    const lac_status status = check(&search->answer, context, goal);
    const sign_check fault = proof_fault(search);
    search->order = fault.status == LAC_OK ? order : fault.degree - 1;
    return status;
}

typedef struct {
    proof_search *search;
    claim *goal;
    lac_context *context;
} fallback;

static lac_status try_order(void *data, slong order)
{
    fallback *work = data;
    proof_search next = {0};
    const lac_status status = settle_for_order(&next, work->goal, work->context, order);
    if (context_is_overdue(work->context)) {
        verdict_free(next.answer);
        return LAC_CANCELLED;
    }
    verdict_free(work->search->answer);
    work->search->answer = next.answer;
    work->search->order = next.order;
    return status == LAC_UNDECIDED && proof_fault(&next).status == LAC_OK ? LAC_OK : status;
}

static lac_status settle_in_time(proof_search *search, claim *goal, lac_context *context)
{
    const slong last = search->order;
    double seconds = FALLBACK_SECONDS;
    fallback work = {search, goal, context};
    search->order = FIRST_LOOK;
    const lac_status status = climb_orders(context, &seconds, last, try_order, &work);
    return status == LAC_OK ? LAC_UNDECIDED : status;
}

lac_status find_proof(proof_search *search, claim *goal, const family *member)
{
    lac_context *context = expr_graph_context(member->graph);
    lac_status status = family_check_signs(&search->early, member, FIRST_LOOK);
    if (status != LAC_OK)
        return is_verdict(status) ? settle_for_order(search, goal, context, FIRST_LOOK) : status;
    /* Near an end of the range a direct proof needs a very long head, and this needs next to none.
     */
    if (search->any_criterion && family_has_implicit_side(member) &&
        constant_approximate(scope_find(&member->names, "q")) > MIXTURE_FROM &&
        try_criterion(search, goal, member, MIXTURE) == LAC_OK)
        return LAC_OK;
    status = try_criterion(search, goal, member, search->any_criterion ? DIRECT : search->hints.by);
    if (status == LAC_OK || !is_verdict(status))
        return status;
    char *reason = text_copy(lac_context_error(context));
    /* A small bend needs a very small tip, where the largest one does not. */
    if (status == LAC_UNDECIDED && search->any_criterion && family_has_bend(member))
        status = try_criterion(search, goal, member, RANGE_LEMMA);
    if (status != LAC_OK && is_verdict(status)) {
        status = search->may_stop_early ? settle_in_time(search, goal, context)
                                        : settle_for_order(search, goal, context, search->order);
        if (status == LAC_UNDECIDED && proof_fault(search).status == LAC_OK)
            context_set_error(context, "%s", reason);
    }
    flint_free(reason);
    return status;
}
