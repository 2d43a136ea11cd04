/* Error text, progress, cancellation, and the other processes of a cluster. */
#ifndef LACUNA_CORE_CONTEXT_H
#define LACUNA_CORE_CONTEXT_H

#include <stdbool.h>

#include <lacuna/lacuna.h>

#if defined(__GNUC__)
#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))
#define VPRINTF_LIKE(format_at) __attribute__((format(printf, format_at, 0)))
#else
#define PRINTF_LIKE(format_at)
#define VPRINTF_LIKE(format_at)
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

/* Until context_reset, the evaluators fail once that time has passed, and progress is cancelled.
 * Whatever they lead to then means nothing, so whoever set the limit must ask before answering. */
void context_limit_time(lac_context *context, double seconds);
bool context_is_overdue(const lac_context *context);

int context_rank(const lac_context *context);
int context_ranks(const lac_context *context);

/* Every process must call these at the same points. The second gives LAC_OK only if all had it. */
void context_sum(lac_context *context, uint64_t *values, size_t count);
lac_status context_agree(lac_context *context, lac_status status);

/* Whether context_agree has been called in this operation. */
bool context_has_agreed(const lac_context *context);

/* Takes over one text, in place of the last, and gives it back by its name; or else NULL. */
void context_remember(lac_context *context, const char *name, char *text);
const char *context_recall(const lac_context *context, const char *name);

/* Clears what an earlier operation left. */
void context_reset(lac_context *context);

/* Whether a status answers a claim, as opposed to reporting that the work could not be done. */
static inline bool is_verdict(lac_status status)
{
    return status == LAC_OK || status == LAC_REFUTED || status == LAC_UNDECIDED;
}

#endif
