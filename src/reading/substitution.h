/* Values put in place of names, in the text of formulas and channels. Free results with flint_free.
 */
#ifndef LACUNA_READING_SUBSTITUTION_H
#define LACUNA_READING_SUBSTITUTION_H

#include "channel/spec.h"

char *text_with_value(const char *formula, const char *name, const char *value);

/* The channel of a family at t = value. */
char *channel_text_at(const channel_spec *channels, const char *value);

#endif
