#include "api/operations.h"

#include "core/limits.h"
#include "search/locate.h"
#include "search/shape.h"
#include <string.h>

enum {
    MOST_PLACES = 100
};

static lac_status report_boundary(const call *in, const boundary_search *work)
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
    sweep_mark(in->sweep, "boundary", "valid end", fmpq_get_d(point->ends.valid));
    TRY(report_verdict(in, what, work->search.answer));
    if (work->shortfall == NULL)
        return LAC_OK;
    return FAIL(in->context, LAC_UNDECIDED,
                "the statement holds, but is not shown for all orders: %s", work->shortfall);
}

static lac_status find_boundary(const call *in, boundary_search *work)
{
    TRY(refuse_lone_plot(in));
    TRY(option_integer(in->options, "digits", 1, MOST_PLACES, &work->places));
    TRY(option_integer(in->options, "order", 1, MAX_ORDER, &work->along.order));
    work->all_orders = !option_given(in->options, "order");
    TRY(boundary_locate(work));
    return report_boundary(in, work);
}

lac_status run_boundary(const call *in)
{
    family_options given;
    char *name = NULL;
    boundary_search work;
    boundary_search_init(&work);
    lac_status status = family_options_init(&given, in);
    if (status == LAC_OK)
        status = option_range(in->options, "vary", &name, work.low, work.high);
    /* With no --shape, a boundary in K is that of the shape. */
    if (status == LAC_OK && shape_is_open(&given.request) &&
        (strcmp(name, "K") == 0 || strcmp(name, "shape") == 0))
        given.request.shape = name;
    work.along = (variation){in->context, given.request, name, .order = work.along.order};
    if (status == LAC_OK)
        status = find_boundary(in, &work);
    boundary_search_clear(&work);
    flint_free(name);
    family_options_clear(&given);
    return status;
}
