#include "checker/guards.h"

#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <errno.h>
#include <jansson.h>
#include <lacuna/lacuna.h>
#include <stdio.h>

#include "core/arithmetic.h"
#include "core/limits.h"

enum {
    GRACE_SECONDS = 2
};

static volatile sig_atomic_t on_duty;
static volatile sig_atomic_t wants_json;
static volatile sig_atomic_t has_lost_reader;

/* Safe in a signal handler. What the streams hold is dropped, as it may be half a report. */
static void stop(int descriptor, const char *message, lac_status status)
{
    const bool said = write(descriptor, message, strlen(message)) >= 0;
    _exit((int)(said ? status : LAC_SYSTEM_FAILURE));
}

/* A library's own exit status could be 1, which would mean refuted. */
static void on_exit_call(void)
{
    if (on_duty)
        stop(STDERR_FILENO,
             "lacuna: a library gave up, most likely for want of memory or threads\n",
             LAC_SYSTEM_FAILURE);
}

static void on_abort(int signal_number)
{
    (void)signal_number;
    on_exit_call();
}

static void on_closed_pipe(int signal_number)
{
    (void)signal_number;
    has_lost_reader = true;
}

static void on_alarm(int signal_number)
{
    (void)signal_number;
    stop(STDOUT_FILENO,
         wants_json ? "{\"verdict\": \"undecided\", \"reason\": \"" OVERDUE_REASON "\"}\n"
                    : "undecided: " OVERDUE_REASON "\n",
         LAC_UNDECIDED);
}

/* Jansson would go on without the value, and FLINT would complain on standard output. */
static void *required(void *memory, size_t size)
{
    if (memory == NULL && size > 0)
        stop(STDERR_FILENO, "lacuna: out of memory\n", LAC_SYSTEM_FAILURE);
    return memory;
}

static void *allocate(size_t size)
{
    return required(malloc(size), size);
}

static void *allocate_zeros(size_t count, size_t size)
{
    return required(calloc(count, size), count);
}

static void *reallocate(void *memory, size_t size)
{
    return required(realloc(memory, size), size);
}

void guards_post(void)
{
    on_duty = true;
    sigaction(SIGPIPE, &(struct sigaction){.sa_handler = on_closed_pipe, .sa_flags = SA_RESTART},
              NULL);
    signal(SIGXFSZ, SIG_IGN);
    signal(SIGABRT, on_abort);
    atexit(on_exit_call);
    /* Under these, the parsers would take every flag after a file for another file. */
    unsetenv("POSIXLY_CORRECT");
    unsetenv("POSIX_ME_HARDER");
    json_set_alloc_funcs(allocate, free);
    __flint_set_memory_functions(allocate, allocate_zeros, reallocate, free);
}

bool guards_saw_closed_pipe(void)
{
    return has_lost_reader;
}

lac_status guard_output(const char *program, lac_status status)
{
    if (fflush(stdout) == 0 && ferror(stdout) == 0)
        return status;
    if (!has_lost_reader)
        fprintf(stderr, "%s: the output was not written: %s\n", program, strerror(errno));
    clearerr(stdout);
    return LAC_SYSTEM_FAILURE;
}

void guards_stand_down(void)
{
    on_duty = false;
}

void guard_time(double seconds, bool prints_json)
{
    wants_json = prints_json;
    signal(SIGALRM, on_alarm);
    alarm(seconds > 0 ? (unsigned)fmin(seconds, MAX_SECONDS) + GRACE_SECONDS : 0);
}
