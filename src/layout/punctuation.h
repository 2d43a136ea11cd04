/* What the marks between the numbers of a text mean, which only the whole text can tell. */
#ifndef LACUNA_LAYOUT_PUNCTUATION_H
#define LACUNA_LAYOUT_PUNCTUATION_H

#include "layout/sheet.h"

typedef struct {
    int row_depth;           /* within this many brackets is a row; one more makes a sum */
    int outermost;           /* how many pairs of brackets are within no others */
    bool rows_by_brackets;   /* each has its own */
    bool semicolons_divide;  /* cells, and not rows; a comma is then a decimal one */
    const char *packed_from; /* each digit is a cell from there on; or NULL */
} punctuation;

punctuation punctuation_of(const char *text, sheet_kind kind);

#endif
