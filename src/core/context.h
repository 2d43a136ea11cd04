/* The state of one operation: its error text, its progress and its time. */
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

enum {
    ERROR_BYTES = 1024
};

/* Starts as {0}. */
struct lac_context {
    char error[ERROR_BYTES];
    lac_progress_callback progress;
    void *user;
    double fraction, next_pulse; /* of the last report of progress, and when another is due */
    bool cancelled;
    double deadline;                              /* or 0 */
    const char *disagreement;                     /* see context_distrust */
    const char *breakdown;                        /* see context_break_down */
    const struct series_accelerator *accelerator; /* NULL for plain Arb */
    struct trellis_exit *last_trellis;            /* see channel/exit_function.h */

    lac_status setback; /* see context_set_aside */
    char setback_reason[ERROR_BYTES];
    char *plot_script; /* of a picture that is still to be drawn */
    /* For the program: shown the report as soon as it is whole, and any early part of it. */
    void (*show)(void *user, const lac_report *report, bool is_whole);
    void *show_user;
    int linear_programs; /* that are open */
    bool forbids_threads;

    int rank, ranks;
    lac_sum_callback sum; /* NULL if this process is alone */
    void *sum_user;
    bool has_agreed;
    char *shared_path, *shared_text; /* the last file that had to be kept */
};

void context_set_error(lac_context *context, const char *format, ...) PRINTF_LIKE(2);

/* Records why a call did not give LAC_OK, and evaluates to the status. */
#define FAIL(context, status, ...) (context_set_error(context, __VA_ARGS__), (status))

/* Puts "<place>: " in front of the recorded reason. */
void context_add_place(lac_context *context, const char *format, ...) PRINTF_LIKE(2);

/* LAC_CANCELLED once the callback has asked to stop, else LAC_OK. */
lac_status context_progress(lac_context *context, const char *task, double fraction);

/* The same for a tight loop: the callback hears of it only a few times a second. */
lac_status context_pulse(lac_context *context, const char *task, double fraction);

/* The evaluators fail once that time has passed or the work is cancelled, and so does progress.
 * Whatever they lead to then means nothing, so whoever set the limit must ask before answering.
 * Asking is also a pulse. */
void context_limit_time(lac_context *context, double seconds);
bool context_is_overdue(lac_context *context);

/* For a failure of the system where no status can be returned. The operation winds up as if it were
 * cancelled, and fails for that reason. */
void context_break_down(lac_context *context, const char *reason);

/* Work that was cancelled or broke down has no result, whatever status it led to. */
lac_status context_unless_stopped(lac_context *context, lac_status status);

/* For the status of what the results do not need, such as a file or a picture. The first failure is
 * kept, and the operation ends with it and its report. Gives LAC_OK. */
lac_status context_set_aside(lac_context *context, lac_status status);

/* Records that two computations of one thing differ. Many callers take a failure to mean "not
 * known" and try another way, so this one stays, and the second function turns any later status
 * into it. */
lac_status context_distrust(lac_context *context, const char *what);
lac_status context_unless_distrusted(lac_context *context, lac_status status);

/* Whether a status answers a claim, as opposed to reporting that the work could not be done. */
static inline bool is_verdict(lac_status status)
{
    return status == LAC_OK || status == LAC_REFUTED || status == LAC_UNDECIDED;
}

#endif
