/* Named options, as an operation reads them. */
#ifndef LACUNA_READING_OPTIONS_H
#define LACUNA_READING_OPTIONS_H

#include "core/number.h"

/* lac_options_add takes this for "normalisation". */
#define AMERICAN_NORMALISATION "normalization"

/* The functions below are for such a copy, which remembers what was read, and reports errors in
 * that context. Free it with lac_options_free. */
lac_options *options_copy(const lac_options *options, lac_context *context);

/* Defaults come after all that was given. */
void options_set_default(lac_options *options, const char *name, const char *value);
void options_replace(lac_options *options, const char *name, const char *value);

/* The options that were given, in order, and then NULL. */
const char *option_name_at(const lac_options *options, size_t index);
bool option_was_read(const lac_options *options, size_t index);

/* The value of an option, or else its default, or else NULL. */
const char *option_text(const lac_options *options, const char *name);

/* The same for the index-th use of an option that repeats; and all of them, to be freed with
 * flint_free. */
const char *option_text_at(const lac_options *options, const char *name, size_t index);
const char **option_texts(const lac_options *options, const char *name, size_t *count);

bool option_given(const lac_options *options, const char *name);

/* Refuses any of the space-separated names, saying that it does not apply to `subject`. */
lac_status options_exclude(const lac_options *options, const char *names, const char *subject);

lac_status option_require(const lac_options *options, const char *name, const char *example);

/* These leave *value as it is when the option has none. `choices` ends with NULL, and *value
 * becomes the index of the one chosen. */
lac_status option_integer(const lac_options *options, const char *name, slong least, slong most,
                          slong *value);
lac_status option_choice(const lac_options *options, const char *name, const char *const *choices,
                         int *value);
lac_status option_rational(const lac_options *options, const char *name, fmpq_t value);

/* NAME=LOW:HIGH. Free *unknown with flint_free whatever the status. */
lac_status option_range(const lac_options *options, const char *name, char **unknown, fmpq_t low,
                        fmpq_t high);

/* In a list of words NAME or NAME=VALUE, with spaces between: what follows that name, or NULL. */
const char *word_in_list(const char *list, const char *name);

#endif
