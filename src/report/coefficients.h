/* The table "coefficients", and its picture. Here and in this whole folder, a path that is NULL
 * draws nothing. */
#ifndef LACUNA_REPORT_COEFFICIENTS_H
#define LACUNA_REPORT_COEFFICIENTS_H

#include "formula/coefficients.h"
#include "io/report.h"
#include "report/sweep_plot.h"

/* Rows {degree, value, exact} for c->values[first...]. `exact_formula`, whose coefficient of
 * x^(degree - offset) is that value, may be NULL. With a `side_name`, each row starts with it. */
lac_status put_coefficients(json_t *object, const char *side_name, const coefficients *c,
                            slong first, slong digits, const expr *exact_formula, slong offset);

/* The decay of coefficients, with the negative ones marked. */
lac_status draw_coefficients(lac_context *context, const char *path, const coefficients *c,
                             const char *title, const char *quantity);

void trace_coefficients(sweep_plot *picture, const coefficients *c);

#endif
