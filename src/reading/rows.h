/* Tables, as people type them and spreadsheets save them. docs/formats.md gives the rules. */
#ifndef LACUNA_READING_ROWS_H
#define LACUNA_READING_ROWS_H

#include "core/arithmetic.h"
#include "core/context.h"

/* The cells are in lower case, with decimal points and no percent signs. There is at least one. */
typedef lac_status (*row_reader)(void *data, char *const *cells, size_t count);

/* For text with no comments or titles. An error gets the line's number. */
lac_status rows_read(lac_context *context, const char *text, row_reader reader, void *data);

/* The same, but cells keep their case, and empty ones their places, short of the line's end. */
typedef lac_status (*placed_row_reader)(void *data, char *const *cells, size_t count, slong line);
lac_status rows_read_in_place(lac_context *context, const char *text, placed_row_reader reader,
                              void *data);

/* Turns each comma between two digits into a point. */
void use_decimal_points(char *text);

#endif
