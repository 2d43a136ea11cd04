#include "api/certified.h"
#include "core/decimal.h"
#include "core/limits.h"
#include "core/text.h"
#include "search/proofs.h"

enum {
    FIRST_ORDER = 128,
    LAST_OPENING_ORDER = 8192, /* to which the ends are searched for a negative coefficient */
    MOST_PLACES = 100,
    MOST_RESTARTS = 12
};

typedef struct {
    variation along;
    fmpq_t low, high;
    slong places;
    bool all_orders;
    critical_point point;
    instance at_valid_end;
    proof_search search;
} boundary_work;

/* The verdict at the valid end of a bracket that is narrow for the present order. */
static lac_status locate(boundary_work *work)
{
    instance_clear(&work->at_valid_end);
    TRY(bracket_open(&work->point.ends, &work->along, work->low, work->high,
                     work->all_orders ? LAST_OPENING_ORDER : 0));
    TRY(critical_point_find(&work->point, &work->along, work->places));
    TRY(variation_instance(&work->at_valid_end, &work->along, work->point.value));
    proof_search_clear(&work->search);
    proof_search_init(&work->search);
    work->search.order = FLINT_MAX(work->search.order, work->along.order);
    if (work->all_orders)
        return find_proof(&work->search, &work->at_valid_end.member);
    return family_check_signs(&work->search.signs, &work->at_valid_end.member, work->along.order);
}

/* A coefficient past the order searched may turn negative first. The search then starts again. */
static lac_status locate_for_good(boundary_work *work)
{
    lac_status verdict = locate(work);
    for (int i = 0; i < MOST_RESTARTS && verdict == LAC_REFUTED && work->all_orders; i++) {
        const family_signs *signs = &work->search.signs;
        work->along.order = FLINT_MIN(
            2 * FLINT_MAX(work->along.order, signs->sides[signs->worst].degree), MAX_ORDER);
        verdict = locate(work);
    }
    if (verdict != LAC_REFUTED)
        return verdict;
    instance_clear(&work->at_valid_end);
    return FAIL(work->along.context, LAC_UNDECIDED,
                "the boundary moves on as more degrees are checked, up to degree %ld",
                work->along.order);
}

static lac_status report_boundary(const call *in, const boundary_work *work, lac_status verdict)
{
    const critical_point *point = &work->point;
    const family *member = &work->at_valid_end.member;
    char *reason = text_copy(lac_context_error(in->context));
    char *invalid = decimal_or_fraction(point->ends.invalid);
    const claim what = {.kind = CLAIM_BOUNDARY,
                        .request = work->along.request,
                        .order = !work->all_orders   ? work->along.order
                                 : verdict == LAC_OK ? ALL_ORDERS
                                                     : work->search.order,
                        .of = point->ends.of,
                        .degree = point->ends.degree,
                        .name = work->along.name,
                        .valid = point->value,
                        .invalid = invalid,
                        .vanishes = point->polynomial != NULL};
    put_between(in->report, "boundary", point->ends.valid, point->ends.invalid);
    if (what.vanishes) {
        put_text(in->report, "exact", "%s", point->value);
        put_text(in->report, "minimal_polynomial", "%s", point->polynomial);
    }
    put_text(in->report, "valid_side", "%s",
             fmpq_cmp(point->ends.valid, point->ends.invalid) < 0 ? "below" : "above");
    put_text(in->report, "side", "%s", member->side_count > 1 ? SIDE_NAMES[what.of] : "series");
    put_integer(in->report, "degree", what.degree);
    if (what.order != ALL_ORDERS)
        put_integer(in->report, "order_reached", what.order);
    lac_status status = claim_check(&what, member, &work->search.hints);
    if (status == LAC_OK)
        status = report_proved(in, &what, member, &work->search.hints);
    if (status == LAC_OK && verdict != LAC_OK) {
        put_verdict(in->report, verdict);
        put_text(in->report, "reason", "the statement is proved, but not for all orders: %s",
                 reason);
        status = verdict;
    }
    flint_free(invalid);
    flint_free(reason);
    return status;
}

static lac_status find_boundary(const call *in, boundary_work *work)
{
    TRY(option_integer(in->context, in->options, "digits", 1, MOST_PLACES, &work->places));
    TRY(option_integer(in->context, in->options, "order", 1, MAX_ORDER, &work->along.order));
    work->all_orders = !option_given(in->options, "order");
    const lac_status verdict = locate_for_good(work);
    const bool located = work->at_valid_end.member.graph != NULL;
    return is_verdict(verdict) && located ? report_boundary(in, work, verdict) : verdict;
}

static lac_status run_boundary(const call *in)
{
    family_options given;
    char *name = NULL;
    boundary_work work = {.places = USUAL_DIGITS};
    fmpq_init(work.low);
    fmpq_init(work.high);
    critical_point_init(&work.point);
    proof_search_init(&work.search);
    lac_status status = family_options_init(&given, in);
    if (status == LAC_OK)
        status = read_variation(in, &name, work.low, work.high);
    work.along = (variation){in->context, given.request, name, FIRST_ORDER};
    if (status == LAC_OK)
        status = find_boundary(in, &work);
    proof_search_clear(&work.search);
    instance_clear(&work.at_valid_end);
    critical_point_clear(&work.point);
    fmpq_clear(work.high);
    fmpq_clear(work.low);
    flint_free(name);
    family_options_clear(&given);
    return status;
}

lac_status lac_boundary(lac_context *context, const lac_options *options, lac_report **report)
{
    return run_operation(context, options, report, BOUNDARY_OPTIONS, run_boundary);
}
