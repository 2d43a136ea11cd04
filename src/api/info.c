#include "api/describe.h"
#include "api/finite.h"
#include "code/girth.h"

static void put_weights(json_t *report, const char *key, const sparse_lines *lines)
{
    const uint32_t longest = longest_line(lines);
    uint32_t *counts = indices_new(longest);
    for (uint32_t i = 0; i < lines->count; i++)
        counts[line_length(lines, i)]++;
    for (uint32_t degree = 0; degree <= longest; degree++) {
        char name[16];
        snprintf(name, sizeof name, "%u", degree);
        if (counts[degree] > 0)
            put_integer(put_object(report, key), name, counts[degree]);
    }
    flint_free(counts);
}

static lac_status describe_matrix(const call *in, code_source *source)
{
    const finite_code *code = &source->code;
    if (encoder_gap(&source->coder) <= MAX_GAP)
        TRY(encoder_finish(&source->coder, in->context));
    else
        add_line(in->report, "notes", "the rank needs %u dense rows, past the limit of %d",
                 encoder_gap(&source->coder), MAX_GAP);
    describe_code(in->report, source);
    const girth shortest = code_girth(code);
    if (shortest.length > 0)
        put_integer(in->report, shortest.complete ? "girth" : "girth_at_most", shortest.length);
    else
        add_line(in->report, "notes",
                 shortest.complete ? "the graph has no cycle"
                                   : "no cycle was found in the time allowed");
    ensemble degrees;
    ensemble_init(&degrees);
    if (code_to_ensemble(in->context, &degrees, code) == LAC_OK)
        attach_distributions(in, &degrees);
    ensemble_clear(&degrees);
    put_weights(in->report, "columns_by_degree", &code->columns);
    put_weights(in->report, "checks_by_degree", &code->rows);
    if (code->rows.count > code->columns.count)
        add_line(in->report, "notes",
                 "there are more checks than columns, so the file may hold the transpose");
    return LAC_OK;
}

static lac_status describe_source(const call *in, code_source *source)
{
    if (source->is_matrix)
        return describe_matrix(in, source);
    if (source->channel_text != NULL)
        put_text(in->report, "channel", "%s", source->channel_text);
    expr_graph *graph = expr_graph_new(in->context);
    const lac_status status = describe_ensemble(in->report, graph, &source->degrees);
    describe_distributions(in, &source->degrees);
    expr_graph_free(graph);
    return status;
}

static lac_status run_info(const call *in)
{
    return with_code(in, false, describe_source);
}

lac_status lac_info(lac_context *context, const lac_options *options, lac_report **report)
{
    return run_operation(context, options, report, INFO_OPTIONS, run_info);
}
