/* What the program shows while an operation runs: its progress, and its results as they come. */
#ifndef LACUNA_CLI_DISPLAY_H
#define LACUNA_CLI_DISPLAY_H

#include <jansson.h>
#include <pthread.h>

#include "core/context.h"

typedef struct {
    lac_format format;
    FILE *stream;         /* for the report */
    pthread_t ticker;     /* redraws the progress, so that it moves even within one long step */
    pthread_mutex_t lock; /* on the terminal and all that follows */
    pthread_cond_t ending;
    char task[120];
    double fraction, start;
    bool shows_progress; /* on the terminal's last line, now */
    bool has_ticker, is_over;
    json_t *printed; /* the members of the report that came early */
    bool has_failed; /* some output was lost */
} display;

void display_init(display *screen, lac_format format, FILE *stream);
void display_attach(display *screen, lac_context *context);
void display_clear(display *screen);

#endif
