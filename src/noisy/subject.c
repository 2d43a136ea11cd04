#include "noisy/subject.h"

#include "ensemble/evolution.h"
#include "noisy/decoder.h"

static const double TRACE_STEP = 0.01;

/* Rounding errors in the transforms are of about 1e-16. */
static const double NEGLIGIBLE = 1e-13;

lac_status noisy_bracket_find(noisy_bracket *result, const noisy_subject *what, tolerance asked)
{
    const noisy_channel *channels = &what->channels;
    noisy_threshold *ends = &result->ends;
    if (channels->high <= channels->low)
        return FAIL(expr_graph_context(channels->graph), LAC_BAD_INPUT,
                    "the channel does not worsen as t rises from 0; say where it does with --vary");
    *result = (noisy_bracket){.limited_by = never_starts(what->exact)     ? "never starts"
                                            : never_finishes(what->exact) ? "never finishes"
                                                                          : NULL};
    /* Rounding the ends outward takes a little of the tolerance. */
    if (result->limited_by == NULL) {
        TRY(noisy_threshold_find(ends, &what->code, channels, what->rate, 0.997 * asked.width,
                                 asked.is_relative));
        result->limited_by = ends->upper < ends->stability_bound      ? "fixed point"
                             : ends->stability_bound < channels->high ? "stability"
                                                                      : "nothing";
    }
    result->allowed =
        asked.is_relative && ends->upper > 0 ? asked.width * ends->upper : asked.width;
    result->decodes = ends->lower > channels->low;
    if (!result->decodes && channels->facts->is_gaussian)
        ends->lower = ends->estimate = 0;
    return LAC_OK;
}

lac_status error_trace_run(error_trace *trace, const noisy_subject *what, double parameter,
                           size_t most)
{
    double *values = flint_malloc(4 * most * sizeof(double));
    *trace =
        (error_trace){values, values + most, values + 2 * most, values + 3 * most, 0, parameter};
    const llr_law law = noisy_law(&what->channels, parameter);
    density_decoder *decoder =
        decoder_new(&what->code, &law, (resolution){TRACE_STEP, UPGRADING, TALL_TOP});
    lac_status status = LAC_OK;
    for (size_t i = 0;
         i < most && status == LAC_OK && (i == 0 || trace->message_error[i - 1] > NEGLIGIBLE);
         i++) {
        decoder_iterate(decoder);
        trace->iteration[i] = (double)++trace->count;
        trace->bit_error[i] = decoder_bit_error(decoder);
        trace->message_error[i] = decoder_message_error(decoder, BIT_TO_CHECK);
        trace->entropy[i] = decoder_entropy(decoder, BIT_TO_CHECK);
        status = context_progress(expr_graph_context(what->channels.graph), "evolving densities",
                                  (double)i / (double)most);
    }
    decoder_free(decoder);
    return status;
}
