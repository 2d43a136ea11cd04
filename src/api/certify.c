#include "api/describe.h"
#include "core/limits.h"

static void put_exact_zeros(json_t *report, const family *member, const family_signs *signs)
{
    for (side of = BIT_SIDE; (int)of < member->side_count; of++)
        if (signs->sides[of].zeros > 0)
            add_line(report, "notes", "exactly zero%s%s%s: degree %ld%s",
                     member->side_count > 1 ? " on the " : "",
                     member->side_count > 1 ? SIDE_NAMES[of] : "",
                     member->side_count > 1 ? " side" : "", signs->sides[of].first_zero,
                     signs->sides[of].zeros > 1 ? " and others" : "");
}

static lac_status certify_family(const call *in, const family *member)
{
    slong order = 0;
    TRY(option_require(in->context, in->options, "order", "1000"));
    TRY(option_integer(in->context, in->options, "order", 0, MAX_ORDER, &order));
    family_signs signs;
    const lac_status verdict = family_check_signs(&signs, member, order);
    if (verdict != signs.sides[signs.worst].verdict)
        return verdict;
    put_verdict(in->report, verdict);
    if (verdict == LAC_OK)
        put_text(in->report, "statement", "no coefficient up to degree %ld is negative", order);
    else
        put_text(in->report, "reason", "%s", lac_context_error(in->context));
    TRY(describe_family(in->report, member));
    put_integer(in->report, "order", order);
    if (verdict == LAC_OK)
        put_exact_zeros(in->report, member, &signs);
    else
        TRY(describe_fault(in->report, member, &signs));
    if (verdict == LAC_REFUTED)
        TRY(advise_on_range(in->report, member));
    return verdict;
}

static lac_status run_certify(const call *in)
{
    return with_family(in, certify_family);
}

lac_status lac_certify(lac_context *context, const lac_options *options, lac_report **report)
{
    return run_operation(context, options, report, FAMILY_OPTIONS "order", run_certify);
}
