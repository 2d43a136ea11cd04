#include <math.h>

#include "api/operations.h"
#include "check/replay.h"
#include "core/limits.h"

static lac_status show_ensemble(const void *user, const ensemble *code, const channel *over,
                                const char *channel_text)
{
    const call *in = user;
    if (code == NULL)
        return options_exclude(in->options, "plot", "a certificate");
    attach_distributions(in->whole, code);
    mark_rate(in, code, over);
    return draw_ensemble(in->context, in->plot, code, over, channel_text);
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
    const char **paths = option_texts(in->options, "file", &request.count);
    request.paths = paths;
    const lac_status status = replay_files(in->report, in->context, &request);
    if (status != LAC_OK)
        sweep_mark(in->sweep, "rate", "ensemble", NAN);
    flint_free((void *)paths);
    return status;
}
