#include "api/operations.h"
#include "core/limits.h"
#include "noisy/basin.h"
#include "noisy/messages.h"
#include "report/noisy.h"
#include "report/trace.h"

enum {
    CHAIN_ITERATIONS = 2000
};

static void put_rows(const call *in, const message_row *rows, size_t count)
{
    static const char *const NAMES[MESSAGES] = {"x0", "x1", "x2", "x3", "x4", "x5"};
    const bool *present = in->code->shape->accumulator;
    const bool shown[MESSAGES] = {present[BIT_SIDE],   true, present[CHECK_SIDE],
                                  present[CHECK_SIDE], true, present[BIT_SIDE]};
    double *iterations = flint_calloc(2 * count + 1, sizeof(double));
    for (size_t i = 0; i < count; i++) {
        json_t *row = add_row(put_list(in->report, "iterations"));
        put_integer(row, "iteration", (slong)i + 1);
        for (int k = 0; k < MESSAGES; k++)
            if (shown[k])
                put_estimate(row, NAMES[k], rows[i].x[k]);
        put_estimate(row, "reduced_x1", rows[i].reduced);
        iterations[i] = (double)i + 1;
        iterations[count + i] = rows[i].x[1];
    }
    sweep_curve(in->sweep,
                (plot_axes){.x_label = "iteration", .y_label = "erasure probability, bit to check"},
                iterations, iterations + count, count);
    flint_free(iterations);
}

lac_status evolve_on_erasures(const call *in)
{
    slong iterations = 0;
    channel over;
    TRY(option_integer(in->options, "iterations", 1, MAX_ITERATIONS, &iterations));
    TRY(channel_from_spec(&over, in->graph, in->channel));
    put_text(in->report, "channel", "%s", in->channel->text);
    put_numerical(in->report);
    TRY(describe_whole_ensemble(in->whole, in->graph, in->code));
    message_row *rows = NULL;
    size_t count = 0;
    const lac_status status = messages_trace(&rows, &count, in->code, &over, (size_t)iterations);
    put_rows(in, rows, count);
    flint_free(rows);
    TRY(status);
    const char *analysed = in->source->analysed;
    char *title = text_format(analysed != NULL ? "%.24s, by %s" : "%s%s", in->channel->text,
                              analysed != NULL ? analysed : "");
    const lac_status drawn = draw_ensemble(in->context, in->plot, in->code, &over, title);
    flint_free(title);
    return drawn;
}

/* A wave needs many iterations, and its trace ends when it has stopped. */
static lac_status trace_densities(const call *in, const profile *code, const llr_law *law,
                                  const char *name, double parameter)
{
    const bool erases = in->channel->facts->is_bec;
    const int positions = in->types != NULL ? in->types->base.positions : 0;
    slong iterations = CHAIN_ITERATIONS;
    if (positions == 0 || option_given(in->options, "iterations"))
        TRY(option_integer(in->options, "iterations", 1, MAX_ITERATIONS, &iterations));
    TRY(describe_analysed(in));
    error_trace trace;
    lac_status status =
        error_trace_run(&trace, in->context, code, law, positions, (size_t)iterations);
    put_error_trace(in->report, &trace, erases);
    sweep_curve(
        in->sweep,
        (plot_axes){.x_label = "iteration",
                    .y_label = erases ? "erasure probability, bit to check" : "bit error rate",
                    .log_y = !erases},
        trace.iteration, erases ? trace.entropy : trace.bit_error, trace.count);
    if (status == LAC_OK)
        status = draw_trace(in, &trace, name, parameter);
    error_trace_clear(&trace);
    return status;
}

lac_status evolve_by_types(const call *in)
{
    llr_law law;
    TRY(read_erasure_law(in, &law));
    put_numerical(in->report);
    return trace_densities(in, &(profile){.types = &in->types->graph}, &law, "p",
                           law_entropy(&law));
}

static lac_status trace_on_noise(const call *in, const noisy_subject *what)
{
    double parameter = 0;
    TRY(noisy_require_parameter(&parameter, &what->channels));
    const llr_law law = noisy_law(&what->channels, parameter);
    put_numerical(in->report);
    put_parameter(in->report, &what->channels, parameter, what->rate);
    put_estimate(in->report, "stability", stability_slope(&what->code, &law));
    return trace_densities(in, &what->code, &law, noisy_parameter_name(&what->channels), parameter);
}

lac_status evolve_on_noise(const call *in)
{
    return with_noisy_subject(in, trace_on_noise);
}
