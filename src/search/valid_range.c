#include "search/valid_range.h"

#include "formula/compare.h"
#include "search/boundary.h"

enum {
    SEARCH_ORDER = 256,
    RANGE_PLACES = 6,
    SPREAD_TRIALS = 20,
    NEAR_END = 10000 /* the range is followed to 1/NEAR_END from 0 and from 1 */
};

/* Follows the range from a valid point toward 0 or 1. */
static lac_status find_range_end(fmpq_t end, const variation *along, const fmpq_t inside,
                                 slong limit)
{
    bracket ends;
    bracket_init(&ends);
    fmpq_set(ends.valid, inside);
    fmpq_set_si(end, limit == 0 ? 1 : NEAR_END - 1, NEAR_END);
    lac_status status = variation_probe(&ends, along, end);
    fmpq_set_si(end, limit, 1);
    if (status == LAC_REFUTED) {
        status = bracket_narrow(&ends, along, RANGE_PLACES);
        fmpq_set(end, ends.valid);
    }
    bracket_clear(&ends);
    return status;
}

static bool holds_own_probability(const family *member, const fmpq_t from, const fmpq_t to)
{
    int above = 0;
    int below = 0;
    expr_graph *graph = member->graph;
    return constant_compare(&above, graph, member->over.parameter, expr_number(graph, from)) !=
               LAC_OK ||
           constant_compare(&below, graph, expr_number(graph, to), member->over.parameter) !=
               LAC_OK ||
           (above >= 0 && below >= 0);
}

static lac_status confirm_end(bracket *scratch, const variation *along, const fmpq_t end)
{
    return fmpq_is_zero(end) || fmpq_is_one(end) ? LAC_OK : variation_probe(scratch, along, end);
}

lac_status estimate_valid_range(range_outcome *outcome, fmpq_t from, fmpq_t to,
                                const family *member, slong order)
{
    /* A range is likeliest to hold an end, or the probability that puncturing turns into 1/2. */
    const double punctured = constant_approximate(member->puncture);
    const slong trials[] = {FLINT_MAX((slong)(NEAR_END * (0.5 - punctured) / (1 - punctured)), 1),
                            1, NEAR_END - 1};
    variation along = {expr_graph_context(member->graph), member->request, .order = SEARCH_ORDER,
                       .channel_class = member->over.facts->name};
    bracket ends;
    bracket_init(&ends);
    lac_status status = LAC_REFUTED;
    for (size_t i = 0; i < COUNT_OF(trials) + SPREAD_TRIALS - 1 && status == LAC_REFUTED; i++) {
        fmpq_set_si(from,
                    i < COUNT_OF(trials)
                        ? trials[i]
                        : (slong)(i + 1 - COUNT_OF(trials)) * (NEAR_END / SPREAD_TRIALS),
                    NEAR_END);
        status = variation_probe(&ends, &along, from);
    }
    *outcome = status == LAC_REFUTED ? RANGE_EMPTY : RANGE_UNSETTLED;
    if (status == LAC_OK)
        status = find_range_end(from, &along, ends.valid, 0);
    if (status == LAC_OK)
        status = find_range_end(to, &along, ends.valid, 1);
    if (status == LAC_OK && holds_own_probability(member, from, to))
        status = LAC_REFUTED;
    along.order = order;
    if (status == LAC_OK)
        status = confirm_end(&ends, &along, from);
    if (status == LAC_OK)
        status = confirm_end(&ends, &along, to);
    if (status == LAC_OK)
        *outcome = RANGE_FOUND;
    bracket_clear(&ends);
    return status == LAC_REFUTED ? LAC_OK : status;
}
