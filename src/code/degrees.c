#include "code/degrees.h"

#include <math.h>

double mean_degree(const ensemble *source, side of)
{
    fmpq_t mean;
    fmpq_init(mean);
    distribution_mean_degree(mean, source->edges[of]);
    const double result = fmpq_get_d(mean);
    fmpq_clear(mean);
    return result;
}

/* Node i takes the degree at quantile (i + 1/2)/count, so that a long thin tail keeps its
 * weight. */
uint64_t assign_degrees(uint32_t *degrees, uint32_t count, const ensemble *source, side of)
{
    const fmpq_poly_struct *edges = source->edges[of];
    const double mean = mean_degree(source, of);
    fmpq_t fraction;
    fmpq_init(fraction);
    uint64_t total = 0;
    uint32_t degree = 0;
    double reached = 0;
    for (uint32_t i = 0; i < count; i++) {
        while (reached * count < i + 0.5 && degree < edges->length) {
            fmpq_poly_get_coeff_fmpq(fraction, edges, degree++);
            reached += fmpq_get_d(fraction) * mean / degree;
        }
        total += degrees[i] = degree;
    }
    fmpq_clear(fraction);
    return total;
}

/* Moves the checks' degrees by one at a time, from the highest down, until they have the bits'
 * edges. Checks of degree 1 start the decoder, so their number is kept if any other can move. */
bool match_edges(degree_plan *plan, int64_t missing)
{
    uint32_t *degrees = plan->degrees[CHECK_SIDE];
    for (uint32_t least = missing > 0 ? 2 : 3; missing != 0;) {
        const int64_t before = missing;
        for (uint32_t i = plan->nodes[CHECK_SIDE]; i-- > 0 && missing != 0;) {
            const int change = degrees[i] < least ? 0 : missing > 0 ? 1 : -1;
            degrees[i] += (uint32_t)change;
            missing -= change;
        }
        if (missing == before && --least < (missing > 0 ? 1 : 2))
            return false;
    }
    return true;
}

static lac_status too_short(lac_context *context, uint32_t length)
{
    return FAIL(context, LAC_BAD_INPUT, "length %u is too short for this ensemble's degrees",
                length);
}

static lac_status count_nodes(degree_plan *plan, lac_context *context, const ensemble *source,
                              uint32_t length)
{
    const structure *shape = source->shape;
    const double unpunctured = round(length / (1 - fmpq_get_d(source->punctured)));
    /* Per core bit: */
    const double free_bits = 1 - fmpq_get_d(source->pilot_nodes);
    const double edges =
        free_bits * mean_degree(source, BIT_SIDE) / (1 - fmpq_get_d(source->pilot_edges));
    const double checks = edges / mean_degree(source, CHECK_SIDE);
    const double own = shape->bits_sent ? free_bits : shape->accumulator[BIT_SIDE] ? 1 : 0;
    const double core = unpunctured / (own + (shape->accumulator[CHECK_SIDE] ? checks : 0));
    const double upper = shape->accumulator[BIT_SIDE] ? core : 0;
    const double lower = shape->accumulator[CHECK_SIDE] ? core * checks : 0;
    TRY(code_check_size(context, core + upper + lower, upper + core * checks,
                        core * edges + 3 * upper + 2 * lower));

    plan->punctured = (uint32_t)unpunctured - length;
    plan->pilots = (uint32_t)lround(core * (1 - free_bits));
    plan->nodes[BIT_SIDE] = shape->bits_sent ? (uint32_t)lround(core * free_bits) + plan->pilots
                                             : (uint32_t)lround(core);
    const double sent_by_bits =
        shape->bits_sent ? plan->nodes[BIT_SIDE] - plan->pilots : own * plan->nodes[BIT_SIDE];
    plan->nodes[CHECK_SIDE] = (uint32_t)lround(
        shape->accumulator[CHECK_SIDE] ? unpunctured - sent_by_bits : core * checks);
    return plan->nodes[BIT_SIDE] > plan->pilots && plan->nodes[CHECK_SIDE] > 0
               ? LAC_OK
               : too_short(context, length);
}

lac_status degree_plan_init(degree_plan *plan, lac_context *context, const ensemble *source,
                            uint32_t length)
{
    *plan = (degree_plan){0};
    TRY(count_nodes(plan, context, source, length));
    const uint32_t checks = plan->nodes[CHECK_SIDE];
    const uint32_t free_bits = plan->nodes[BIT_SIDE] - plan->pilots;
    uint32_t *bit_degrees = plan->degrees[BIT_SIDE] = indices_new(plan->nodes[BIT_SIDE]);
    plan->degrees[CHECK_SIDE] = indices_new(checks);
    uint64_t edges = assign_degrees(bit_degrees, free_bits, source, BIT_SIDE);
    const double share = fmpq_get_d(source->pilot_edges);
    const uint64_t pilot_edges = (uint64_t)llround((double)edges * share / (1 - share));
    for (uint32_t i = 0; i < plan->pilots; i++)
        edges += bit_degrees[free_bits + i] =
            (uint32_t)FLINT_MIN((pilot_edges + i) / plan->pilots, checks);
    TRY(code_check_size(context, plan->nodes[BIT_SIDE], checks, (double)edges));
    plan->edges = (uint32_t)edges;
    const uint64_t wanted = assign_degrees(plan->degrees[CHECK_SIDE], checks, source, CHECK_SIDE);
    if (bit_degrees[free_bits - 1] > checks ||
        !match_edges(plan, (int64_t)edges - (int64_t)wanted) ||
        plan->degrees[CHECK_SIDE][checks - 1] > plan->nodes[BIT_SIDE])
        return too_short(context, length);
    return LAC_OK;
}

void degree_plan_clear(degree_plan *plan)
{
    flint_free(plan->degrees[BIT_SIDE]);
    flint_free(plan->degrees[CHECK_SIDE]);
}
