#include "check/verdict.h"

#include <string.h>

#include "check/inquiry.h"
#include "core/limits.h"

struct verdict {
    lac_status status;
    char *reason;
    json_t *wording, *findings;
    evidence seen;
};

static const struct {
    lac_status (*state)(inquiry *work);
    lac_status (*decide)(inquiry *work);
} KINDS[] = {
    [CLAIM_NONNEGATIVE] = {state_series, decide_nonnegative},
    [CLAIM_NEGATIVE] = {state_series, decide_negative},
    [CLAIM_RANGE] = {state_series, decide_range},
    [CLAIM_BOUNDARY] = {state_series, decide_boundary},
    [CLAIM_EXPANSION] = {state_expansion, decide_expansion},
    [CLAIM_THRESHOLD] = {state_threshold, decide_threshold},
    [CLAIM_CAPACITY] = {state_capacity, decide_capacity},
    [CLAIM_LIMIT] = {state_limit, decide_limit},
    [CLAIM_RATE_BOUND] = {state_rate_bound, decide_rate_bound},
    [CLAIM_INTERVAL] = {state_interval, decide_interval},
    [CLAIM_DECODES] = {state_decoding, decide_decoding},
};

static bool words_differ(const inquiry *work, const char *key)
{
    const json_t *given = json_object_get(work->what->certificate, key);
    return given != NULL && !json_equal(given, json_object_get(work->wording, key));
}

static lac_status conduct(inquiry *work)
{
    const claim *what = work->what;
    if (what->code != NULL) {
        TRY(require_one_variable(work->context, what->code->shape));
        TRY(ensemble_check(work->context, what->code));
    }
    if (what->kind == CLAIM_THRESHOLD && (what->code == NULL) == (what->types == NULL))
        return FAIL(work->context, LAC_BAD_INPUT,
                    "a threshold needs one of \"ensemble\" and \"multi_edge\"");
    if (what->channel != NULL)
        TRY(spec_parse(&work->channel, work->context, what->channel));
    const lac_status stated = KINDS[what->kind].state(work);
    TRY(stated == LAC_REFUTED ? LAC_UNDECIDED : stated);
    put_text(work->wording, "statement", "%s", work->statement.bytes);
    if (words_differ(work, "statement"))
        return FAIL(work->context, LAC_BAD_INPUT,
                    "\"statement\" is not what \"claim\" says, which is: %.400s",
                    work->statement.bytes);
    if (words_differ(work, "definitions"))
        return FAIL(work->context, LAC_BAD_INPUT,
                    "\"definitions\" are not those of the claim's subject");
    return KINDS[what->kind].decide(work);
}

lac_status check(verdict **result, lac_context *context, const claim *what)
{
    verdict_free(*result);
    inquiry work = {.what = what,
                    .context = context,
                    .graph = expr_graph_new(context),
                    .wording = json_object(),
                    .findings = json_object()};
    positivity_init(&work.seen.tunnel);
    lac_status status = conduct(&work);
    /* Past its time an evaluator fails, and whatever was concluded from that means nothing. */
    if (context_is_overdue(context))
        status = FAIL(context, LAC_UNDECIDED, OVERDUE_REASON);
    status = context_unless_distrusted(context, status);
    spec_clear(&work.channel);
    instance_clear(&work.subject);
    multi_edge_clear(&work.converted);
    expr_graph_free(work.graph);
    flint_free(work.statement.bytes);
    *result = flint_malloc(sizeof(verdict));
    **result = (verdict){status, text_copy(context->error), work.wording, work.findings, work.seen};
    if (!is_verdict(status)) {
        verdict_free(*result);
        *result = NULL;
    }
    return status;
}

void verdict_free(verdict *answer)
{
    if (answer == NULL)
        return;
    positivity_clear(&answer->seen.tunnel);
    json_decref(answer->findings);
    json_decref(answer->wording);
    flint_free(answer->reason);
    flint_free(answer);
}

const evidence *verdict_evidence(const verdict *answer)
{
    return &answer->seen;
}

static void put_verdict_word(json_t *report, lac_status status)
{
    put_text(report, "verdict", "%s",
             status == LAC_OK        ? "proved"
             : status == LAC_REFUTED ? "refuted"
                                     : "undecided");
}

static json_t *statement_of(const verdict *answer)
{
    return json_object_get(answer->wording, "statement");
}

lac_status verdict_put(json_t *report, const verdict *answer)
{
    put_verdict_word(report, answer->status);
    if (answer->status == LAC_OK)
        json_object_set(report, "statement", statement_of(answer));
    else
        put_text(report, "reason", "%s", answer->reason);
    return answer->status;
}

bool verdict_has_finding(const verdict *answer, const char *key)
{
    return answer->status == LAC_OK && json_object_get(answer->findings, key) != NULL;
}

void verdict_put_findings(json_t *report, const verdict *answer, const char *key)
{
    if (key == NULL && answer->status == LAC_OK)
        json_object_update(report, answer->findings);
    else if (key == NULL && statement_of(answer) != NULL)
        json_object_set(report, "claim", statement_of(answer));
    else if (key != NULL && verdict_has_finding(answer, key))
        json_object_set(report, key, json_object_get(answer->findings, key));
}

void verdict_put_note(json_t *report, const verdict *answer)
{
    if (answer->status == LAC_OK)
        add_line(report, "notes", "proved: %s", json_string_value(statement_of(answer)));
}

lac_status verdict_put_opposite(json_t *report, const verdict *answer)
{
    const lac_status status = answer->status == LAC_OK ? LAC_REFUTED : LAC_UNDECIDED;
    put_verdict_word(report, status);
    put_text(report, "reason", "%s",
             status == LAC_REFUTED ? json_string_value(statement_of(answer)) : answer->reason);
    return status;
}

bool verdict_put_wording(json_t *certificate, const verdict *answer)
{
    if (answer->status != LAC_OK)
        return false;
    json_object_set(certificate, "statement", statement_of(answer));
    return json_object_update(certificate, answer->wording) == 0;
}

lac_status put_undecided(json_t *report, const lac_context *context)
{
    put_verdict_word(report, LAC_UNDECIDED);
    put_text(report, "reason", "%s", context->error);
    return LAC_UNDECIDED;
}

void put_numerical(json_t *report)
{
    put_flag(report, "rigorous", false);
}

/* A report with no verdict claims nothing. */
static lac_status status_in(const json_t *report)
{
    const char *word = json_string_value(json_object_get(report, "verdict"));
    return word == NULL || strcmp(word, "proved") == 0 ? LAC_OK
           : strcmp(word, "refuted") == 0              ? LAC_REFUTED
                                                       : LAC_UNDECIDED;
}

lac_status report_conclude(json_t *report, lac_context *context, lac_status status)
{
    status = context_unless_distrusted(context, status);
    if (status == LAC_OK || !is_verdict(status))
        return status;
    return status_in(report) == LAC_OK ? put_undecided(report, context) : status_in(report);
}

lac_status report_merge(json_t *whole, const json_t *part)
{
    json_t *rigorous = json_object_get(part, "rigorous");
    if (json_is_false(rigorous))
        put_numerical(whole);
    if (json_object_get(part, "verdict") != NULL && status_in(whole) != LAC_REFUTED &&
        (status_in(whole) == LAC_OK || status_in(part) != LAC_OK))
        put_verdict_word(whole, status_in(part));
    return status_in(whole);
}
