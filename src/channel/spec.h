/* The one grammar of channels: CLASS[:[NAME=]VALUE,...]. One value may be a list or a range. */
#ifndef LACUNA_CHANNEL_SPEC_H
#define LACUNA_CHANNEL_SPEC_H

#include "channel/classes.h"

/* Starts as {0}. What a value means is left to the class's own code. */
typedef struct {
    const channel_class *facts;
    char *text;
    char *values[MOST_PARAMETERS]; /* in the order of the class's parameters; NULL where none was
                                      given */
    size_t starts[MOST_PARAMETERS], ends[MOST_PARAMETERS]; /* of each, in the text */
    int last;  /* the parameter that was given last, or -1 */
    int swept; /* the one that is a list or a range, or -1 */
} channel_spec;

/* Clear the result whatever the status. */
lac_status spec_parse(channel_spec *spec, lac_context *context, const char *text);
void spec_clear(channel_spec *spec);

/* NULL if it was not given, or the class has no such parameter. */
const char *spec_value(const channel_spec *spec, const char *name);

/* Refuses a list or a range, and a class outside those groups. */
lac_status spec_require_single(const channel_spec *spec, lac_context *context, unsigned groups);

/* Puts the channel's text in front of the reason, unless the status is LAC_OK. Returns the status.
 */
lac_status spec_blame(const channel_spec *spec, lac_context *context, lac_status status);

/* The same channel with another value for a parameter that was given. */
lac_status spec_with(channel_spec *result, lac_context *context, const channel_spec *spec,
                     int parameter, const char *value);

/* Whether it is a name, such as a file's, and no number. -1 is not. */
bool parameter_is_word(const channel_class *facts, int parameter);

/* The text of a channel that goes by its erasure probability, with that set, whether or not it was
 * given. Free it with flint_free. */
char *spec_text_at(const channel_spec *spec, const char *probability);

#endif
