#include "api/analysis.h"
#include "api/operations.h"
#include "core/limits.h"
#include "io/multi_edge_file.h"
#include "io/output.h"
#include "report/code.h"
#include "report/floor.h"

enum {
    QUICK_EDGES = 1000000
};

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

/* The rank and the girth of a long code take many seconds, and nothing else need wait for them. */
static void show_cheap_facts(const call *in)
{
    const code_source *source = in->source;
    if (in->context->show == NULL ||
        (encoder_gap(&source->coder) <= EASY_GAP && sparse_size(&source->code.rows) <= QUICK_EDGES))
        return;
    lac_report *early = report_new();
    json_object_update(early->root, in->report);
    describe_code(early->root, &source->coder);
    describe_graph(early->root, &source->code);
    json_object_del(early->root, "notes");
    in->context->show(in->context->show_user, early, false);
    lac_report_free(early);
}

static lac_status write_what_stands_for(const call *in)
{
    code_source *source = in->source;
    TRY(source_analyse(source, NULL, false));
    describe_analysis(in->report, source);
    return source_has_types(source) ? write_types(in, &source->types)
                                    : write_degrees_as_types(in, &source->degrees);
}

/* The other facts stand where there is no room for this one. */
static lac_status find_rank(const call *in)
{
    encoder *coder = &in->source->coder;
    if (encoder_gap(coder) > MAX_GAP)
        add_line(in->report, "notes", "the rank needs %u dense rows, past the limit of %d",
                 encoder_gap(coder), MAX_GAP);
    else if (!encoder_fits(coder))
        return context_set_aside(in->context, encoder_finish(coder, in->context));
    else
        return encoder_finish(coder, in->context);
    return LAC_OK;
}

/* Unless the user names a time, steps are counted, so that every run finds the same. */
static lac_status put_floor(const call *in, girth shortest, slong seconds)
{
    static const char TASK[] = "diagnosing the error floor";
    if (seconds == 0)
        return LAC_OK;
    allowance limit = option_given(in->options, "time-limit")
                          ? allowance_of_seconds(in->context, TASK, (double)seconds)
                          : allowance_of_steps(in->context, TASK, STEPS_PER_SECOND);
    floor_diagnosis found;
    diagnose_floor(&found, &in->source->code, shortest, &limit);
    describe_floor(in->report, &in->source->code, &found);
    diagnosis_clear(&found);
    return context_unless_stopped(in->context, LAC_OK);
}

lac_status info_on_matrix(const call *in)
{
    code_source *source = in->source;
    slong seconds = 0;
    TRY(option_integer(in->options, "time-limit", 0, MAX_SECONDS, &seconds));
    TRY(source_make_code(source, 0));
    show_cheap_facts(in);
    TRY(find_rank(in));
    describe_code(in->report, &source->coder);
    const girth shortest = girth_with_progress(&source->code, in->context);
    put_girth(in->report, shortest);
    describe_graph(in->report, &source->code);
    if (code_to_ensemble(in->context, &source->degrees, &source->code) == LAC_OK)
        attach_distributions(in->whole, &source->degrees);
    if (option_given(in->options, "output"))
        TRY(context_set_aside(in->context, write_what_stands_for(in)));
    return put_floor(in, shortest, seconds);
}

lac_status info_on_ensemble(const call *in)
{
    TRY(source_take_degrees(in->source, NULL));
    if (in->source->channel_text != NULL)
        put_text(in->report, "channel", "%s", in->source->channel_text);
    TRY(describe_whole_ensemble(in->whole, in->graph, in->code));
    return context_set_aside(in->context, write_degrees_as_types(in, in->code));
}
