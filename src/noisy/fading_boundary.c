#include "noisy/fading_boundary.h"

#include <math.h>

#include "numeric/bisection.h"

enum {
    NODES_PER_RAY = 8,
    LAST_DECADE = 30
};

static const double WIDTH = 1e-3;
static const double ERGODIC_STEP = 0.04;
static const double ERGODIC_TARGET = 1e-8;
static const double LEAST_RATIO = 1e-3;
static const double GREATEST_RATIO = 100;

double ray_slope(double ray)
{
    return pow(10, -ray / RAYS_PER_DECADE);
}

/* Narrows a bracket on one ray, to a relative width. */
static lac_status ray_bisect(bisection *span, lac_context *context, const two_block_model *model,
                             double slope)
{
    while (bisection_next(span)) {
        TRY(context_progress(context, "evolving densities", fmin(-log10(slope) / 3, 1)));
        bisection_tell(span, two_blocks_decode(model, span->middle, span->middle * slope));
    }
    return LAC_OK;
}

/* The same with no bracket to start from. Both ends are infinite if it never decodes. */
static lac_status ray_search(bisection *span, lac_context *context, const two_block_model *model,
                             double slope, double width)
{
    const bool decodes = two_blocks_decode(model, GREATEST_RATIO, GREATEST_RATIO * slope);
    *span = (bisection){decodes ? GREATEST_RATIO : INFINITY, decodes ? LEAST_RATIO : INFINITY,
                        GEOMETRIC, .width = width};
    return ray_bisect(span, context, model, slope);
}

lac_status ergodic_threshold(double ends[2], lac_context *context, const profile *code)
{
    bisection degraded, upgraded;
    TRY(ray_search(&degraded, context,
                   &(two_block_model){code, ERGODIC_STEP, DEGRADING, ERGODIC_TARGET}, 1,
                   WIDTH / 10));
    TRY(ray_search(&upgraded, context,
                   &(two_block_model){code, ERGODIC_STEP, UPGRADING, ERGODIC_TARGET}, 1,
                   WIDTH / 10));
    ends[0] = upgraded.fails;
    ends[1] = degraded.holds;
    return isfinite(ends[0] + ends[1])
               ? LAC_OK
               : FAIL(context, LAC_BAD_INPUT, "decoding was not seen to finish at any noise level");
}

double capacity_reach(const j_table *j, double rate, double slope)
{
    bisection span = {1e9, 1e-6, GEOMETRIC, .steps = 50};
    while (bisection_next(&span))
        bisection_tell(&span, j_information(j, 4 * span.middle) +
                                      j_information(j, 4 * span.middle * slope) >=
                                  2 * rate);
    return span.holds;
}

/* A better channel never hurts, so each ray's bracket follows from that of the last. */
lac_status fading_boundary_trace(fading_boundary *result, lac_context *context,
                                 const two_block_model *model)
{
    bisection span;
    TRY(ray_search(&span, context, model, 1, WIDTH));
    for (int ray = 0; ray < RAYS; ray++) {
        TRY(ray_bisect(&span, context, model, ray_slope(ray)));
        result->reach[ray] = sqrt(span.fails * span.holds);
        span.holds /= ray_slope(1);
    }
    TRY(ray_search(&span, context, model, 0, WIDTH));
    result->alone = sqrt(span.fails * span.holds);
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
