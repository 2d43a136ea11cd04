/* Tables and matrices as LaTeX sets them. */
#ifndef LACUNA_LAYOUT_TYPESET_H
#define LACUNA_LAYOUT_TYPESET_H

#include <jansson.h>

/* As lines_without_comments, and without LaTeX's environments, rules and fonts. A double backslash
 * ends a line, and `separator` then stands for each ampersand. Free it with flint_free. */
char *typeset_to_plain(const char *text, char separator, json_t *notes);

#endif
