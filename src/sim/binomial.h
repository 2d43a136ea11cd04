/* Clopper and Pearson's exact interval for a probability. */
#ifndef LACUNA_SIM_BINOMIAL_H
#define LACUNA_SIM_BINOMIAL_H

typedef struct {
    double lower, upper;
} binomial_interval;

/* At 95%: each end is wrong with probability at most 2.5%. */
binomial_interval clopper_pearson(double events, double trials);

#endif
