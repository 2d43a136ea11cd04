/* Where to look at a tunnel, and its narrow places, in doubles. */
#ifndef LACUNA_DESIGN_TUNNEL_SCAN_H
#define LACUNA_DESIGN_TUNNEL_SCAN_H

#include "design/erasure_model.h"

enum {
    SCAN_POINTS = 385,
    MOST_PEAKS = SCAN_POINTS / 2 + 1
};

/* Rising from near 0 to 1, and as close as the polynomials of these degrees can turn. */
void tunnel_choose_points(double points[SCAN_POINTS], const erasure_model *model,
                          const sparse_side sides[SIDES]);

/* The local maxima of phi(x)/x. */
typedef struct {
    int count;
    double places[MOST_PEAKS], ratios[MOST_PEAKS];
    double highest;
} tunnel_peaks;

void tunnel_find_peaks(tunnel_peaks *found, const double points[SCAN_POINTS],
                       const erasure_model *model, const sparse_side sides[SIDES]);

#endif
