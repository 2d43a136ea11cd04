#include "search/locate.h"

#include "core/decimal.h"
#include "core/limits.h"
#include "core/text.h"

enum {
    FIRST_ORDER = 128,
    LAST_OPENING_ORDER = 8192, /* to which the ends are searched for a negative coefficient */
    MOST_RESTARTS = 12
};

void boundary_search_init(boundary_search *work)
{
    *work = (boundary_search){.along = {.order = FIRST_ORDER}};
    fmpq_init(work->low);
    fmpq_init(work->high);
    critical_point_init(&work->point);
    proof_search_init(&work->search);
}

void boundary_search_clear(boundary_search *work)
{
    flint_free(work->shortfall);
    proof_search_clear(&work->search);
    flint_free(work->invalid);
    critical_point_clear(&work->point);
    fmpq_clear(work->high);
    fmpq_clear(work->low);
}

/* The verdict on a bracket that is narrow for the present order. */
static lac_status locate(boundary_search *work)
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
static lac_status locate_for_good(boundary_search *work)
{
    lac_status status = locate(work);
    for (int i = 0; i < MOST_RESTARTS && status == LAC_REFUTED && work->all_orders; i++) {
        work->along.order = FLINT_MIN(
            2 * FLINT_MAX(work->along.order, proof_fault(&work->search).degree), MAX_ORDER);
        status = locate(work);
    }
    return status;
}

lac_status boundary_locate(boundary_search *work)
{
    lac_context *context = work->along.context;
    const lac_status status = locate_for_good(work);
    if (status == LAC_REFUTED)
        return FAIL(context, LAC_UNDECIDED,
                    "the boundary moves on as more degrees are checked, up to degree %ld",
                    work->along.order);
    if (status != LAC_UNDECIDED || !work->all_orders || work->search.answer == NULL)
        return status;
    work->shortfall = text_copy(lac_context_error(context));
    work->what.order = FLINT_MAX(work->search.order, 0);
    return check(&work->search.answer, context, &work->what);
}
