/* Bit nodes, in the Fourier domain.
 *
 * A symmetric density is e^(x/2) times an even function, and a sum of messages convolves those. The
 * even function has a real transform, and decays as e^(-|x|/2) whatever the degree, so a short
 * period holds a sum of any number of messages. */
#ifndef LACUNA_NOISY_BIT_RULE_H
#define LACUNA_NOISY_BIT_RULE_H

#include "noisy/grid.h"
#include "noisy/profile.h"

typedef struct bit_rule bit_rule;

typedef struct {
    double *values;
    double finite; /* the weight that is not on known bits, which the values do not see */
} spectrum;

/* Borrows the grid. */
bit_rule *bit_rule_new(llr_grid *grid);
void bit_rule_free(bit_rule *rule);

/* Free its values with flint_free. */
spectrum spectrum_new(const bit_rule *rule);

void spectrum_of_density(bit_rule *rule, spectrum *result, const double *density);

/* On every step, and so more finely than the grid would hold it. */
void spectrum_of_law(bit_rule *rule, spectrum *result, const llr_law *law);

void density_of_spectrum(bit_rule *rule, double *density, const spectrum *sum);

/* The sum of two messages. The result may be an operand. */
void spectrum_add(const bit_rule *rule, spectrum *result, const spectrum *a, const spectrum *b);

/* lambda(incoming) or L(incoming), with a share of known pilots. Not in place. */
void spectrum_mix(bit_rule *rule, spectrum *result, const side_profile *bits, perspective view,
                  double pilots, const spectrum *incoming);

/* For each degree i from 1 up, the entropy of `base` plus i - 1 incoming messages. */
void spectrum_entropies(bit_rule *rule, double *by_degree, int max_degree, const spectrum *base,
                        const spectrum *incoming);

#endif
