/* Error text, progress and cancellation. */
#ifndef LACUNA_CORE_CONTEXT_H
#define LACUNA_CORE_CONTEXT_H

#include <stdbool.h>

#include <lacuna/lacuna.h>

#if defined(__GNUC__)
#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))
#else
#define PRINTF_LIKE(format_at)
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Returns from the caller unless the call gave LAC_OK. For use where nothing needs releasing. */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        const lac_status try_status = (call);                                                      \
        if (try_status != LAC_OK)                                                                  \
            return try_status;                                                                     \
    } while (0)

void context_set_error(lac_context *context, const char *format, ...) PRINTF_LIKE(2);

/* Records why a call did not give LAC_OK, and evaluates to the status. */
#define FAIL(context, status, ...) (context_set_error(context, __VA_ARGS__), (status))

/* Puts "<place>: " in front of the recorded reason. */
void context_add_place(lac_context *context, const char *format, ...) PRINTF_LIKE(2);

/* LAC_CANCELLED once the callback has asked to stop, else LAC_OK. */
lac_status context_progress(lac_context *context, const char *task, double fraction);

/* Clears what an earlier operation left. */
void context_reset(lac_context *context);

/* Whether a status answers a claim, as opposed to reporting that the work could not be done. */
static inline bool is_verdict(lac_status status)
{
    return status == LAC_OK || status == LAC_REFUTED || status == LAC_UNDECIDED;
}

#endif
