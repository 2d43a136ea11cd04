/* The law of a binary symmetric channel's log-likelihood ratio, in doubles. */
#ifndef LACUNA_NOISY_LAW_H
#define LACUNA_NOISY_LAW_H

#include <stdbool.h>

enum {
    MAX_CHANNEL_OUTPUTS = 256
};

/* A mixture of binary symmetric channels and one Gaussian channel. The weights sum to 1. */
typedef struct {
    int count;
    double magnitude[MAX_CHANNEL_OUTPUTS + 2]; /* 0 is an erasure, and INFINITY a known bit */
    double weight[MAX_CHANNEL_OUTPUTS + 2];
    double gaussian_weight, gaussian_mean;
} llr_law;

llr_law law_gaussian(double mean);
llr_law law_erasure(double probability);

/* Adds to the weight of a magnitude. */
void law_add(llr_law *law, double magnitude, double weight);

/* Erases a further share of the outputs. */
void law_puncture(llr_law *law, double share);

/* Whether each bit is either erased or known. */
bool law_erases(const llr_law *law);

double law_bhattacharyya(const llr_law *law);

/* Of a decision by the sign. */
double law_error_probability(const llr_law *law);

/* 1 - capacity. */
double law_entropy(const llr_law *law);

/* The same when a symmetric Gaussian message of the given mean is added. By quadrature. */
double law_entropy_with_gaussian(const llr_law *law, double mean);

/* log(1 - J(mean)), to full relative accuracy. By quadrature. */
double gaussian_log_entropy(double mean);

/* The entropy in bits of a message of that magnitude. */
double magnitude_entropy(double magnitude);

#endif
