#include "api/certified.h"
#include "api/describe.h"
#include "core/limits.h"
#include "search/proofs.h"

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

/* The verdict on "no coefficient is negative", up to what->order. */
static lac_status judge(proof_search *search, const claim *what, const family *member)
{
    if (what->order == ALL_ORDERS)
        return find_proof(search, member);
    search->order = what->order;
    return family_check_signs(&search->signs, member, what->order);
}

static lac_status report_unproved(const call *in, const claim *what, const family *member,
                                  const proof_search *search, lac_status verdict)
{
    const sign_check *fault = &search->signs.sides[search->signs.worst];
    put_verdict(in->report, verdict);
    put_text(in->report, "reason", "%s", lac_context_error(in->context));
    if (fault->verdict != LAC_OK)
        TRY(describe_fault(in->report, member, &search->signs));
    if (verdict == LAC_UNDECIDED && what->order == ALL_ORDERS)
        put_integer(in->report, "order_reached", search->order);
    if (fault->verdict == LAC_REFUTED)
        TRY(advise_on_range(in->report, member));
    if (option_given(in->options, "output"))
        add_line(in->report, "notes", "no certificate was written%s",
                 fault->verdict == LAC_REFUTED ? "; for one of the refutation, add --claim negative"
                                               : "");
    return verdict;
}

static lac_status certify_signs(const call *in, claim *what, const family *member,
                                proof_search *search)
{
    lac_status verdict = judge(search, what, member);
    const sign_check *fault = &search->signs.sides[search->signs.worst];
    if (!is_verdict(verdict) || (what->order != ALL_ORDERS && verdict != fault->verdict))
        return verdict;
    if (what->kind == CLAIM_NEGATIVE && verdict == LAC_REFUTED) {
        what->of = search->signs.worst;
        what->degree = fault->degree;
        TRY(describe_fault(in->report, member, &search->signs));
        verdict = claim_check(what, member, &search->hints);
    } else if (what->kind == CLAIM_NEGATIVE && verdict == LAC_OK) {
        verdict = FAIL(in->context, LAC_REFUTED, "no coefficient%s is negative",
                       what->order == ALL_ORDERS ? "" : " up to that order");
    }
    if (verdict != LAC_OK)
        verdict = report_unproved(in, what, member, search, verdict);
    if (!is_verdict(verdict))
        return verdict;
    TRY(describe_family(in->report, member));
    if (what->order != ALL_ORDERS)
        put_integer(in->report, "order", what->order);
    if (verdict != LAC_OK)
        return verdict;
    put_exact_zeros(in->report, member, &search->signs);
    return report_proved(in, what, member, &search->hints);
}

static lac_status prove_range(const call *in, claim *what, const family *member,
                              proof_search *search, const critical_point *largest)
{
    if (largest->polynomial == NULL)
        return FAIL(in->context, LAC_UNDECIDED,
                    "the range ends near c = %s, but its exact value was not found",
                    largest->value);
    what->bend = largest->value;
    what->degree = largest->ends.degree;
    family bent = *member;
    TRY(family_rebend(&bent, what->bend));
    search->any_criterion = false;
    lac_status verdict = find_proof(search, &bent);
    if (verdict == LAC_OK)
        verdict = claim_check(what, member, &search->hints);
    /* The search proposed this end. If it is wrong, the true range is still unknown. */
    TRY(verdict == LAC_REFUTED ? LAC_UNDECIDED : verdict);
    put_integer(in->report, "degree", what->degree);
    return report_proved(in, what, member, &search->hints);
}

static lac_status certify_range(const call *in, claim *what, const family *member,
                                proof_search *search)
{
    critical_point largest;
    critical_point_init(&largest);
    lac_status status = find_largest_bend(&largest, member);
    if (status == LAC_OK)
        status = prove_range(in, what, member, search, &largest);
    critical_point_clear(&largest);
    return status;
}

static lac_status read_claim_options(const call *in, claim *what, proof_search *search)
{
    static const char *const KINDS[] = {"nonnegative", "negative", "range", NULL};
    int kind = CLAIM_NONNEGATIVE;
    int by = DIRECT;
    TRY(option_choice(in->context, in->options, "claim", KINDS, &kind));
    TRY(option_choice(in->context, in->options, "criterion", CRITERION_NAMES, &by));
    TRY(option_integer(in->context, in->options, "order", 0, MAX_ORDER, &search->order));
    what->kind = (claim_kind)kind;
    search->hints.by = (criterion)by;
    search->any_criterion = !option_given(in->options, "criterion");
    what->order = ALL_ORDERS;
    if (kind == CLAIM_RANGE)
        return options_exclude(in->context, in->options, "order criterion", "a range");
    if (option_given(in->options, "all-orders"))
        return LAC_OK;
    if (!option_given(in->options, "order"))
        return FAIL(in->context, LAC_BAD_INPUT, "say how far: --order 1000, or --all-orders");
    what->order = search->order;
    return options_exclude(in->context, in->options, "criterion", "a check without --all-orders");
}

static lac_status run_certify(const call *in)
{
    family_options given;
    instance which = {0};
    proof_search search;
    proof_search_init(&search);
    lac_status status = family_options_init(&given, in);
    claim what = {.request = given.request};
    if (status == LAC_OK)
        status = read_claim_options(in, &what, &search);
    if (status == LAC_OK)
        status = instance_of_claim(&which, in->context, &what);
    if (status == LAC_OK)
        status = what.kind == CLAIM_RANGE ? certify_range(in, &what, &which.member, &search)
                                          : certify_signs(in, &what, &which.member, &search);
    instance_clear(&which);
    proof_search_clear(&search);
    family_options_clear(&given);
    return status;
}

lac_status lac_certify(lac_context *context, const lac_options *options, lac_report **report)
{
    return run_operation(context, options, report, CERTIFY_OPTIONS, run_certify);
}
