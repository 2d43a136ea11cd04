#include "design/dual.h"

#include "check/rate_bound.h"
#include "core/decimal.h"
#include "core/text.h"

lac_status dual_bound_find(dual_bound *result, const bit_design *design, const char *channel_text)
{
    lac_context *context = expr_graph_context(design->gain->graph);
    size_t count = 0;
    for (int j = 0; j < design->points; j++) {
        const double price = lp_price(design->lp, j);
        if (!(price > 0 && design->x[j] >= 0 && design->x[j] <= 1))
            continue;
        result->points[count] = text_format("%.17g", design->x[j]);
        result->prices[count++] = text_format("%.17g", price);
    }
    result->answer = NULL;
    result->what = (claim){.kind = CLAIM_RATE_BOUND,
                           .code = design->code,
                           .channel = channel_text,
                           .degree = design->max_degree,
                           .points = {(const char *const *)result->points, count},
                           .prices = {(const char *const *)result->prices, count}};
    fmpq_t bound;
    fmpq_init(bound);
    const lac_status status = rate_bound_from_prices(bound, context, &result->what);
    result->what.rate = result->rate = decimal_or_fraction(bound);
    fmpq_clear(bound);
    TRY(status);
    return check(&result->answer, context, &result->what);
}

void dual_bound_clear(dual_bound *found)
{
    verdict_free(found->answer);
    flint_free(found->rate);
    for (size_t j = 0; j < found->what.points.count; j++) {
        flint_free(found->points[j]);
        flint_free(found->prices[j]);
    }
}
