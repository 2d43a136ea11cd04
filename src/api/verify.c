#include <math.h>

#include "api/operations.h"
#include "check/replay.h"
#include "core/limits.h"
#include "io/multi_edge_file.h"

static lac_status show_ensemble(const void *user, const ensemble *code, const channel *over,
                                const char *channel_text)
{
    const call *in = user;
    if (code == NULL)
        return context_set_aside(
            in->context, options_exclude(in->options, "plot",
                                         over == NULL ? "a certificate"
                                                      : "a multi-edge-type ensemble; see evolve"));
    attach_distributions(in->whole, code);
    mark_rate(in, code, over);
    return draw_ensemble(in->context, in->plot, code, over, channel_text);
}

static lac_status verify_protograph(const call *in, const replay_request *request)
{
    multi_edge_clear(&in->source->types);
    TRY(source_read(in->source, NULL));
    json_t *document = multi_edge_to_document(&in->source->types);
    context_limit_time(in->context, (double)request->seconds);
    const lac_status status = replay_document(in->report, in->context, request, document);
    json_decref(document);
    return context_is_overdue(in->context) ? FAIL(in->context, LAC_UNDECIDED, OVERDUE_REASON)
                                           : status;
}

lac_status run_verify(const call *in)
{
    replay_request request = {.channel = option_text(in->options, "channel"),
                              .margin = option_text(in->options, "margin"),
                              .user = in};
    TRY(option_integer(in->options, "time-limit", 1, MAX_SECONDS, &request.seconds));
    if (option_text_at(in->options, "file", 1) == NULL)
        request.also = show_ensemble;
    else if (in->sweep != NULL)
        return FAIL(in->context, LAC_BAD_INPUT, "a list or a range of channels takes one file");
    else
        TRY(options_exclude(in->options, "plot", "several files"));
    if (option_given(in->options, "protograph"))
        return verify_protograph(in, &request);
    TRY(options_exclude(in->options, "puncture couple", "a file"));
    const char **paths = option_texts(in->options, "file", &request.count);
    request.paths = paths;
    const lac_status status = replay_files(in->report, in->context, &request);
    if (status != LAC_OK)
        sweep_mark(in->sweep, "rate", "ensemble", NAN);
    flint_free((void *)paths);
    return status;
}
