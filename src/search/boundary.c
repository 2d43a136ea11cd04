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

lac_status variation_family(family *member, char **setting, const variation *along,
                            const char *value)
{
    family_request request = along->request;
    request.setting = *setting = text_format("%s=%s", along->name, value);
    const lac_status status = family_init(member, along->context, &request);
    if (status != LAC_OK)
        context_add_place(along->context, "at %s", *setting);
    return status;
}

lac_status variation_probe(bracket *ends, const variation *along, const fmpq_t value)
{
    char *text = decimal_or_fraction(value);
    char *setting = NULL;
    family member;
    family_signs signs;
    lac_status status = variation_family(&member, &setting, along, text);
    if (status == LAC_OK) {
        status = family_check_signs(&signs, &member, along->order);
        if (status == LAC_OK) {
            fmpq_set(ends->valid, value);
        } else if (status == LAC_REFUTED) {
            fmpq_set(ends->invalid, value);
            ends->of = signs.worst;
            ends->degree = signs.sides[signs.worst].degree;
        } else {
            context_add_place(along->context, "at %s", setting);
        }
    }
    family_clear(&member);
    flint_free(setting);
    flint_free(text);
    return status;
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
