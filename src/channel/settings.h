/* The NAME=VALUE,NAME=VALUE that follows a channel's name. */
#ifndef LACUNA_CHANNEL_SETTINGS_H
#define LACUNA_CHANNEL_SETTINGS_H

#include "core/context.h"

/* The index of the first `length` bytes among the names, or the index of their NULL. */
int find_name(const char *const *names, const char *text, size_t length);

/* Puts each value at the index of its name, to be freed with flint_free whatever the status. A
 * value may have commas in it. `expected` lists the names for an error. */
lac_status split_settings(char **values, lac_context *context, const char *const *names,
                          const char *expected, const char *text);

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
