#include "api/certified.h"
#include "api/describe.h"
#include "api/pictures.h"
#include "core/limits.h"
#include "ensemble/evolution.h"
#include "input/file.h"
#include "io/certificate_file.h"
#include "io/ensemble_file.h"

enum {
    HIGHEST_PRECISION = 8 * DEFAULT_PRECISION
};

static lac_status report_decoding(const call *in, const ensemble *code, const channel *over,
                                  const char *channel_text)
{
    positivity proof;
    positivity_init(&proof);
    lac_status verdict = LAC_UNDECIDED;
    for (slong precision = DEFAULT_PRECISION; precision <= HIGHEST_PRECISION; precision *= 8) {
        verdict = prove_decoding(&proof, code, over, precision);
        if (verdict != LAC_UNDECIDED)
            break;
    }
    if (is_verdict(verdict))
        put_verdict(in->report, verdict);
    if (verdict == LAC_OK) {
        put_text(in->report, "statement", "the ensemble decodes on %s", channel_text);
    } else if (verdict == LAC_REFUTED) {
        char *reason = describe_failure(&proof);
        put_text(in->report, "reason", "%s", reason);
        flint_free(reason);
    } else {
        put_text(in->report, "reason", "%s", lac_context_error(in->context));
    }
    positivity_clear(&proof);
    return verdict;
}

static lac_status verify_ensemble(const call *in, const json_t *document, ensemble *code,
                                  expr_graph *graph)
{
    const char *channel_text = NULL;
    TRY(ensemble_from_document(in->context, code, &channel_text, document));
    note_unread_keys(in->report, document, ENSEMBLE_KEYS);
    if (option_given(in->options, "channel"))
        channel_text = option_text(in->options, "channel");
    if (channel_text == NULL)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "it names no channel, so claims nothing; give one with --channel");
    channel over;
    TRY(read_channel(&over, graph, channel_text));
    const lac_status verdict = report_decoding(in, code, &over, channel_text);
    if (!is_verdict(verdict))
        return verdict;
    put_text(in->report, "channel", "%s", channel_text);
    TRY(describe_ensemble(in->report, graph, code));
    attach_distributions(in, code);
    TRY(describe_gap(in->report, code, &over));
    TRY(draw_ensemble(in, code, &over, channel_text));
    return verdict;
}

static lac_status verify_document(const call *in, const json_t *document)
{
    if (document_has_format(document, CERTIFICATE_FORMAT))
        return verify_certificate(in, document);
    ensemble code;
    ensemble_init(&code);
    expr_graph *graph = expr_graph_new(in->context);
    const lac_status status = verify_ensemble(in, document, &code, graph);
    expr_graph_free(graph);
    ensemble_clear(&code);
    return status;
}

static lac_status verify_file(const call *in, const char *path)
{
    json_t *document = NULL;
    TRY(document_read(in->context, &document, path));
    put_text(in->report, "file", "%s", path);
    lac_status status = verify_document(in, document);
    json_decref(document);
    if (context_is_overdue(in->context)) {
        json_object_clear(in->report);
        put_text(in->report, "file", "%s", path);
        status = FAIL(in->context, LAC_UNDECIDED, OVERDUE_REASON);
    }
    if (!is_verdict(status)) {
        input_add_place(in->context, path);
    } else if (status != LAC_OK && json_object_get(in->report, "reason") == NULL) {
        put_verdict(in->report, status);
        put_text(in->report, "reason", "%s", lac_context_error(in->context));
    }
    return status;
}

static lac_status run_verify(const call *in)
{
    const char *path = option_text(in->options, "file");
    if (path == NULL)
        return FAIL(in->context, LAC_BAD_INPUT, "name a file to verify");
    slong seconds = USUAL_SECONDS;
    TRY(option_integer(in->context, in->options, "time-limit", 1, MAX_SECONDS, &seconds));
    context_limit_time(in->context, (double)seconds);
    if (option_text_at(in->options, "file", 1) == NULL)
        return verify_file(in, path);
    TRY(options_exclude(in->context, in->options, "plot", "several files"));
    lac_status verdict = LAC_OK;
    put_verdict(in->report, verdict);
    for (size_t i = 0; (path = option_text_at(in->options, "file", i)) != NULL; i++) {
        const call one = call_into(in, add_row(put_list(in->report, "files")));
        const lac_status status = verify_file(&one, path);
        if (!is_verdict(status))
            return status;
        if (status != LAC_OK && verdict != LAC_REFUTED)
            verdict = status;
    }
    put_verdict(in->report, verdict);
    return verdict;
}

lac_status lac_verify(lac_context *context, const lac_options *options, lac_report **report)
{
    return run_operation(context, options, report, VERIFY_OPTIONS, run_verify);
}
