#include "cli/display.h"

#include <unistd.h>

#include "checker/guards.h"
#include "core/clock.h"
#include "io/report.h"
#include "numeric/thread.h"

static const double QUIET_SECONDS = 0.5;
static const double TICK_SECONDS = 0.2;

static void draw_progress(display *screen)
{
    const double seconds = wall_seconds() - screen->start;
    if (seconds < QUIET_SECONDS)
        return;
    if (*screen->task != '\0')
        fprintf(stderr, "\r\033[K%s: %.0f%% (%.0f s)", screen->task, 100 * screen->fraction,
                seconds);
    else
        fprintf(stderr, "\r\033[Kworking (%.0f s)", seconds);
    screen->shows_progress = true;
}

static void *tick(void *user)
{
    display *screen = user;
    pthread_mutex_lock(&screen->lock);
    while (!screen->is_over)
        if (!wait_for_signal(&screen->ending, &screen->lock, TICK_SECONDS))
            draw_progress(screen);
    pthread_mutex_unlock(&screen->lock);
    return NULL;
}

static int note_progress(void *user, const char *task, double fraction)
{
    display *screen = user;
    pthread_mutex_lock(&screen->lock);
    snprintf(screen->task, sizeof screen->task, "%s", task);
    screen->fraction = fraction;
    pthread_mutex_unlock(&screen->lock);
    return 0;
}

static void erase_progress(display *screen)
{
    if (screen->shows_progress)
        fputs("\r\033[K", stderr);
    screen->shows_progress = false;
}

static void print_new_members(display *screen, const lac_report *report)
{
    lac_report rest = *report;
    rest.root = json_copy(report->root);
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (screen->printed, key, value)
        if (json_equal(value, json_object_get(rest.root, key)))
            json_object_del(rest.root, key);
    lac_report_write(&rest, screen->format, screen->stream);
    screen->has_failed = guard_output("lacuna", LAC_OK) != LAC_OK;
    json_decref(rest.root);
}

/* Only text can be printed in parts. A terminal sees the early part of any other form as text. */
static void show_report(void *user, const lac_report *report, bool is_whole)
{
    display *screen = user;
    pthread_mutex_lock(&screen->lock);
    erase_progress(screen);
    screen->start = is_whole ? wall_seconds() : screen->start;
    if (is_whole)
        guard_time(0, false);
    if (!screen->has_failed && (is_whole || screen->format == LAC_TEXT))
        print_new_members(screen, report);
    else if (!is_whole && isatty(STDERR_FILENO))
        lac_report_write(report, LAC_TEXT, stderr);
    if (!is_whole && screen->format == LAC_TEXT)
        json_object_update(screen->printed, report->root);
    pthread_mutex_unlock(&screen->lock);
}

void display_init(display *screen, lac_format format, FILE *stream)
{
    *screen = (display){format,
                        stream,
                        .lock = PTHREAD_MUTEX_INITIALIZER,
                        .ending = PTHREAD_COND_INITIALIZER,
                        .start = wall_seconds(),
                        .printed = json_object()};
}

void display_attach(display *screen, lac_context *context)
{
    context->show = show_report;
    context->show_user = screen;
    screen->has_ticker = isatty(STDERR_FILENO) && !context->forbids_threads &&
                         thread_start(&screen->ticker, tick, screen);
    if (screen->has_ticker)
        lac_context_on_progress(context, note_progress, screen);
}

void display_clear(display *screen)
{
    pthread_mutex_lock(&screen->lock);
    screen->is_over = true;
    pthread_cond_signal(&screen->ending);
    pthread_mutex_unlock(&screen->lock);
    if (screen->has_ticker)
        pthread_join(screen->ticker, NULL);
    erase_progress(screen);
    json_decref(screen->printed);
}
