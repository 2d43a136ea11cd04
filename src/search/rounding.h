/* From ideal series to rational distributions.
 *
 * An ideal ensemble meets the decoding condition with equality, so rounding to nearest breaks it.
 * Each recipe here gives up a margin and rounds in the direction that helps decoding. None is
 * trusted: the result is proved on its own. Fractions come from whole numbers of nodes, which keeps
 * the denominators small in both perspectives. */
#ifndef LACUNA_SEARCH_ROUNDING_H
#define LACUNA_SEARCH_ROUNDING_H

#include "ensemble/ensemble.h"
#include "formula/coefficients.h"

/* The margin is 2^-margin_bits, relative. */
typedef struct {
    slong margin_bits;
    slong accuracy; /* bits that the ideal coefficients need */
    slong places;   /* nodes are counted out of 10^places */
    slong precision;
} grain;

grain grain_for_gap(const arb_t gap);

/* value * (1 + margins * the margin) */
void apply_margin(arb_t result, const arb_t value, slong margins, grain fineness);

/* Theorem 2: keeps the lowest degrees until their mean reaches `mean`, and makes channel pilots of
 * the rest. False if the fractions given do not reach it. */
bool round_bits_to_mean(ensemble *code, const coefficients *nodes, const arb_t mean,
                        grain fineness);

/* Makes pilots of the core bits above `degree`. `mean` is that of the whole series. */
void round_bits_to_degree(ensemble *code, const coefficients *nodes, slong degree, const arb_t mean,
                          grain fineness);

/* Gives each edge at a check above `degree` a check of its own. If `starters` is not NULL, only
 * that fraction of all edges is treated so, and the rest of the tail forms checks of `degree`. */
void round_checks_to_degree(ensemble *code, const coefficients *nodes, slong degree,
                            const arb_t mean, arb_srcptr starters, grain fineness);

/* Takes a polynomial rho as it is. Otherwise rounds its series up, ending it where it reaches 1. */
lac_status round_rho(ensemble *code, const expr *rho, grain fineness);

#endif
