/* The public functions that are not operations. */
#include <glpk.h>

#include "fast/series.h"
#include "reading/shared_file.h"

const char *lac_version(void)
{
    return LAC_VERSION;
}

void lac_thread_cleanup(void)
{
    flint_cleanup();
    glp_free_env();
}

lac_context *lac_context_new(void)
{
    lac_context *context = flint_calloc(1, sizeof(lac_context));
    context->accelerator = &FIXED_POINT_SERIES;
    return context;
}

void lac_context_free(lac_context *context)
{
    if (context != NULL)
        shared_file_forget(context);
    flint_free(context);
}

void lac_context_on_progress(lac_context *context, lac_progress_callback callback, void *user)
{
    context->progress = callback;
    context->user = user;
}
