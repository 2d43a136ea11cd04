/* Named options, as the public operations receive them. */
#ifndef LACUNA_READING_OPTIONS_H
#define LACUNA_READING_OPTIONS_H

#include "core/number.h"

/* The value of an option, or NULL if it was not given. */
const char *option_text(const lac_options *options, const char *name);

/* The same for the index-th use of an option that repeats. */
const char *option_text_at(const lac_options *options, const char *name, size_t index);

bool option_given(const lac_options *options, const char *name);

/* Refuses a name outside the space-separated list, and the repetition of a single option. */
lac_status options_check(lac_context *context, const lac_options *options, const char *accepted);

/* Refuses any of the space-separated names, saying that it does not apply to `subject`. */
lac_status options_exclude(lac_context *context, const lac_options *options, const char *names,
                           const char *subject);

lac_status option_require(lac_context *context, const lac_options *options, const char *name,
                          const char *example);

/* These leave *value as it is when the option is absent, so it can hold the default. */
lac_status option_integer(lac_context *context, const lac_options *options, const char *name,
                          slong least, slong most, slong *value);

/* `choices` ends with NULL; *value becomes the index of the one chosen. */
lac_status option_choice(lac_context *context, const lac_options *options, const char *name,
                         const char *const *choices, int *value);

/* Every value of a repeated option. Free the list with flint_free. */
const char **option_texts(const lac_options *options, const char *name, size_t *count);

#endif
