/* The NAME=VALUE,NAME=VALUE that follows a channel's name. */
#ifndef LACUNA_NOISY_SETTINGS_H
#define LACUNA_NOISY_SETTINGS_H

#include "core/context.h"

/* The index of the first `length` bytes among the names, or the index of their NULL. */
int find_name(const char *const *names, const char *text, size_t length);

enum {
    MOST_SETTINGS = 8
};

typedef struct {
    const char *const *names; /* ends with NULL */
    const char *expected;     /* lists them for an error */
    /* Gets each value at the index of its name, or NULL there. */
    lac_status (*apply)(void *result, lac_context *context, char *const *values);
} settings_reader;

/* Takes the channel's whole text. A value may have commas in it. */
lac_status settings_parse(void *result, lac_context *context, settings_reader reader,
                          const char *text);

/* Eb/N0 or Es/N0. */
typedef struct {
    bool is_given, is_per_bit;
    double decibels;
} signal_level;

/* From the values of ebn0 and esn0, which may be NULL. */
lac_status level_parse(signal_level *level, lac_context *context, const char *per_bit,
                       const char *per_symbol);

/* In dB, where `offset` is Eb/N0 less Es/N0. Refuses a level that is not given, and Eb/N0 with no
 * finite offset. */
lac_status level_per_symbol(double *esn0, lac_context *context, signal_level level, double offset);

#endif
