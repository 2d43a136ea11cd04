#include "api/operations.h"

#include "api/certify_interval.h"
#include "core/limits.h"
#include "report/family.h"
#include "report/validity.h"
#include "search/proofs.h"
#include <math.h>

static lac_status describe_subject(const call *in, const claim *what, const family *member)
{
    TRY(describe_family(in->report, member));
    if (what->order != ALL_ORDERS)
        put_integer(in->report, "order", what->order);
    return LAC_OK;
}

/* The verdict is in the report already. */
static lac_status describe_failure(const call *in, const claim *what, const family *member,
                                   const proof_search *search, lac_status status)
{
    const lac_status fault = proof_fault(search).status;
    if (fault != LAC_OK)
        TRY(describe_fault(in->report, member, &verdict_evidence(search->answer)->signs));
    if (status == LAC_UNDECIDED && what->order == ALL_ORDERS)
        put_integer(in->report, "order_reached", search->order);
    if (fault == LAC_REFUTED && in->sweep == NULL)
        TRY(advise_on_range(in->report, member, what->order));
    if (option_given(in->options, "output"))
        add_line(in->report, "notes", "no certificate was written%s",
                 fault == LAC_REFUTED ? "; for one of the refutation, add --claim negative" : "");
    TRY(describe_subject(in, what, member));
    return status;
}

static lac_status certify_negative(const call *in, claim *what, const family *member,
                                   proof_search *search)
{
    const family_signs signs = verdict_evidence(search->answer)->signs;
    what->kind = CLAIM_NEGATIVE;
    what->of = signs.worst;
    what->degree = signs.sides[signs.worst].degree;
    const lac_status status = check(&search->answer, in->context, what);
    if (!is_verdict(status))
        return status;
    TRY(describe_fault(in->report, member, &signs));
    TRY(describe_subject(in, what, member));
    return report_verdict(in, what, search->answer);
}

/* Either claim starts from the verdict on "no coefficient is negative". */
static lac_status certify_signs(const call *in, claim *what, const family *member,
                                proof_search *search)
{
    const bool wants_negative = what->kind == CLAIM_NEGATIVE;
    what->kind = CLAIM_NONNEGATIVE;
    const lac_status status = what->order == ALL_ORDERS ? find_proof(search, what, member)
                                                        : check(&search->answer, in->context, what);
    if (!is_verdict(status))
        return status;
    sweep_mark(in->sweep, "degree", "first negative coefficient",
               status == LAC_REFUTED ? (double)proof_fault(search).degree : NAN);
    if (status == LAC_UNDECIDED)
        return describe_failure(in, what, member, search, put_undecided(in->report, in->context));
    if (wants_negative && status == LAC_REFUTED)
        return certify_negative(in, what, member, search);
    if (wants_negative)
        return describe_failure(in, what, member, search,
                                verdict_put_opposite(in->report, search->answer));
    if (status == LAC_REFUTED)
        return describe_failure(in, what, member, search, verdict_put(in->report, search->answer));
    TRY(describe_subject(in, what, member));
    put_exact_zeros(in->report, member,
                    what->order == ALL_ORDERS ? &search->early
                                              : &verdict_evidence(search->answer)->signs);
    return report_verdict(in, what, search->answer);
}

static lac_status prove_range(const call *in, claim *what, const family *member,
                              proof_search *search, const critical_point *largest)
{
    family bent = *member;
    TRY(family_rebend(&bent, "1"));
    const bool is_everywhere =
        bend_covers_every_channel(&bent) && fmpq_cmp_si(largest->ends.valid, 1) >= 0;
    if (largest->polynomial == NULL && !is_everywhere)
        return FAIL(in->context, LAC_UNDECIDED,
                    "the range ends near c = %s, but its exact value was not found",
                    largest->value);
    what->bend = is_everywhere ? "1" : largest->value;
    what->degree = is_everywhere ? 0 : largest->ends.degree;
    TRY(family_rebend(&bent, what->bend));
    search->any_criterion = false;
    const lac_status status = find_proof(search, what, &bent);
    /* The search proposed this end. If it is wrong, the true range is still unknown. */
    TRY(status == LAC_REFUTED ? LAC_UNDECIDED : status);
    if (!is_everywhere)
        put_integer(in->report, "degree", what->degree);
    TRY(report_verdict(in, what, search->answer));
    return in->plot != NULL ? draw_range(in->report, what, member, in->plot) : LAC_OK;
}

static lac_status certify_range(const call *in, claim *what, const family *member,
                                proof_search *search)
{
    critical_point largest;
    critical_point_init(&largest);
    lac_status status = find_largest_bend(&largest, member);
    if (status == LAC_OK)
        status = prove_range(in, what, member, search, &largest);
    if (status == LAC_UNDECIDED && in->plot != NULL)
        add_line(in->report, "notes", "no picture was drawn, since the range is not known");
    critical_point_clear(&largest);
    return status;
}

static lac_status read_claim_options(const call *in, claim *what, proof_search *search)
{
    static const char *const KINDS[] = {"nonnegative", "negative", "range", NULL};

    int kind = 0;
    int by = DIRECT;
    TRY(option_choice(in->options, "claim", KINDS, &kind));
    TRY(option_choice(in->options, "criterion", CRITERION_NAMES, &by));
    TRY(option_integer(in->options, "order", 0, MAX_ORDER, &search->order));
    what->kind = (claim_kind)kind;
    search->hints.by = (criterion)by;
    search->any_criterion = !option_given(in->options, "criterion");
    search->may_stop_early = !option_given(in->options, "order");
    what->order = ALL_ORDERS;
    if (option_given(in->options, "all-orders") ||
        (kind == CLAIM_RANGE && !option_given(in->options, "order")))
        return LAC_OK;
    if (!option_given(in->options, "order"))
        return FAIL(in->context, LAC_BAD_INPUT, "say how far: --order 1000, or --all-orders");
    what->order = search->order;
    return options_exclude(in->options, "criterion", "a check without --all-orders");
}

/* Where the channel enters only as a bend, the range lemma gives the whole range at once. */
static bool is_range_of_bend(const call *in, const claim *what)
{
    instance which;
    const bool has_bend = instance_of_claim(&which, in->context, what) == LAC_OK;
    instance_clear(&which);
    return has_bend && what->order == ALL_ORDERS && !option_given(in->options, "criterion");
}

static lac_status certify_given(const call *in, family_options *given, proof_search *search)
{
    claim what = {.request = given->request};
    TRY(read_claim_options(in, &what, search));
    if (option_given(in->options, "vary") ||
        (what.kind == CLAIM_RANGE && !is_range_of_bend(in, &what)))
        return certify_interval(in, &given->request, what.kind, what.order);
    if (what.kind != CLAIM_RANGE) {
        TRY(refuse_lone_plot(in));
        TRY(family_options_choose_shape(given, in, what.order));
    }
    what.request = given->request;
    instance which;
    lac_status status = instance_of_claim(&which, in->context, &what);
    if (status == LAC_OK)
        status = (what.kind == CLAIM_RANGE ? certify_range : certify_signs)(in, &what,
                                                                            &which.member, search);
    instance_clear(&which);
    return status;
}

lac_status run_certify(const call *in)
{
    family_options given;
    proof_search search;
    proof_search_init(&search);
    lac_status status = family_options_init(&given, in);
    if (status == LAC_OK)
        status = certify_given(in, &given, &search);
    proof_search_clear(&search);
    family_options_clear(&given);
    return status;
}
