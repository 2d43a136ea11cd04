/* The waterfall of an LDPC ensemble on the BEC: the scaling law of Amraoui, Montanari, Richardson
 * and Urbanke. */
#ifndef LACUNA_FINITE_SCALING_H
#define LACUNA_FINITE_SCALING_H

#include "ensemble/ensemble.h"

enum {
    MOST_BOTTLENECKS = 64
};

/* A place where the tunnel closes, once the channel erases with that probability. */
typedef struct {
    double erasure;
    double from_bits, from_checks; /* the messages' erasure probabilities there */
    double alpha, beta;
} bottleneck;

typedef struct {
    bottleneck places[MOST_BOTTLENECKS]; /* by rising erasure probability */
    int count;
    double stability_limit; /* infinite where no bit has degree 2 */
} scaling_law;

/* No bit may have degree 1. */
lac_status scaling_law_find(scaling_law *law, lac_context *context, const ensemble *code);

/* The chance of stopping at one bottleneck; and at any, if those were independent. */
double bottleneck_failure(const bottleneck *place, double length, double erasure);
double waterfall_failure(const scaling_law *law, double length, double erasure);

#endif
