/* Clopper and Pearson's exact interval for a probability, and its like for a mean. */
#ifndef LACUNA_SIM_BINOMIAL_H
#define LACUNA_SIM_BINOMIAL_H

typedef struct {
    double lower, upper;
} binomial_interval;

/* At 95%: each end is wrong with probability at most 2.5%. */
binomial_interval clopper_pearson(double events, double trials);

/* Independent values from 0 to 1. */
typedef struct {
    double count, sum, squares;
} bounded_sample;

/* At about 95%, for their expectation. Each end is a quantile of their mean under uniformly random
 * weights, with one more value: 0 for the lower end, and `unseen` for the upper. That law is taken
 * as a scaled beta law of the same mean and variance. For values of 0 and 1, with 1 unseen, this is
 * Clopper and Pearson's interval. */
binomial_interval mean_interval(bounded_sample sample, double unseen);

#endif
