/* A symmetric density of LLRs, held as a coarse histogram of their magnitudes. Symmetry gives the
 * signs, so a sample need not estimate them. */
#ifndef LACUNA_SIM_MAGNITUDES_H
#define LACUNA_SIM_MAGNITUDES_H

#include <stddef.h>

enum {
    BINS_PER_UNIT = 8,
    LAST_BIN = 22 * BINS_PER_UNIT, /* it takes all that lies beyond */
    QUANTILES = 1 << 16
};

typedef struct {
    double mass[LAST_BIN + 1];
} magnitudes;

/* From beliefs, P(0) - P(1). Their mean square is kept, and with it the information of weak
 * ones. */
void magnitudes_of_sample(magnitudes *result, const double *beliefs, size_t count);

/* Beliefs about a 0, at QUANTILES even steps of probability. */
void magnitudes_quantiles(double *beliefs, const magnitudes *density);

double magnitudes_entropy(const magnitudes *density);

/* The sum of two independent LLRs. `result` may be either. */
void magnitudes_convolve(magnitudes *result, const magnitudes *a, const magnitudes *b);

/* sum = kept sum + weight term */
void magnitudes_mix(magnitudes *sum, double kept, const magnitudes *term, double weight);

/* Brings the entropy to a target, by erasing some messages or by giving some a second opinion. */
void magnitudes_pin(magnitudes *density, double entropy);

/* A true belief tells its own entropy, with less noise than its errors would. */
double belief_entropy(double belief);

#endif
