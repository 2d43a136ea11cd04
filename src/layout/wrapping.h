/* What stands round a matrix in a file: titles, and the code that declares it. None of it that has
 * a number in it goes without a note, and code that would make another matrix of it is refused. */
#ifndef LACUNA_LAYOUT_WRAPPING_H
#define LACUNA_LAYOUT_WRAPPING_H

#include <jansson.h>

#include "core/arithmetic.h"
#include "core/context.h"

/* What it says of the matrix. Starts as {0}. */
typedef struct {
    slong lift;         /* from "Z = 27"; or 0 */
    slong declared[2];  /* from "[12][24]"; or 0 */
    slong factors[2];   /* from "[12 * 24]", in either order; or 0 */
    size_t title;       /* the last line that was set aside and had a number; or 0 */
    bool is_generator;  /* by its name, G, or by a title */
    bool is_punctured;  /* by a title */
    bool names_rows;    /* each row starts with a name */
    bool has_corner;    /* the heading starts with an empty cell, as above the rows' numbers */
    bool columns_first; /* the heading is such as "column, row" */
} wrapping;

/* Whether it is such as "column, row". */
bool heading_puts_columns_first(const char *line, size_t length);

/* Blanks all of it, in text that has no comments. */
lac_status wrapping_remove(wrapping *found, lac_context *context, char *text, json_t *notes);

#endif
