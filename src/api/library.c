/* The public functions that are not about options or reports. */
#include "api/dispatch.h"
#include "channel/exit_function.h"
#include "design/simplex.h"
#include "fast/series.h"
#include "numeric/cluster.h"
#include "reading/shared_file.h"

const char *lac_version(void)
{
    return LAC_VERSION;
}

void lac_thread_cleanup(void)
{
    flint_cleanup();
    simplex_thread_cleanup();
}

lac_context *lac_context_new(void)
{
    lac_context *context = flint_calloc(1, sizeof(lac_context));
    context->accelerator = &FIXED_POINT_SERIES;
    return context;
}

void lac_context_free(lac_context *context)
{
    if (context != NULL) {
        shared_file_forget(context);
        trellis_exit_forget(context);
    }
    flint_free(context);
}

void lac_context_on_progress(lac_context *context, lac_progress_callback callback, void *user)
{
    if (context == NULL)
        return;
    context->progress = callback;
    context->user = user;
}

#define OPERATION(name)                                                                            \
    lac_status lac_##name(lac_context *context, const lac_options *options, lac_report **report)   \
    {                                                                                              \
        return dispatch_command(context, #name, options, report);                                  \
    }

OPERATION(series)
OPERATION(certify)
OPERATION(boundary)
OPERATION(construct)
OPERATION(verify)
OPERATION(transform)
OPERATION(threshold)
OPERATION(evolve)
OPERATION(exit)
OPERATION(optimize)
OPERATION(build)
OPERATION(info)
OPERATION(predict)
OPERATION(encode)
OPERATION(decode)
OPERATION(outage)
OPERATION(diversity)
OPERATION(gain)
OPERATION(capacity)

lac_status lac_simulate(lac_context *context, const lac_options *options, lac_report **report)
{
    const lac_status status = dispatch_command(context, "simulate", options, report);
    /* The other processes wait to hear whether this one is ready. */
    if (status != LAC_OK && context != NULL && !context_has_agreed(context))
        context_agree(context, status);
    return status;
}
