#include "api/describe.h"
#include "api/pictures.h"
#include "check/replay.h"
#include "core/limits.h"

static lac_status show_ensemble(const void *user, const ensemble *code, const channel *over,
                                const char *channel_text)
{
    const call *in = user;
    if (code == NULL)
        return options_exclude(in->context, in->options, "plot", "a certificate");
    attach_distributions(in, code);
    return draw_ensemble(in, code, over, channel_text);
}

static lac_status run_verify(const call *in)
{
    replay_request request = {
        .channel = option_text(in->options, "channel"), .seconds = USUAL_SECONDS, .user = in};
    TRY(option_integer(in->context, in->options, "time-limit", 1, MAX_SECONDS, &request.seconds));
    if (option_text_at(in->options, "file", 1) != NULL)
        TRY(options_exclude(in->context, in->options, "plot", "several files"));
    else
        request.also = show_ensemble;
    const char **paths = option_texts(in->options, "file", &request.count);
    request.paths = paths;
    const lac_status status = replay_files(in->report, in->context, &request);
    flint_free((void *)paths);
    return status;
}

lac_status lac_verify(lac_context *context, const lac_options *options, lac_report **report)
{
    return run_operation(context, options, report, VERIFY_OPTIONS, run_verify);
}
