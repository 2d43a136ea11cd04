#include "sim/curve.h"

#include <math.h>

#include "formula/compare.h"
#include "noisy/reading.h"

enum {
    FLAWLESS_MEAN = 10000 /* of a log-likelihood ratio that no noise can turn */
};

void point_from_erasures(channel_point *point, const channel *over)
{
    point->model = !over->f->has_x            ? MEMORYLESS
                   : over->machine.states > 0 ? FINITE_STATE
                                              : BLOCK_CODES;
    point->machine = over->machine;
    if (point->model != BLOCK_CODES) {
        point->erasure =
            constant_approximate(point->model == MEMORYLESS ? over->f : over->parameter);
        point->law = law_erasure(point->erasure);
        return;
    }
    /* A ball cannot be evaluated at a root's branch point, which may be at either end. */
    for (int i = 0; i < EXIT_SAMPLES; i++)
        point->exit_function[i] = formula_approximate(
            over->f, fmin(fmax(i / (EXIT_SAMPLES - 1.0), 1e-15), 1 - 1e-15), DEFAULT_PRECISION);
}

static lac_status read_point(channel_point *point, expr_graph *graph, const channel_spec *spec,
                             const fmpq_t rate)
{
    lac_context *context = expr_graph_context(graph);
    channel erasures;
    noisy_channel noise;
    double parameter = 0;
    switch (spec->facts->group) {
    case BLOCK_CHANNELS:
        point->model = FADING;
        TRY(fading_from_spec(&point->fading, context, spec));
        TRY(fading_set_rate(&point->fading, context, fmpq_get_d(rate)));
        point->law = law_gaussian(point->fading.erases ? FLAWLESS_MEAN : 4 * point->fading.snr);
        return LAC_OK;
    case MODULATED_CHANNELS:
        point->model = MODULATED;
        TRY(modulation_from_spec(&point->modem, context, spec));
        return modulation_level(&point->esn0_db, context, &point->modem, fmpq_get_d(rate));
    case ERASURE_CHANNELS:
        TRY(channel_from_spec(&erasures, graph, spec));
        point_from_erasures(point, &erasures);
        return LAC_OK;
    default:
        TRY(noisy_from_spec(&noise, graph, spec, rate));
        TRY(noisy_require_parameter(&parameter, &noise));
        point->law = noisy_law(&noise, parameter);
        return LAC_OK;
    }
}

lac_status curve_init(channel_curve *curve, lac_context *context, const channel_spec *spec,
                      const fmpq_t rate)
{
    *curve = (channel_curve){.erases = spec->facts->group == ERASURE_CHANNELS ||
                                       spec->facts->erases_blocks};
    TRY(sweep_init(&curve->sweep, context, spec));
    channel_point *points = curve->points = flint_calloc(curve->sweep.count, sizeof(channel_point));
    for (size_t i = 0; i < curve->sweep.count; i++) {
        expr_graph *graph = expr_graph_new(context);
        points[i].index = (uint32_t)i;
        const lac_status status = read_point(&points[i], graph, &curve->sweep.points[i], rate);
        expr_graph_free(graph);
        TRY(status);
        if (points[i].fading.blocks != points->fading.blocks)
            return FAIL(context, LAC_BAD_INPUT, "the number of blocks cannot be a range");
    }
    return LAC_OK;
}

void curve_clear(channel_curve *curve)
{
    flint_free(curve->points);
    sweep_clear(&curve->sweep);
}

bool curve_has_memory(const channel_curve *curve)
{
    for (size_t i = 0; i < curve->sweep.count; i++)
        if (curve->points[i].model == FINITE_STATE || curve->points[i].model == BLOCK_CODES)
            return true;
    return false;
}
