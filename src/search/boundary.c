#include "search/boundary.h"

#include <string.h>

#include "core/decimal.h"
#include "core/text.h"

void bracket_init(bracket *ends)
{
    *ends = (bracket){.degree = -1};
    fmpq_init(ends->valid);
    fmpq_init(ends->invalid);
}

void bracket_clear(bracket *ends)
{
    fmpq_clear(ends->valid);
    fmpq_clear(ends->invalid);
}

lac_status variation_instance(instance *result, const variation *along, const char *value)
{
    TRY(instance_at(result, along->context, &along->request, along->name, value));
    return along->name != NULL ? LAC_OK : family_rebend(&result->member, value);
}

lac_status variation_probe(bracket *ends, const variation *along, const fmpq_t value)
{
    char *text = decimal_or_fraction(value);
    instance which;
    family_signs signs;
    lac_status status = variation_instance(&which, along, text);
    if (status == LAC_OK) {
        status = family_check_signs(&signs, &which.member, along->order);
        if (status == LAC_OK) {
            fmpq_set(ends->valid, value);
        } else if (status == LAC_REFUTED) {
            fmpq_set(ends->invalid, value);
            ends->of = signs.worst;
            ends->degree = signs.sides[signs.worst].degree;
        } else {
            context_add_place(along->context, "at %s", text);
        }
    }
    instance_clear(&which);
    flint_free(text);
    return status;
}

lac_status bracket_open(bracket *ends, variation *along, const fmpq_t low, const fmpq_t high,
                        slong last_order)
{
    for (;; along->order *= 8) {
        const lac_status at_low = variation_probe(ends, along, low);
        TRY(at_low == LAC_REFUTED ? LAC_OK : at_low);
        const lac_status at_high = variation_probe(ends, along, high);
        TRY(at_high == LAC_REFUTED ? LAC_OK : at_high);
        if (at_low != at_high)
            return LAC_OK;
        if (at_low == LAC_REFUTED)
            return FAIL(
                along->context, LAC_BAD_INPUT,
                "there is a negative coefficient at both ends of the range; one end must be valid");
        if (along->order >= last_order)
            return FAIL(along->context, LAC_BAD_INPUT,
                        "no coefficient up to degree %ld is negative at either end of the range",
                        along->order);
    }
}

/* A multiple of 10^-places near the middle and strictly inside, if there is one. */
static bool decimal_between(fmpq_t middle, const bracket *ends, slong places)
{
    fmpz_t scale;
    fmpz_init_set_ui(scale, 10);
    fmpz_pow_ui(scale, scale, (ulong)places);
    fmpq_add(middle, ends->valid, ends->invalid);
    fmpq_mul_fmpz(middle, middle, scale);
    fmpq_add_si(middle, middle, 1);
    fmpq_div_2exp(middle, middle, 1);
    fmpz_fdiv_q(fmpq_numref(middle), fmpq_numref(middle), fmpq_denref(middle));
    fmpz_swap(fmpq_denref(middle), scale);
    fmpq_canonicalise(middle);
    fmpz_clear(scale);
    return fmpq_cmp(middle, ends->valid) * fmpq_cmp(middle, ends->invalid) < 0;
}

lac_status bracket_narrow(bracket *ends, const variation *along, slong places)
{
    fmpq_t middle;
    fmpq_init(middle);
    lac_status status = LAC_OK;
    for (slong step = 0; status == LAC_OK && decimal_between(middle, ends, places); step++) {
        status = variation_probe(ends, along, middle);
        if (status == LAC_OK || status == LAC_REFUTED)
            status = context_progress(along->context, "locating the boundary",
                                      FLINT_MIN((double)step / (3.33 * (double)places), 1));
    }
    fmpq_clear(middle);
    return status;
}

enum {
    RANGE_PLACES = 6,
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

lac_status find_valid_range(fmpq_t from, fmpq_t to, const family *member, slong order)
{
    static const slong TRIALS[] = {NEAR_END / 2, 1, NEAR_END - 1};
    const char *text = member->request.channel;
    char *scale = text_format("%.*s:level_", (int)strcspn(text, ":"), text);
    variation along = {expr_graph_context(member->graph), member->request, "level_", order};
    along.request.channel = scale;
    along.request.puncture = NULL;
    bracket ends;
    bracket_init(&ends);
    lac_status status = LAC_REFUTED;
    for (size_t i = 0; i < COUNT_OF(TRIALS) && status == LAC_REFUTED; i++) {
        fmpq_set_si(from, TRIALS[i], NEAR_END);
        status = variation_probe(&ends, &along, from);
    }
    if (status == LAC_OK)
        status = find_range_end(from, &along, ends.valid, 0);
    if (status == LAC_OK)
        status = find_range_end(to, &along, ends.valid, 1);
    bracket_clear(&ends);
    flint_free(scale);
    return status;
}
