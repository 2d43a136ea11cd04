/* Formulas in exact arithmetic, where their constants allow it. */
#ifndef LACUNA_FORMULA_EXACT_H
#define LACUNA_FORMULA_EXACT_H

#include "formula/field.h"

typedef enum {
    EXACT_COMPLETE,
    EXACT_TRANSCENDENTAL, /* a constant lies outside any field of field.h, or is vast */
    EXACT_TOO_LARGE
} exact_outcome;

typedef struct {
    field_series terms;
    slong length; /* how many of the terms asked for were reached */
    exact_outcome outcome;
    lac_context *context;
} exact_series;

/* Expands a formula in regular form, as far toward `length` terms as a fixed memory bound
 * allows. */
void exact_series_init(exact_series *s, const expr *formula, slong length);
void exact_series_clear(exact_series *s);

/* Whether each rational coefficient meets its ball. If not, the context is distrusted. */
bool exact_series_agrees(const exact_series *s, arb_srcptr balls, slong count);

#endif
