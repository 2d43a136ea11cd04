#include "check/replay.h"

#include <string.h>

#include "check/certificate.h"
#include "core/limits.h"
#include "ensemble/file.h"
#include "ensemble/multi_edge_file.h"
#include "ensemble/summary.h"
#include "input/file.h"

static lac_status report_check(json_t *report, lac_context *context, const claim *what)
{
    verdict *answer = NULL;
    const lac_status status = check(&answer, context, what);
    if (answer != NULL)
        verdict_put(report, answer);
    if (answer != NULL && (what->kind != CLAIM_DECODES || status == LAC_OK))
        verdict_put_findings(report, answer, NULL);
    verdict_free(answer);
    return status;
}

static lac_status read_channel(channel *over, expr_graph *graph, const char *text)
{
    channel_spec spec;
    lac_status status = spec_parse(&spec, expr_graph_context(graph), text);
    if (status == LAC_OK)
        status = channel_from_spec(over, graph, &spec);
    spec_clear(&spec);
    return status;
}

/* However they are spelt. A graph holds each formula once. */
static bool is_same_channel(expr_graph *graph, const char *one, const char *other)
{
    channel first, second;
    return read_channel(&first, graph, one) == LAC_OK &&
           read_channel(&second, graph, other) == LAC_OK && first.f == second.f;
}

static lac_status choose_channel(channel *over, claim *what, expr_graph *graph,
                                 const replay_request *request)
{
    if (request->channel != NULL)
        what->channel = request->channel;
    if (what->channel == NULL)
        return FAIL(expr_graph_context(graph), LAC_BAD_INPUT,
                    "it names no channel, so claims nothing; give one with --channel");
    return read_channel(over, graph, what->channel);
}

static lac_status replay_ensemble(json_t *report, expr_graph *graph, const replay_request *request,
                                  ensemble *code, const json_t *document)
{
    lac_context *context = expr_graph_context(graph);
    claim what = {.kind = CLAIM_DECODES, .code = code};
    TRY(ensemble_from_document(context, code, &what.channel, document));
    note_unread_keys(report, document, ENSEMBLE_KEYS);
    TRY(document_text(context, &what.margin, document, "margin"));
    if (request->channel != NULL && what.channel != NULL && what.margin != NULL &&
        request->margin == NULL && !is_same_channel(graph, request->channel, what.channel)) {
        add_line(report, "notes",
                 "the file's margin is for its own channel, and is not checked on this one; "
                 "--margin asks for that");
        what.margin = NULL;
    }
    if (request->margin != NULL)
        what.margin = request->margin;
    channel over;
    TRY(choose_channel(&over, &what, graph, request));
    const lac_status status = report_check(report, context, &what);
    if (!is_verdict(status))
        return status;
    put_text(report, "channel", "%s", what.channel);
    TRY(describe_ensemble(report, graph, code));
    TRY(describe_gap(report, code, &over));
    if (request->also != NULL)
        TRY(request->also(request->user, code, &over, what.channel));
    return status;
}

static lac_status replay_multi_edge(json_t *report, expr_graph *graph,
                                    const replay_request *request, multi_edge *types,
                                    const json_t *document)
{
    lac_context *context = expr_graph_context(graph);
    claim what = {.kind = CLAIM_DECODES, .types = types, .margin = request->margin};
    channel over;
    TRY(multi_edge_from_document(context, types, &what.channel, document));
    TRY(choose_channel(&over, &what, graph, request));
    if (request->also != NULL)
        TRY(request->also(request->user, NULL, &over, what.channel));
    const lac_status status = report_check(report, context, &what);
    if (!is_verdict(status))
        return status;
    put_text(report, "channel", "%s", what.channel);
    describe_multi_edge(report, types);
    TRY(describe_gap_to(report, multi_edge_rate_in(graph, types), &over));
    return status;
}

static lac_status replay_certificate(json_t *report, lac_context *context,
                                     const replay_request *request, const json_t *document)
{
    if (request->channel != NULL || request->margin != NULL)
        return FAIL(context, LAC_BAD_INPUT, "--%s does not apply to a certificate",
                    request->channel != NULL ? "channel" : "margin");
    if (request->also != NULL)
        TRY(request->also(request->user, NULL, NULL, NULL));
    certificate read;
    lac_status status = certificate_from_document(context, &read, document);
    if (status == LAC_OK)
        status = report_check(report, context, &read.what);
    certificate_clear(&read);
    return status;
}

lac_status replay_document(json_t *report, lac_context *context, const replay_request *request,
                           const json_t *document)
{
    if (document_has_format(document, CERTIFICATE_FORMAT))
        return replay_certificate(report, context, request, document);
    ensemble code;
    multi_edge types = {0};
    ensemble_init(&code);
    expr_graph *graph = expr_graph_new(context);
    const lac_status status = document_has_format(document, MULTI_EDGE_FORMAT)
                                  ? replay_multi_edge(report, graph, request, &types, document)
                                  : replay_ensemble(report, graph, request, &code, document);
    expr_graph_free(graph);
    multi_edge_clear(&types);
    ensemble_clear(&code);
    return status;
}

static lac_status replay_file(json_t *report, lac_context *context, const replay_request *request,
                              const char *path)
{
    json_t *document = NULL;
    TRY(document_read(context, &document, path));
    put_text(report, "file", "%s", path);
    lac_status status = replay_document(report, context, request, document);
    json_decref(document);
    if (context_is_overdue(context)) {
        json_object_clear(report);
        put_text(report, "file", "%s", path);
        status = FAIL(context, LAC_UNDECIDED, OVERDUE_REASON);
    }
    status = report_conclude(report, context, status);
    if (!is_verdict(status))
        input_add_place(context, path);
    return status;
}

lac_status replay_files(json_t *report, lac_context *context, const replay_request *request)
{
    if (request->count == 0)
        return FAIL(context, LAC_BAD_INPUT, "name a file to verify");
    context_limit_time(context, (double)request->seconds);
    if (request->count == 1)
        return replay_file(report, context, request, request->paths[0]);
    lac_status worst = LAC_OK;
    for (size_t i = 0; i < request->count; i++) {
        json_t *row = json_object();
        const lac_status status = replay_file(row, context, request, request->paths[i]);
        worst = report_merge(report, row);
        json_array_append_new(put_list(report, "files"), row);
        if (!is_verdict(status))
            return status;
    }
    return worst;
}
