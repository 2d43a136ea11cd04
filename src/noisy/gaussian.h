/* J, the capacity of a symmetric Gaussian message as a function of its mean, and its inverse.
 * Both J and 1 - J have a relative error below 1e-12. */
#ifndef LACUNA_NOISY_GAUSSIAN_H
#define LACUNA_NOISY_GAUSSIAN_H

#include "noisy/law.h"

enum {
    OCTAVES = 36,
    OCTAVE_TERMS = 18
};

/* A smooth function of x > 0, as a Chebyshev series on each octave. It is taken as constant beyond
 * the octaves. */
typedef struct {
    double terms[OCTAVES][OCTAVE_TERMS];
} octave_table;

/* Takes about 3 ms to fill. */
typedef struct {
    octave_table forward, inverse;
} j_table;

void j_table_init(j_table *j);

double j_information(const j_table *j, double mean);
double j_entropy(const j_table *j, double mean);
double j_mean_for_information(const j_table *j, double information);
double j_mean_for_entropy(const j_table *j, double entropy);

/* law_entropy_with_gaussian as a table, for one law. */
void aided_entropy_init(octave_table *table, const llr_law *law);
double aided_entropy(const octave_table *table, double mean);

#endif
