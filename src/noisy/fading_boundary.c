#include "noisy/fading_boundary.h"

#include <math.h>

enum {
    NODES_PER_RAY = 8,
    LAST_DECADE = 30
};

static const double WIDTH = 1e-3;
static const double LEAST_RATIO = 1e-3;
static const double GREATEST_RATIO = 100;

double ray_slope(double ray)
{
    return pow(10, -ray / RAYS_PER_DECADE);
}

lac_status ray_bisect(double ends[2], lac_context *context, const two_block_model *model,
                      double slope, double width)
{
    while (ends[1] > ends[0] * (1 + width)) {
        const double middle = sqrt(ends[0] * ends[1]);
        TRY(context_progress(context, "evolving densities", fmin(-log10(slope) / 3, 1)));
        ends[two_blocks_decode(model, middle, middle * slope)] = middle;
    }
    return LAC_OK;
}

lac_status ray_search(double ends[2], lac_context *context, const two_block_model *model,
                      double slope, double width)
{
    const bool decodes = two_blocks_decode(model, GREATEST_RATIO, GREATEST_RATIO * slope);
    ends[0] = decodes ? LEAST_RATIO : INFINITY;
    ends[1] = decodes ? GREATEST_RATIO : INFINITY;
    return ray_bisect(ends, context, model, slope, width);
}

/* A better channel never hurts, so each ray's bracket follows from that of the last. */
lac_status fading_boundary_trace(fading_boundary *result, lac_context *context,
                                 const two_block_model *model)
{
    double ends[2];
    TRY(ray_search(ends, context, model, 1, WIDTH));
    for (int ray = 0; ray < RAYS; ray++) {
        TRY(ray_bisect(ends, context, model, ray_slope(ray), WIDTH));
        result->reach[ray] = sqrt(ends[0] * ends[1]);
        ends[1] /= ray_slope(1);
    }
    TRY(ray_search(ends, context, model, 0, WIDTH));
    result->alone = sqrt(ends[0] * ends[1]);
    return LAC_OK;
}

/* Past the last ray, the worse block is taken to need what it did there, unless it can be
 * spared. */
static double reach_at(const fading_boundary *boundary, double ray)
{
    if (ray >= RAYS - 1)
        return fmin(boundary->reach[RAYS - 1] / ray_slope(ray - (RAYS - 1)), boundary->alone);
    const double part = ray - floor(ray);
    return pow(boundary->reach[(int)ray], 1 - part) * pow(boundary->reach[(int)ray + 1], part);
}

/* The sum of the two squared gains is independent of their ratio, and has the density x e^-x. */
double fading_boundary_outage(const fading_boundary *boundary, double snr)
{
    double sum = 0;
    for (int i = 0; i < LAST_DECADE * RAYS_PER_DECADE * NODES_PER_RAY; i++) {
        const double ray = (i + 0.5) / NODES_PER_RAY;
        const double total = fmin((1 + ray_slope(ray)) * reach_at(boundary, ray) / snr, 100);
        const double below =
            total < 1e-4 ? total * total * (0.5 - total / 3) : -expm1(-total) - total * exp(-total);
        const double high = ray_slope((double)i / NODES_PER_RAY);
        const double low = ray_slope((i + 1.0) / NODES_PER_RAY);
        sum += 2 * (high - low) / ((1 + high) * (1 + low)) * below;
    }
    return fmin(sum, 1);
}
