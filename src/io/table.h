/* A list of objects as a table: in columns of text, as CSV or as LaTeX. */
#ifndef LACUNA_IO_TABLE_H
#define LACUNA_IO_TABLE_H

#include "io/report.h"

enum {
    LONGEST_FRACTION = 30 /* characters that can still be read */
};

void table_write(FILE *stream, const json_t *table, lac_format format);

/* Any object, as a LaTeX table of names and values. */
void table_write_pairs(FILE *stream, const json_t *object);

/* What the other layouts share with it. */
bool is_table(const json_t *value);
bool is_enclosure(const json_t *value);

/* Free the result with flint_free. */
char *scalar_text(const json_t *value, lac_format format);

/* Control characters from a stranger's file must not reach a terminal. */
void write_plain(FILE *stream, const char *text);

#endif
