#include "search/boundary.h"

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
    if (along->channel_class != NULL) {
        family_request request = along->request;
        *result = (instance){.text = text_format("%s:%s", along->channel_class, value)};
        request.channel = result->text;
        return family_init(&result->member, along->context, &request);
    }
    if (along->bending == NULL)
        return instance_at(result, along->context, &along->request, along->name, value);
    *result = (instance){*along->bending, .is_borrowed = true};
    return family_rebend(&result->member, value);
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
