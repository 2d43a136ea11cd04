#include "check/domain.h"

#include <strings.h>

#include "core/number.h"

bool domain_contains(const domain *whole, const fmpq_t value)
{
    return fmpq_cmp(value, whole->low) >= (whole->what->excludes_low ? 1 : 0) &&
           (whole->is_unbounded ||
            fmpq_cmp(whole->high, value) >= (whole->what->excludes_high ? 1 : 0));
}

static lac_status read_numbers(domain *result, lac_context *context)
{
    const claim *what = result->what;
    TRY(number_parse(context, result->low, what->low));
    if (!result->is_unbounded)
        TRY(number_parse(context, result->high, what->high));
    if (!result->is_unbounded && fmpq_cmp(result->low, result->high) >= 0)
        return FAIL(context, LAC_BAD_INPUT, "\"low\" must be below \"high\"");
    const fmpq *last = result->low;
    for (int i = 0; i < 2 * EDGES; i++) {
        const valid_edge *edge = &what->edges[i / 2];
        fmpq *number = result->edges[i / 2][i % 2];
        if (edge->lower == NULL)
            continue;
        TRY(number_parse(context, number, i % 2 == 0 ? edge->lower : edge->upper));
        if (fmpq_cmp(number, last) < 0 || !domain_contains(result, number))
            return FAIL(context, LAC_BAD_INPUT, "the edges must be in order, and in the interval");
        last = number;
    }
    return LAC_OK;
}

lac_status domain_init(domain *result, lac_context *context, const claim *what)
{
    *result = (domain){what, .is_unbounded = strcasecmp(what->high, INFINITY_WORD) == 0};
    fmpq_init(result->low);
    fmpq_init(result->high);
    for (int i = 0; i < 2 * EDGES; i++)
        fmpq_init(result->edges[i / 2][i % 2]);
    return read_numbers(result, context);
}

void domain_clear(domain *whole)
{
    for (int i = 0; i < 2 * EDGES; i++)
        fmpq_clear(whole->edges[i / 2][i % 2]);
    fmpq_clear(whole->high);
    fmpq_clear(whole->low);
}

piece_role role_of(int *edge, const domain *whole, const piece *part)
{
    for (*edge = FROM_EDGE; *edge < EDGES; ++*edge) {
        if (whole->what->edges[*edge].lower == NULL)
            continue;
        const bool is_from = *edge == FROM_EDGE;
        const fmpq *lower = whole->edges[*edge][0];
        const fmpq *upper = whole->edges[*edge][1];
        const bool is_below = !part->is_unbounded && fmpq_cmp(part->high, lower) <= 0;
        const bool is_above = fmpq_cmp(part->low, upper) >= 0;
        if (is_from ? is_above : is_below)
            continue;
        if (is_from ? is_below : is_above)
            return piece_is_point(part) && fmpq_equal(part->low, is_from ? lower : upper)
                       ? IS_OUTER_END
                       : IS_INVALID;
        return !part->is_unbounded && fmpq_equal(part->low, lower) && fmpq_equal(part->high, upper)
                   ? IS_EDGE
                   : STRADDLES_EDGE;
    }
    return IS_VALID;
}

/* Points and open intervals take turns. */
lac_status domain_check_cover(lac_context *context, const domain *whole, const piece_list *pieces)
{
    const fmpq *reached = whole->low;
    bool needs_point = !whole->what->excludes_low;
    size_t used = 0;
    for (; used < pieces->count && reached != NULL; used++, needs_point = !needs_point) {
        const piece *part = pieces->items + used;
        if (!fmpq_equal(part->low, reached) || piece_is_point(part) != needs_point ||
            fmpq_cmp(part->low, part->high) > 0)
            break;
        reached = piece_high(part);
    }
    if (used == pieces->count &&
        (whole->is_unbounded ? reached == NULL
                             : reached != NULL && fmpq_equal(reached, whole->high) &&
                                   needs_point == whole->what->excludes_high))
        return LAC_OK;
    return FAIL(context, LAC_UNDECIDED, "the pieces do not make up the interval");
}
