/* What --plot draws. Each does nothing unless the option was given. */
#ifndef LACUNA_API_PICTURES_H
#define LACUNA_API_PICTURES_H

#include "api/reading.h"
#include "formula/coefficients.h"
#include "io/plot.h"

/* The decay of coefficients, with the negative ones marked. */
lac_status draw_coefficients(const call *in, const coefficients *c, const char *title,
                             const char *quantity);

/* Adds a panel with lambda and rho, whatever the options. */
void draw_distributions(plot *picture, const ensemble *code);

/* The two distributions, the decoding tunnel, and its width. */
lac_status draw_ensemble(const call *in, const ensemble *code, const channel *over,
                         const char *channel_text);

#endif
