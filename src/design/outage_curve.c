#include "design/outage_curve.h"

static const double STEP = 0.05;

static lac_status trace_boundary(outage_curve *result, lac_context *context, const ensemble *code,
                                 double target)
{
    const block_channel *fading = &result->curve.points->fading;
    if (fading->erases || fading->blocks != 2)
        return FAIL(
            context, LAC_BAD_INPUT,
            "an ensemble's outage is for block-fading with 2 blocks; simulate takes the others");
    profile degrees;
    lac_status status = profile_init(&degrees, context, code);
    if (status == LAC_OK)
        status = fading_boundary_trace(&result->boundary, context,
                                       &(two_block_model){&degrees, STEP, DEGRADING, target});
    profile_clear(&degrees);
    return status;
}

lac_status outage_curve_find(outage_curve *result, lac_context *context, const channel_spec *spec,
                             const fmpq_t rate, const ensemble *code, double target)
{
    *result = (outage_curve){.rate = rate, .has_ensemble = code != NULL};
    TRY(curve_init(&result->curve, context, spec, rate));
    if (code != NULL)
        TRY(trace_boundary(result, context, code, target));
    const size_t count = result->curve.sweep.count;
    j_table_init(&result->j);
    result->limits = flint_calloc(count, sizeof(estimate));
    result->outages = flint_calloc(count, sizeof(double));
    for (size_t i = 0; i < count; i++) {
        const block_channel *fading = &result->curve.points[i].fading;
        result->limits[i] = outage_probability(&result->j, fading, rate);
        result->outages[i] = code != NULL ? fading_boundary_outage(&result->boundary, fading->snr)
                                          : result->limits[i].value;
        TRY(context_progress(context, "finding the outage", (double)i / (double)count));
    }
    return LAC_OK;
}

void outage_curve_clear(outage_curve *found)
{
    flint_free(found->outages);
    flint_free(found->limits);
    curve_clear(&found->curve);
}
