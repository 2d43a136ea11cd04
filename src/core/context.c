#include "core/context.h"

#include <ctype.h>
#include <stdarg.h>
#include <string.h>

#include <glpk.h>

#include "core/arithmetic.h"
#include "core/clock.h"
#include "core/text.h"

enum {
    ERROR_BYTES = 1024
};

struct lac_context {
    char error[ERROR_BYTES];
    lac_progress_callback progress;
    void *user;
    bool cancelled;
    double deadline; /* or 0 */
    int rank, ranks;
    lac_sum_callback sum; /* NULL if this process is alone */
    void *sum_user;
    bool has_agreed;
    char *remembered_name, *remembered_text;
};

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
    return flint_calloc(1, sizeof(lac_context));
}

void lac_context_free(lac_context *context)
{
    if (context != NULL)
        context_reset(context);
    flint_free(context);
}

const char *lac_context_error(const lac_context *context)
{
    return context->error;
}

void lac_context_on_progress(lac_context *context, lac_progress_callback callback, void *user)
{
    context->progress = callback;
    context->user = user;
}

void context_set_error(lac_context *context, const char *format, ...)
{
    /* The arguments may point into the old text. */
    char error[ERROR_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error, sizeof error, format, arguments);
    va_end(arguments);
    /* An error quotes its input, whose control characters must not reach a terminal. */
    for (char *c = error; *c != '\0'; c++)
        if (iscntrl((unsigned char)*c) && *c != '\n')
            *c = ' ';
    memcpy(context->error, error, strlen(error) + 1);
}

void context_add_place(lac_context *context, const char *format, ...)
{
    char place[ERROR_BYTES / 4];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(place, sizeof place, format, arguments);
    va_end(arguments);
    context_set_error(context, "%s: %s", place, context->error);
}

lac_status context_progress(lac_context *context, const char *task, double fraction)
{
    if (!context->cancelled && context->progress != NULL)
        context->cancelled = context->progress(context->user, task, fraction) != 0;
    return context->cancelled || context_is_overdue(context)
               ? FAIL(context, LAC_CANCELLED, "cancelled")
               : LAC_OK;
}

void context_limit_time(lac_context *context, double seconds)
{
    context->deadline = wall_seconds() + seconds;
}

bool context_is_overdue(const lac_context *context)
{
    return context->deadline != 0 && wall_seconds() > context->deadline;
}

void context_reset(lac_context *context)
{
    context->error[0] = '\0';
    context->cancelled = false;
    context->deadline = 0;
    context->has_agreed = false;
    context_remember(context, NULL, NULL);
}

void context_remember(lac_context *context, const char *name, char *text)
{
    flint_free(context->remembered_name);
    flint_free(context->remembered_text);
    context->remembered_name = name != NULL ? text_copy(name) : NULL;
    context->remembered_text = text;
}

const char *context_recall(const lac_context *context, const char *name)
{
    const bool known =
        context->remembered_name != NULL && strcmp(context->remembered_name, name) == 0;
    return known ? context->remembered_text : NULL;
}

void lac_context_join(lac_context *context, int rank, int ranks, lac_sum_callback sum, void *user)
{
    context->rank = rank;
    context->ranks = ranks;
    context->sum = rank >= 0 && rank < ranks ? sum : NULL;
    context->sum_user = user;
}

int context_rank(const lac_context *context)
{
    return context->sum != NULL ? context->rank : 0;
}

int context_ranks(const lac_context *context)
{
    return context->sum != NULL ? context->ranks : 1;
}

void context_sum(lac_context *context, uint64_t *values, size_t count)
{
    if (context->sum != NULL)
        context->sum(context->sum_user, values, count);
}

lac_status context_agree(lac_context *context, lac_status status)
{
    uint64_t reporting[LAC_CANCELLED + 1] = {0};
    reporting[status] = 1;
    context_sum(context, reporting, COUNT_OF(reporting));
    context->has_agreed = true;
    for (lac_status other = LAC_REFUTED; other <= LAC_CANCELLED && status == LAC_OK; other++)
        if (reporting[other] > 0)
            status = FAIL(context, other, "another process has stopped");
    return status;
}

bool context_has_agreed(const lac_context *context)
{
    return context->has_agreed;
}
