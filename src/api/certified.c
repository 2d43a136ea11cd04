#include "api/certified.h"

#include "api/describe.h"
#include "claim/statement.h"
#include "io/certificate_file.h"

static void put_statement(json_t *report, const char *key, const claim *what, const family *member)
{
    char *statement = claim_statement(what, member);
    put_text(report, key, "%s", statement);
    flint_free(statement);
}

/* The hints, each beside the name of its series. */
static lac_status describe_proof(json_t *report, const claim *what, const family *member,
                                 const proof_hints *hints)
{
    family bent = *member;
    if (what->kind == CLAIM_RANGE)
        TRY(family_rebend(&bent, what->bend));
    premises used;
    TRY(premises_list(&used, &bent, hints->by, hints->bend));
    put_text(report, "criterion", "%s", CRITERION_NAMES[hints->by]);
    if (what->kind == CLAIM_RANGE || hints->by == RANGE_LEMMA)
        put_text(report, "k", "%s", what->kind == CLAIM_RANGE ? what->bend : hints->bend);
    if (hints->by == THEOREM4) {
        TRY(put_constant(report, "gamma", member->graph, used.gamma, USUAL_DIGITS));
        TRY(put_constant(report, "gamma_limit", member->graph, used.gamma_limit, USUAL_DIGITS));
    }
    json_t *listed = hints_to_json(hints);
    for (int i = 0; i < used.count; i++) {
        json_t *row = add_row(put_list(report, "proof"));
        put_text(row, "series", "%s", used.names[i]);
        json_object_update(row, json_array_get(json_object_get(listed, "series"), (size_t)i));
    }
    json_decref(listed);
    return LAC_OK;
}

lac_status report_proved(const call *in, const claim *what, const family *member,
                         const proof_hints *hints)
{
    put_verdict(in->report, LAC_OK);
    put_statement(in->report, "statement", what, member);
    if (what->kind != CLAIM_NEGATIVE)
        put_flag(in->report, "all_orders", what->order == ALL_ORDERS);
    if (what->kind != CLAIM_NEGATIVE && what->order == ALL_ORDERS)
        TRY(describe_proof(in->report, what, member, hints));
    return certificate_write(what, member, hints, option_text(in->options, "output"));
}

static lac_status replay(const call *in, const json_t *document, const certificate *read,
                         const family *member)
{
    TRY(certificate_check_wording(document, &read->what, member));
    const lac_status verdict = claim_check(&read->what, member, &read->hints);
    if (verdict == LAC_OK)
        return report_proved(in, &read->what, member, &read->hints);
    if (is_verdict(verdict)) {
        put_verdict(in->report, verdict);
        put_text(in->report, "reason", "%s", lac_context_error(in->context));
        put_statement(in->report, "claim", &read->what, member);
    }
    return verdict;
}

lac_status verify_certificate(const call *in, const json_t *document)
{
    TRY(options_exclude(in->context, in->options, "channel plot", "a certificate"));
    certificate read;
    instance which = {0};
    lac_status status = certificate_from_document(in->context, &read, document);
    if (status == LAC_OK)
        status = instance_of_claim(&which, in->context, &read.what);
    if (status == LAC_OK)
        status = replay(in, document, &read, &which.member);
    instance_clear(&which);
    certificate_clear(&read);
    return status;
}
