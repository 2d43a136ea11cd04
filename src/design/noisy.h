/* The bit side of highest rate on a noisy channel, by linear programming. Nothing is proved. */
#ifndef LACUNA_DESIGN_NOISY_H
#define LACUNA_DESIGN_NOISY_H

#include "design/curves.h"
#include "noisy/memoryless.h"

typedef struct {
    ensemble *code; /* its structure is given; its bit side is the result */
    const noisy_channel *channels;
    design_method method;
    int max_degree;
    int distinct;           /* the most degrees to use, or 0 for any number */
    double parameter, rate; /* of the last design */
    j_table j;
    profile current;
    double *lambda, *row; /* by degree */
} noisy_design;

noisy_design *noisy_design_new(ensemble *code, const noisy_channel *channels, design_method method,
                               int max_degree);
void noisy_design_free(noisy_design *design);

/* For the ensemble's check side. LAC_BAD_INPUT, with the reason, if no bit side on these degrees
 * does. */
lac_status noisy_design_at(noisy_design *design, double parameter);

/* For the noisiest channel on which the method reaches the rate. */
lac_status noisy_design_for_rate(noisy_design *design, double rate);

/* Sets the ensemble's check side. For ira it has a single degree, the grouping factor. */
lac_status noisy_design_choose_checks(noisy_design *design, double parameter);

/* The threshold of the last design under the method's own approximation. */
lac_status noisy_design_own_threshold(noisy_design *design, double *parameter);

#endif
