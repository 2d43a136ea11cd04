#include "api/operations.h"
#include "report/code.h"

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
    return LAC_OK;
}

lac_status info_on_ensemble(const call *in)
{
    TRY(source_take_degrees(in->source));
    if (in->source->channel_text != NULL)
        put_text(in->report, "channel", "%s", in->source->channel_text);
    return describe_whole_ensemble(in->whole, in->graph, in->code);
}
