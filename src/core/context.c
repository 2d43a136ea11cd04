#include "core/context.h"

#include <ctype.h>
#include <stdarg.h>
#include <string.h>

#include "core/clock.h"

const char *lac_context_error(const lac_context *context)
{
    return context->error;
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

lac_status context_distrust(lac_context *context, const char *what)
{
    context->disagreement = what;
    return FAIL(context, LAC_SYSTEM_FAILURE,
                "two routes disagree on %s, so the arithmetic of this installation is faulty",
                what);
}

lac_status context_unless_distrusted(lac_context *context, lac_status status)
{
    return context->disagreement != NULL ? context_distrust(context, context->disagreement)
                                         : status;
}
