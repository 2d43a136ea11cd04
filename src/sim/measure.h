/* EXIT curves and density evolution of a modulated receiver, by seeded simulation. Messages are
 * measured by their entropy. Every point of a curve, at any noise level, uses the same random
 * numbers, so the curves are smooth. */
#ifndef LACUNA_SIM_MEASURE_H
#define LACUNA_SIM_MEASURE_H

#include "noisy/gaussian.h"
#include "noisy/profile.h"
#include "sim/inner.h"

enum {
    REPLICATES = 4,          /* independent blocks, whose spread gives the error */
    REPLICATE_LENGTH = 57600 /* a whole number of symbols of every size */
};

typedef struct {
    const modulation *modem;
    receiver_choice receiver;
    double esn0_db;
    const j_table *j;
    uint32_t length; /* of each replicate */
    bool sorted_checks;
} measurement;

/* Curve r is at answers[r * count], for Gaussian messages of the given entropies. The detection
 * loop starts afresh at each. With no `checks`, it is the accumulator's own. */
lac_status measure_inner_curves(double *answers, const measurement *how, const side_profile *checks,
                                const double *entropies, size_t count);

/* Density evolution, held in turn at each of the entropies, which should fall. The bits' messages
 * have the density that the code gives them. Each replicate gives `count` rows: the entropy one
 * iteration later, and then that from bits of each degree from 1 to `most`. */
lac_status measure_evolution(double *results, const measurement *how, const profile *code,
                             const double *entropies, size_t count, int most);

lac_status measure_detector_curves(double *answers, const measurement *how, const double *entropies,
                                   size_t count);

/* The mean of the replicates at one point. */
double replicate_mean(const double *answers, size_t count, size_t point);

/* The factor by which rare errors grow in an iteration, for lambda_2 = 1. It means nothing once the
 * work is cancelled. */
double measure_stability(const measurement *how, const side_profile *checks);

#endif
