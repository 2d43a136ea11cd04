/* The functions F and G of the appendices of Boutros et al. */
#ifndef LACUNA_NOISY_GAIN_H
#define LACUNA_NOISY_GAIN_H

#include "core/arithmetic.h"

/* F: the chance that a weighted sum of two squared Rayleigh gains is below a level, for a >= b >=
 * 0. */
void unbalanced_chi_square(arb_t result, const fmpq_t a, const fmpq_t b, const fmpq_t level);

/* G: the chance that the first block's message is the larger, to 12 places. */
double first_message_wins(double first_gain, double second_gain, double variance);

#endif
