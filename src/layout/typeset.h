/* Tables and matrices as LaTeX sets them, and as they are copied from a PDF. */
#ifndef LACUNA_LAYOUT_TYPESET_H
#define LACUNA_LAYOUT_TYPESET_H

#include <jansson.h>

/* Puts plain letters for mathematical italics, and spaces for the pieces of tall brackets. */
void typeset_plain_glyphs(char *text);

/* As lines_without_comments, typeset_plain_glyphs and transcript_to_plain, and without LaTeX's
 * environments, rules and fonts. A double backslash ends a line, and `separator` then stands for
 * each ampersand. Free it with flint_free. */
char *typeset_to_plain(const char *text, char separator, json_t *notes);

#endif
