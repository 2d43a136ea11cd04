#include "search/shape.h"

#include <strings.h>

#include "core/decimal.h"
#include "core/text.h"
#include "family/sides.h"
#include "numeric/bisection.h"

/* The candidates for K - 1 are 0.00100, 0.00101, ..., 99.0. */
enum {
    LEAST_MANTISSA = 100,
    PER_DECADE = 900,
    LAST_CANDIDATE = 5 * PER_DECADE - 10,
    FIRST_UNIT = 100000,
    FIRST_ORDER = 32,
    GROWTH = 4,
    CLEARANCE = 16, /* the order over the degree that binds */
    MOST_ORDER = 1 << 17
};

bool shape_is_open(const family_request *request)
{
    return request->shape == NULL && request->formula == NULL && request->name != NULL &&
           strcasecmp(request->name, NEGATIVE_BINOMIAL_FAMILY) == 0;
}

static char *candidate_text(slong index)
{
    fmpq_t shape;
    fmpq_init(shape);
    fmpq_set_si(shape,
                (LEAST_MANTISSA + index % PER_DECADE) *
                    (slong)n_pow(10, (ulong)(index / PER_DECADE)),
                FIRST_UNIT);
    fmpq_add_si(shape, shape, 1);
    char *text = decimal_or_fraction(shape);
    fmpq_clear(shape);
    return text;
}

/* Raises *binding to the degree at fault, if there is one. */
static lac_status try_candidate(bool *works, slong *binding, lac_context *context,
                                family_request request, slong index, slong order)
{
    char *text = candidate_text(index);
    request.shape = text;
    family member;
    family_signs signs = {0};
    lac_status status = family_init(&member, context, &request);
    *works = false;
    if (status == LAC_OK) {
        status = family_check_signs(&signs, &member, order);
        *works = status == LAC_OK;
        status = is_verdict(status) ? LAC_OK : status;
    }
    if (!*works)
        *binding = FLINT_MAX(*binding, signs.sides[BIT_SIDE].degree);
    family_clear(&member);
    flint_free(text);
    TRY(status);
    return context_progress(context, "choosing the shape", 1 - (double)index / LAST_CANDIDATE);
}

/* Lowers *index to the largest candidate that works to this order, or to -1. */
static lac_status lower_candidate(slong *index, slong *binding, lac_context *context,
                                  const family_request *request, slong order)
{
    bool works = false;
    TRY(try_candidate(&works, binding, context, *request, *index, order));
    if (works)
        return LAC_OK;
    bisection span = {-1, (double)*index, .mean = WHOLE_NUMBERS};
    while (bisection_next(&span)) {
        TRY(try_candidate(&works, binding, context, *request, (slong)span.middle, order));
        bisection_tell(&span, works);
    }
    *index = (slong)span.holds;
    return LAC_OK;
}

lac_status shape_find(shape_choice *result, lac_context *context, const family_request *request,
                      slong order)
{
    slong index = LAST_CANDIDATE;
    slong binding = 0;
    *result = (shape_choice){0};
    while (index >= 0 &&
           result->order < FLINT_MAX(order, FLINT_MIN(CLEARANCE * binding, MOST_ORDER))) {
        const slong needed = FLINT_MAX(order, FLINT_MIN(CLEARANCE * binding, MOST_ORDER));
        result->order = FLINT_MIN(FLINT_MAX(GROWTH * result->order, FIRST_ORDER), needed);
        TRY(lower_candidate(&index, &binding, context, request, result->order));
    }
    if (index < 0)
        return FAIL(context, LAC_UNDECIDED,
                    "no shape from 1.001 up was found at which the family is nonnegative; "
                    "construct with no family needs none");
    result->text = candidate_text(index);
    result->is_greatest = index == LAST_CANDIDATE;
    return LAC_OK;
}
