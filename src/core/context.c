#include "core/context.h"

#include <ctype.h>
#include <stdarg.h>
#include <string.h>

#include "core/clock.h"

static const double PULSE_SECONDS = 0.2;

const char *lac_context_error(const lac_context *context)
{
    return context != NULL ? context->error : "there is no context";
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

static void tell_progress(lac_context *context, const char *task, double fraction)
{
    if (context->cancelled || context->progress == NULL)
        return;
    context->fraction = fraction > 1 ? 1 : fraction > 0 ? fraction : 0;
    context->cancelled = context->progress(context->user, task, context->fraction) != 0;
    context->next_pulse = wall_seconds() + PULSE_SECONDS;
}

static bool is_pulse_due(const lac_context *context)
{
    return context->progress != NULL && wall_seconds() > context->next_pulse;
}

static bool must_stop(const lac_context *context)
{
    return context->cancelled || context->breakdown != NULL ||
           (context->deadline != 0 && wall_seconds() > context->deadline);
}

static lac_status stop_if_due(lac_context *context)
{
    return must_stop(context) ? FAIL(context, LAC_CANCELLED, "cancelled") : LAC_OK;
}

lac_status context_progress(lac_context *context, const char *task, double fraction)
{
    tell_progress(context, task, fraction);
    return stop_if_due(context);
}

lac_status context_pulse(lac_context *context, const char *task, double fraction)
{
    return is_pulse_due(context) ? context_progress(context, task, fraction) : stop_if_due(context);
}

void context_limit_time(lac_context *context, double seconds)
{
    context->deadline = wall_seconds() + seconds;
}

bool context_is_overdue(lac_context *context)
{
    if (is_pulse_due(context))
        tell_progress(context, "evaluating formulas", context->fraction);
    return must_stop(context);
}

void context_break_down(lac_context *context, const char *reason)
{
    context->breakdown = reason;
}

lac_status context_unless_stopped(lac_context *context, lac_status status)
{
    if (context->breakdown != NULL)
        return FAIL(context, LAC_SYSTEM_FAILURE, "%s", context->breakdown);
    return context->cancelled ? FAIL(context, LAC_CANCELLED, "cancelled") : status;
}

lac_status context_set_aside(lac_context *context, lac_status status)
{
    const bool is_late = status == LAC_CANCELLED && !context->cancelled; /* the verdict says so */
    if (status != LAC_OK && !is_late && context->setback == LAC_OK) {
        /* It must not pass for a verdict on the claim. */
        context->setback = is_verdict(status) ? LAC_SYSTEM_FAILURE : status;
        memcpy(context->setback_reason, context->error, ERROR_BYTES);
    }
    return LAC_OK;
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
