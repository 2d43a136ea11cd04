#include "cli/display.h"

#include <unistd.h>

#include "checker/guards.h"
#include "core/clock.h"
#include "io/report.h"

static int show_progress(void *user, const char *task, double fraction)
{
    display *screen = user;
    if (wall_seconds() >= screen->next_update) {
        fprintf(stderr, "\r\033[K%s: %.0f%%", task, 100 * fraction);
        screen->next_update = wall_seconds() + 0.2;
        screen->shows_progress = true;
    }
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
    lac_report_write(&rest, screen->format, stdout);
    screen->has_failed = guard_output("lacuna", LAC_OK) != LAC_OK;
    json_decref(rest.root);
}

/* Only text can be printed in parts. A terminal sees the early part of any other form as text. */
static void show_report(void *user, const lac_report *report, bool is_whole)
{
    display *screen = user;
    erase_progress(screen);
    if (is_whole)
        guard_time(0, false);
    if (!screen->has_failed && (is_whole || screen->format == LAC_TEXT))
        print_new_members(screen, report);
    else if (!is_whole && isatty(STDERR_FILENO))
        lac_report_write(report, LAC_TEXT, stderr);
    if (!is_whole && screen->format == LAC_TEXT)
        json_object_update(screen->printed, report->root);
}

void display_attach(display *screen, lac_context *context)
{
    screen->next_update = wall_seconds() + 0.5;
    screen->printed = json_object();
    context->show = show_report;
    context->show_user = screen;
    if (isatty(STDERR_FILENO))
        lac_context_on_progress(context, show_progress, screen);
}

void display_clear(display *screen)
{
    erase_progress(screen);
    json_decref(screen->printed);
}
