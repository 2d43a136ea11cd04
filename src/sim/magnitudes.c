#include "sim/magnitudes.h"

#include <math.h>
#include <stdlib.h>

enum {
    SIGNED_BINS = 2 * LAST_BIN + 1,
    MOST_DOUBLINGS = 40
};

/* Less counts as nothing, which keeps products clear of the slow subnormal numbers. */
static const double NEGLIGIBLE = 1e-30;

static double bin_belief(int bin)
{
    return tanh(0.5 * bin / BINS_PER_UNIT);
}

double belief_entropy(double belief)
{
    const double error = (1 - fabs(belief)) / 2;
    return -error * log2(error) - (1 - error) * log2(1 - error);
}

void magnitudes_of_sample(magnitudes *result, const double *beliefs, size_t count)
{
    double squares[LAST_BIN + 1];
    for (int bin = 0; bin <= LAST_BIN; bin++)
        squares[bin] = bin_belief(bin) * bin_belief(bin);
    *result = (magnitudes){{0}};
    const double each = 1 / (double)count;
    for (size_t i = 0; i < count; i++) {
        const double size = fabs(beliefs[i]);
        const int whole = (int)(BINS_PER_UNIT * logf((float)((1 + size) / (1 - size))));
        const int bin = whole < LAST_BIN ? whole : LAST_BIN - 1;
        const double part = (size * size - squares[bin]) / (squares[bin + 1] - squares[bin]);
        const double upper = part < 0 ? 0 : part > 1 ? each : part * each;
        result->mass[bin] += each - upper;
        result->mass[bin + 1] += upper;
    }
}

static void unfold(double *signed_mass, const magnitudes *density)
{
    signed_mass[LAST_BIN] = density->mass[0];
    for (int bin = 1; bin <= LAST_BIN; bin++) {
        const double mass = density->mass[bin] < NEGLIGIBLE ? 0 : density->mass[bin];
        const double wrong = mass / (1 + exp((double)bin / BINS_PER_UNIT));
        signed_mass[LAST_BIN - bin] = wrong;
        signed_mass[LAST_BIN + bin] = mass - wrong;
    }
}

void magnitudes_quantiles(double *beliefs, const magnitudes *density)
{
    double mass[SIGNED_BINS];
    unfold(mass, density);
    double reached = 0;
    for (int i = 0, next = 0; i < SIGNED_BINS; i++) {
        const double belief = bin_belief(i - LAST_BIN);
        reached += i + 1 < SIGNED_BINS ? mass[i] : 2;
        while (next < QUANTILES && next + 0.5 < reached * QUANTILES)
            beliefs[next++] = belief;
    }
}

double magnitudes_entropy(const magnitudes *density)
{
    double sum = 0;
    for (int bin = 0; bin <= LAST_BIN; bin++)
        sum += density->mass[bin] * belief_entropy(bin_belief(bin));
    return sum;
}

void magnitudes_convolve(magnitudes *result, const magnitudes *a, const magnitudes *b)
{
    double left[SIGNED_BINS];
    double right[SIGNED_BINS];
    double sums[2 * SIGNED_BINS - 1] = {0};
    unfold(left, a);
    unfold(right, b);
    for (int i = 0; i < SIGNED_BINS; i++) {
        if (left[i] < NEGLIGIBLE)
            continue;
#pragma omp simd
        for (int k = 0; k < SIGNED_BINS; k++)
            sums[i + k] += left[i] * right[k];
    }
    *result = (magnitudes){{0}};
    for (int i = 0; i < 2 * SIGNED_BINS - 1; i++) {
        const int bin = abs(i - 2 * LAST_BIN);
        result->mass[bin < LAST_BIN ? bin : LAST_BIN] += sums[i];
    }
}

void magnitudes_mix(magnitudes *sum, double kept, const magnitudes *term, double weight)
{
    for (int bin = 0; bin <= LAST_BIN; bin++)
        sum->mass[bin] = kept * sum->mass[bin] + weight * term->mass[bin];
}

void magnitudes_pin(magnitudes *density, double entropy)
{
    magnitudes worse = {{1}};
    for (int i = 0; i < MOST_DOUBLINGS && magnitudes_entropy(density) > entropy; i++) {
        worse = *density;
        magnitudes_convolve(density, density, density);
    }
    const double low = magnitudes_entropy(density);
    const double high = magnitudes_entropy(&worse);
    const double part = low < entropy && high > low ? (entropy - low) / (high - low) : 0;
    magnitudes_mix(density, 1 - part, &worse, part);
}
