/* Comparisons between constant formulas, decided exactly or not at all. */
#ifndef LACUNA_FORMULA_COMPARE_H
#define LACUNA_FORMULA_COMPARE_H

#include "formula/expr.h"

/* The sign of a - b. Either may be the NULL of a failed builder. */
lac_status constant_compare(int *sign, expr_graph *graph, const expr *a, const expr *b);

typedef enum {
    CLOSED_UNIT,    /* [0, 1] */
    OPEN_UNIT,      /* (0, 1) */
    HALF_OPEN_UNIT, /* [0, 1) */
    POSITIVE
} number_range;

/* LAC_BAD_INPUT, naming the quantity and its value, unless the constant is in the range. */
lac_status constant_require(expr_graph *graph, const expr *constant, number_range range,
                            const char *name);

/* For messages and searches. NaN if there is no value. */
double constant_approximate(const expr *constant);

/* For plots and searches, never for a verdict. NaN where there is no enclosure. */
double formula_approximate(const expr *formula, double x, slong precision);

#endif
