#include "api/reading.h"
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
    char *invalid;
    claim what;
    proof_search search;
} boundary_work;

/* The verdict on a bracket that is narrow for the present order. */
static lac_status locate(boundary_work *work)
{
    const critical_point *point = &work->point;
    proof_search_clear(&work->search);
    proof_search_init(&work->search);
    TRY(bracket_open(&work->point.ends, &work->along, work->low, work->high,
                     work->all_orders ? LAST_OPENING_ORDER : 0));
    TRY(critical_point_find(&work->point, &work->along, work->places));
    flint_free(work->invalid);
    work->invalid = decimal_or_fraction(point->ends.invalid);
    work->what = (claim){.kind = CLAIM_BOUNDARY,
                         .request = work->along.request,
                         .order = work->all_orders ? ALL_ORDERS : work->along.order,
                         .of = point->ends.of,
                         .degree = point->ends.degree,
                         .name = work->along.name,
                         .valid = point->value,
                         .invalid = work->invalid,
                         .vanishes = point->polynomial != NULL,
                         .digits = work->places};
    if (!work->all_orders)
        return check(&work->search.answer, work->along.context, &work->what);
    work->search.order = FLINT_MAX(work->search.order, work->along.order);
    instance at_valid_end;
    lac_status status = variation_instance(&at_valid_end, &work->along, point->value);
    if (status == LAC_OK)
        status = find_proof(&work->search, &work->what, &at_valid_end.member);
    instance_clear(&at_valid_end);
    return status;
}

/* A coefficient past the order searched may turn negative first. The search then starts again. */
static lac_status locate_for_good(boundary_work *work)
{
    lac_status status = locate(work);
    for (int i = 0; i < MOST_RESTARTS && status == LAC_REFUTED && work->all_orders; i++) {
        work->along.order = FLINT_MIN(
            2 * FLINT_MAX(work->along.order, proof_fault(&work->search).degree), MAX_ORDER);
        status = locate(work);
    }
    return status;
}

static lac_status report_boundary(const call *in, const boundary_work *work)
{
    const critical_point *point = &work->point;
    const claim *what = &work->what;
    verdict_put_findings(in->report, work->search.answer, "boundary");
    if (what->vanishes) {
        put_text(in->report, "exact", "%s", point->value);
        put_text(in->report, "minimal_polynomial", "%s", point->polynomial);
    }
    put_text(in->report, "valid_side", "%s",
             fmpq_cmp(point->ends.valid, point->ends.invalid) < 0 ? "below" : "above");
    put_text(in->report, "side", "%s",
             what->request.formula == NULL ? SIDE_NAMES[what->of] : "series");
    put_integer(in->report, "degree", what->degree);
    if (what->order != ALL_ORDERS)
        put_integer(in->report, "order_reached", what->order);
    return report_verdict(in, what, work->search.answer);
}

/* With no proof at all orders, the same claim is made as far as the coefficients were checked. */
static lac_status report_to_finite_order(const call *in, boundary_work *work)
{
    char *reason = text_copy(lac_context_error(in->context));
    work->what.order = FLINT_MAX(work->search.order, 0);
    lac_status status = check(&work->search.answer, in->context, &work->what);
    if (status == LAC_OK)
        status = report_boundary(in, work);
    if (status == LAC_OK)
        status = FAIL(in->context, LAC_UNDECIDED,
                      "the statement holds, but is not shown for all orders: %s", reason);
    flint_free(reason);
    return status;
}

static lac_status find_boundary(const call *in, boundary_work *work)
{
    TRY(option_integer(in->context, in->options, "digits", 1, MOST_PLACES, &work->places));
    TRY(option_integer(in->context, in->options, "order", 1, MAX_ORDER, &work->along.order));
    work->all_orders = !option_given(in->options, "order");
    const lac_status status = locate_for_good(work);
    if (status == LAC_REFUTED)
        return FAIL(in->context, LAC_UNDECIDED,
                    "the boundary moves on as more degrees are checked, up to degree %ld",
                    work->along.order);
    if (status == LAC_UNDECIDED && work->all_orders && work->search.answer != NULL)
        return report_to_finite_order(in, work);
    TRY(status);
    return report_boundary(in, work);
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
    work.along = (variation){in->context, given.request, name, .order = FIRST_ORDER};
    if (status == LAC_OK)
        status = find_boundary(in, &work);
    proof_search_clear(&work.search);
    flint_free(work.invalid);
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
