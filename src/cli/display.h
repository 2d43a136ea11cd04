/* What the program shows while an operation runs: its progress, and its results as they come. */
#ifndef LACUNA_CLI_DISPLAY_H
#define LACUNA_CLI_DISPLAY_H

#include <jansson.h>

#include "core/context.h"

/* Starts as {.format = format}. */
typedef struct {
    lac_format format;
    double next_update;
    bool shows_progress; /* on the terminal's last line, now */
    json_t *printed;     /* the members of the report that came early */
    bool has_failed;     /* some output was lost */
} display;

void display_attach(display *screen, lac_context *context);
void display_clear(display *screen);

#endif
