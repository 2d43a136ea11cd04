#include "noisy/sampled.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    PER_UNIT = 8,
    TOP = 22 * PER_UNIT,
    SIGNED_POINTS = 2 * TOP + 1,
    MOST_DOUBLINGS = 40
};

/* Less counts as nothing, which keeps products clear of the slow subnormal numbers. */
static const double NEGLIGIBLE = 1e-30;

void sampled_grid_init(llr_grid *grid)
{
    grid_init(grid, 1.0 / PER_UNIT, (double)TOP / PER_UNIT, false, UPGRADING);
}

double belief_entropy(double belief)
{
    const double error = (1 - fabs(belief)) / 2;
    return -error * log2(error) - (1 - error) * log2(1 - error);
}

void density_from_sample(double *density, const llr_grid *grid, const double *beliefs, size_t count)
{
    double squares[TOP + 1];
    for (int j = 0; j <= TOP; j++)
        squares[j] = (1 - grid->doubt[j]) * (1 - grid->doubt[j]);
    memset(density, 0, (TOP + 2) * sizeof(double));
    const double each = 1 / (double)count;
    for (size_t i = 0; i < count; i++) {
        const double size = fabs(beliefs[i]);
        const int whole = (int)(PER_UNIT * logf((float)((1 + size) / (1 - size))));
        const int j = whole < TOP ? whole : TOP - 1;
        const double part = (size * size - squares[j]) / (squares[j + 1] - squares[j]);
        const double upper = part < 0 ? 0 : part > 1 ? each : part * each;
        density[j] += each - upper;
        density[j + 1] += upper;
    }
}

static void unfold(double *signed_mass, const llr_grid *grid, const double *density)
{
    signed_mass[TOP] = density[0];
    for (int j = 1; j <= TOP; j++) {
        const double mass = density[j] < NEGLIGIBLE ? 0 : density[j];
        signed_mass[TOP - j] = mass * grid->doubt[j] / 2;
        signed_mass[TOP + j] = mass - signed_mass[TOP - j];
    }
}

void density_quantiles(double *beliefs, const llr_grid *grid, const double *density)
{
    double mass[SIGNED_POINTS];
    unfold(mass, grid, density);
    double reached = 0;
    for (int i = 0, next = 0; i < SIGNED_POINTS; i++) {
        const double belief = tanh(0.5 * (i - TOP) / PER_UNIT);
        reached += i + 1 < SIGNED_POINTS ? mass[i] : 2;
        while (next < QUANTILES && next + 0.5 < reached * QUANTILES)
            beliefs[next++] = belief;
    }
}

void density_convolve(double *result, const llr_grid *grid, const double *a, const double *b)
{
    double left[SIGNED_POINTS];
    double right[SIGNED_POINTS];
    double sums[2 * SIGNED_POINTS - 1] = {0};
    unfold(left, grid, a);
    unfold(right, grid, b);
    for (int i = 0; i < SIGNED_POINTS; i++) {
        if (left[i] < NEGLIGIBLE)
            continue;
#pragma omp simd
        for (int k = 0; k < SIGNED_POINTS; k++)
            sums[i + k] += left[i] * right[k];
    }
    memset(result, 0, (TOP + 2) * sizeof(double));
    for (int i = 0; i < 2 * SIGNED_POINTS - 1; i++) {
        const int j = abs(i - 2 * TOP);
        result[j < TOP ? j : TOP] += sums[i];
    }
}

void density_pin(double *density, const llr_grid *grid, double entropy)
{
    double worse[TOP + 2] = {1};
    for (int i = 0; i < MOST_DOUBLINGS && density_mean(density, grid, grid->entropy) > entropy;
         i++) {
        memcpy(worse, density, sizeof worse);
        density_convolve(density, grid, density, density);
    }
    const double low = density_mean(density, grid, grid->entropy);
    const double high = density_mean(worse, grid, grid->entropy);
    const double part = low < entropy && high > low ? (entropy - low) / (high - low) : 0;
    density_mix(density, grid, 1 - part, worse, part);
}
