#include "check/instance.h"

#include <string.h>

#include "check/domain.h"
#include "core/decimal.h"
#include "core/text.h"
#include "family/steady.h"
#include "formula/fraction_sign.h"

lac_status instance_at(instance *result, lac_context *context, const family_request *request,
                       const char *name, const char *value)
{
    *result = (instance){.text = name != NULL ? text_format("%s=%s", name, value) : NULL};
    family_request varied = *request;
    varied.setting = result->text;
    const lac_status status = family_init(&result->member, context, &varied);
    if (status != LAC_OK && name != NULL)
        context_add_place(context, "at %.80s", result->text);
    return status;
}

lac_status instance_over(instance *result, lac_context *context, const family_request *request,
                         family_span span)
{
    *result = (instance){0};
    family_request varied = *request;
    varied.span = span;
    TRY(family_init(&result->member, context, &varied));
    return family_steady(&result->member);
}

static lac_status instance_inside(instance *result, lac_context *context, const claim *what)
{
    domain whole;
    fmpq_t inside;
    fmpq_init(inside);
    *result = (instance){0};
    lac_status status = domain_init(&whole, context, what);
    if (status == LAC_OK) {
        point_between(inside, whole.low, domain_high(&whole));
        char *value = decimal_or_fraction(inside);
        status = instance_at(result, context, &what->request, what->name, value);
        flint_free(value);
    }
    domain_clear(&whole);
    fmpq_clear(inside);
    return status;
}

static lac_status instance_of_range(instance *result, lac_context *context, family_request request)
{
    *result = (instance){0};
    if (request.channel == NULL || strchr(request.channel, ':') != NULL || request.b != NULL ||
        request.puncture != NULL || request.let_count > 0)
        return FAIL(context, LAC_BAD_INPUT,
                    "a range covers all parameters; give the channel as bec or dec alone, and "
                    "no --b, --puncture or --let");
    request.setting = NULL;
    request.channel = result->text = text_format("%s:1/2", request.channel);
    TRY(family_init(&result->member, context, &request));
    if (result->member.kind == SELF_MATCHED) {
        family_clear(&result->member);
        request.b = "1/2";
        TRY(family_init(&result->member, context, &request));
    }
    bool has_range = family_has_bend(&result->member);
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++) {
        const family_side *each = &result->member.sides[of];
        has_range = has_range && (each->base == NULL || each->range.bound != NULL);
    }
    if (has_range)
        return LAC_OK;
    return FAIL(context, LAC_BAD_INPUT,
                "a range needs the channel to enter only as the c in f/(1 + c*f), as in ldpc "
                "families on dec, self-matched ones, nsira-bit-regular and aldpc-check-regular; "
                "for others use the command boundary");
}

lac_status instance_of_claim(instance *result, lac_context *context, const claim *what)
{
    if (what->kind == CLAIM_INTERVAL)
        return instance_inside(result, context, what);
    if (what->kind == CLAIM_RANGE)
        return instance_of_range(result, context, what->request);
    return instance_at(result, context, &what->request,
                       what->kind == CLAIM_BOUNDARY ? what->name : NULL, what->valid);
}

void instance_clear(instance *which)
{
    if (!which->is_borrowed)
        family_clear(&which->member);
    flint_free(which->text);
    which->text = NULL;
}
