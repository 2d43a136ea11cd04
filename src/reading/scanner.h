/* Whole numbers in a text, with the line that each is on. Commas, semicolons and brackets separate
 * like spaces. */
#ifndef LACUNA_READING_SCANNER_H
#define LACUNA_READING_SCANNER_H

#include "core/arithmetic.h"
#include "core/context.h"

typedef struct {
    lac_context *context;
    const char *at;
    slong line;

} scanner;

/* For text with no comments or titles. */
scanner scanner_open(lac_context *context, const char *text);

/* Moves up to the next number, if it says that there is one. */
bool scanner_has_more(scanner *in);

/* On the next line that has any. */
slong scanner_count_fields(scanner in);

/* `what` names the number in an error. A lone dash is read as -1. */
lac_status scan_integer(scanner *in, slong *value, slong least, slong most, const char *what);

#define SCAN_ERROR(in, format, ...)                                                                \
    FAIL((in)->context, LAC_BAD_INPUT, "line %ld: " format, (in)->line, __VA_ARGS__)

#endif
