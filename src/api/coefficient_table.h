/* The table "coefficients". */
#ifndef LACUNA_API_COEFFICIENT_TABLE_H
#define LACUNA_API_COEFFICIENT_TABLE_H

#include "formula/coefficients.h"
#include "io/report.h"

/* Rows {degree, value, exact} for c->values[first...]. `exact_formula`, whose coefficient of
 * x^(degree - offset) is that value, may be NULL. With a `side_name`, each row starts with it. */
lac_status put_coefficients(json_t *object, const char *side_name, const coefficients *c,
                            slong first, slong digits, const expr *exact_formula, slong offset);

#endif
