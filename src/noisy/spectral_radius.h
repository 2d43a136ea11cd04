/* The stability of a multi-edge-type ensemble, in doubles. */
#ifndef LACUNA_NOISY_SPECTRAL_RADIUS_H
#define LACUNA_NOISY_SPECTRAL_RADIUS_H

#include "ensemble/multi_edge.h"

/* The factor by which rare errors grow in an iteration, on a channel with that Bhattacharyya
 * parameter: the spectral radius of density evolution, linearised in the messages that can vanish.
 * It is infinite if decoding can never finish.
 *
 * The other messages enter at their least limit. Unless the channel erases, a check that combines
 * two of those gives only a lower bound, and then so does this. */
double types_stability(const ensemble_graph *graph, double bhattacharyya, bool erases);

#endif
