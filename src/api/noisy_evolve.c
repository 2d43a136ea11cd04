#include <math.h>

#include "api/describe.h"
#include "api/noisy.h"
#include "api/pictures.h"
#include "core/limits.h"
#include "core/text.h"
#include "noisy/basin.h"

enum {
    PLOTTED_ITERATIONS = 20000
};

static const double TRACE_STEP = 0.01;

/* Rounding errors in the transforms are of about 1e-16. */
static const double NEGLIGIBLE = 1e-13;

typedef struct {
    double *iteration, *bit_error, *message_error, *entropy;
    size_t count;
} error_trace;

/* Free trace->iteration with flint_free whatever the status. */
static lac_status trace_errors(error_trace *trace, const call *in, const noisy_subject *what,
                               double level, size_t most)
{
    double *values = flint_malloc(4 * most * sizeof(double));
    *trace = (error_trace){values, values + most, values + 2 * most, values + 3 * most, 0};
    const llr_law law = noisy_law(&what->scale, level);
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
        status = context_progress(in->context, "evolving densities", (double)i / (double)most);
    }
    decoder_free(decoder);
    return status;
}

static lac_status draw_trace(const call *in, const noisy_subject *what, double level,
                             const error_trace *trace)
{
    plot picture = {0};
    draw_distributions(&picture, what->exact);
    char *title =
        text_format("Density evolution at %s = %.6g", noisy_level_name(&what->scale), level);
    plot_panel(&picture, &(plot_axes){title, "iteration", "error rate", .log_x = trace->count > 300,
                                      .log_y = true});
    flint_free(title);
    plot_curve(&picture, "bits", PLOT_LINE, trace->iteration, trace->bit_error, trace->count);
    plot_curve(&picture, "messages to checks", PLOT_DASHES, trace->iteration, trace->message_error,
               trace->count);
    return plot_write(in->context, &picture, option_text(in->options, "plot"));
}

lac_status draw_noisy_evolution(const call *in, const noisy_subject *what, double level)
{
    if (!option_given(in->options, "plot"))
        return LAC_OK;
    error_trace trace;
    lac_status status = trace_errors(&trace, in, what, level, PLOTTED_ITERATIONS);
    if (status == LAC_OK)
        status = draw_trace(in, what, level, &trace);
    flint_free(trace.iteration);
    return status;
}

lac_status noisy_evolve_operation(const call *in, const noisy_subject *what)
{
    slong iterations = USUAL_ITERATIONS;
    double level = 0;
    TRY(option_integer(in->context, in->options, "iterations", 1, MAX_ITERATIONS, &iterations));
    TRY(require_level(in, &level, &what->scale));
    const llr_law law = noisy_law(&what->scale, level);
    put_numerical(in->report);
    put_level(in->report, &what->scale, level, what->rate);
    put_estimate(in->report, "stability", stability_slope(&what->code, &law));
    TRY(describe_ensemble(in->report, what->scale.graph, what->exact));
    describe_distributions(in, what->exact);
    error_trace trace;
    lac_status status = trace_errors(&trace, in, what, level, (size_t)iterations);
    for (size_t i = 0; i < trace.count; i++) {
        json_t *row = add_row(put_list(in->report, "iterations"));
        put_integer(row, "iteration", (slong)i + 1);
        put_estimate(row, "bit_error", trace.bit_error[i]);
        put_estimate(row, "message_error", trace.message_error[i]);
        put_estimate(row, "message_entropy", trace.entropy[i]);
    }
    if (status == LAC_OK && option_given(in->options, "plot"))
        status = draw_trace(in, what, level, &trace);
    flint_free(trace.iteration);
    return status;
}
