#include "api/analysis.h"
#include "api/operations.h"
#include "io/multi_edge_file.h"
#include "io/output.h"
#include "report/code.h"

static lac_status write_types(const call *in, const multi_edge *types)
{
    const char *path = option_text(in->options, "output");
    if (path == NULL)
        return LAC_OK;
    json_t *document = multi_edge_to_document(types);
    if (in->source->channel_text != NULL)
        put_text(document, "channel", "%s", in->source->channel_text);
    const lac_status status = document_write(in->context, document, path);
    json_decref(document);
    return status;
}

static lac_status write_degrees_as_types(const call *in, const ensemble *code)
{
    if (!option_given(in->options, "output"))
        return LAC_OK;
    if (!fmpq_is_zero(code->channel_pilots))
        add_line(in->report, "notes",
                 "the file leaves out the channel pilots, so its rate is higher");
    multi_edge types = {0};
    lac_status status = multi_edge_from_ensemble(&types, in->context, code);
    if (status == LAC_OK)
        status = write_types(in, &types);
    multi_edge_clear(&types);
    return status;
}

lac_status info_on_types(const call *in)
{
    TRY(options_exclude(in->options, "lift", "a protograph, unless a code is drawn from it"));
    if (in->source->channel_text != NULL)
        put_text(in->report, "channel", "%s", in->source->channel_text);
    describe_multi_edge(in->report, in->types);
    describe_analysis(in->report, in->source);
    return write_types(in, in->types);
}

lac_status info_on_matrix(const call *in)
{
    code_source *source = in->source;
    TRY(source_make_code(source, 0));
    if (encoder_gap(&source->coder) <= MAX_GAP)
        TRY(encoder_finish(&source->coder, in->context));
    else
        add_line(in->report, "notes", "the rank needs %u dense rows, past the limit of %d",
                 encoder_gap(&source->coder), MAX_GAP);
    describe_code(in->report, &source->coder);
    describe_graph(in->report, &source->code);
    if (code_to_ensemble(in->context, &source->degrees, &source->code) == LAC_OK)
        attach_distributions(in->whole, &source->degrees);
    if (!option_given(in->options, "output"))
        return LAC_OK;
    TRY(source_analyse(source, NULL, false));
    describe_analysis(in->report, source);
    return source_has_types(source) ? write_types(in, &source->types)
                                    : write_degrees_as_types(in, &source->degrees);
}

lac_status info_on_ensemble(const call *in)
{
    TRY(source_take_degrees(in->source, NULL));
    if (in->source->channel_text != NULL)
        put_text(in->report, "channel", "%s", in->source->channel_text);
    TRY(describe_whole_ensemble(in->whole, in->graph, in->code));
    return write_degrees_as_types(in, in->code);
}
