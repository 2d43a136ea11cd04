#include "design/tunnel_scan.h"

#include <math.h>

enum {
    SURVEY_POINTS = 400,
    SECTIONS = 22
};

static const double NEARLY_ZERO = 1e-13;

/* It rises with x. A power of y turns on the scale of 1 - y, and a power of 1 - x on that of x. */
static double distance_along(const erasure_model *model, const sparse_side sides[SIDES], double x)
{
    const tunnel_point at = erasure_model_at(NULL, model, sides, x);
    const double bit_degree = sides[BIT_SIDE].degrees[sides[BIT_SIDE].count - 1];
    const double check_degree = sides[CHECK_SIDE].degrees[sides[CHECK_SIDE].count - 1];
    return log(at.answer + 0.03) - 1.5 * log(1 - at.answer + 0.3 / bit_degree) +
           log(x + 0.3 / check_degree) - log(1.1 - x) + 0.5 * log(at.gain + 1e-3 * x + 1e-9);
}

void tunnel_choose_points(double points[SCAN_POINTS], const erasure_model *model,
                          const sparse_side sides[SIDES])
{
    double places[SURVEY_POINTS], distances[SURVEY_POINTS];
    for (int i = 0; i < SURVEY_POINTS; i++) {
        const double odds = exp(-16 + 22.0 * i / SURVEY_POINTS);
        places[i] = i == 0 ? NEARLY_ZERO : i == SURVEY_POINTS - 1 ? 1 : odds / (1 + odds);
        distances[i] = fmax(distance_along(model, sides, places[i]),
                            i > 0 ? distances[i - 1] + 1e-9 : -INFINITY);
    }
    for (int j = 0, i = 1; j < SCAN_POINTS; j++) {
        const double wanted =
            distances[0] + (distances[SURVEY_POINTS - 1] - distances[0]) * j / (SCAN_POINTS - 1);
        while (i < SURVEY_POINTS - 1 && distances[i] < wanted)
            i++;
        points[j] = places[i - 1] + (places[i] - places[i - 1]) * (wanted - distances[i - 1]) /
                                        (distances[i] - distances[i - 1]);
    }
    points[SCAN_POINTS - 1] = 1;
}

/* By golden section, from a place that is higher than both ends. */
static void climb_peak(double *place, double *ratio, double low, double high,
                       const erasure_model *model, const sparse_side sides[SIDES])
{
    for (int i = 0; i < SECTIONS; i++) {
        const bool goes_up = high - *place > *place - low;
        const double x = *place + 0.381966 * ((goes_up ? high : low) - *place);
        const double value = erasure_model_at(NULL, model, sides, x).ratio;
        if (value > *ratio) {
            *(goes_up ? &low : &high) = *place;
            *place = x;
            *ratio = value;
        } else {
            *(goes_up ? &high : &low) = x;
        }
    }
}

void tunnel_find_peaks(tunnel_peaks *found, const double points[SCAN_POINTS],
                       const erasure_model *model, const sparse_side sides[SIDES])
{
    double ratios[SCAN_POINTS];
    for (int j = 0; j < SCAN_POINTS; j++)
        ratios[j] = erasure_model_at(NULL, model, sides, points[j]).ratio;
    found->count = 0;
    found->highest = 0;
    for (int j = 0; j < SCAN_POINTS; j++) {
        const int before = j > 0 ? j - 1 : j;
        const int after = j < SCAN_POINTS - 1 ? j + 1 : j;
        if (isnan(ratios[j]))
            found->highest = INFINITY;
        if (isnan(ratios[j]) || (j > 0 && !(ratios[j] > ratios[before])) ||
            ratios[j] < ratios[after])
            continue;
        const int k = found->count++;
        found->places[k] = points[j];
        found->ratios[k] = ratios[j];
        climb_peak(&found->places[k], &found->ratios[k], points[before], points[after], model,
                   sides);
        found->highest = fmax(found->highest, found->ratios[k]);
    }
}
