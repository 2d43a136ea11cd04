#include "report/trace.h"

#include "core/text.h"
#include "report/ensemble.h"

void put_error_trace(json_t *report, const error_trace *trace, bool erases)
{
    for (size_t i = 0; i < trace->count; i++) {
        json_t *row = add_row(put_list(report, "iterations"));
        put_integer(row, "iteration", (slong)i + 1);
        if (erases) {
            put_estimate(row, "x1", trace->entropy[i]);
            put_estimate(row, "x4", trace->answer[i]);
            put_estimate(row, "reduced_x1", trace->entropy[i]);
            put_estimate(row, "bit_erasure", 2 * trace->bit_error[i]);
        } else {
            put_estimate(row, "bit_error", trace->bit_error[i]);
            put_estimate(row, "message_error", trace->message_error[i]);
            put_estimate(row, "message_entropy", trace->entropy[i]);
        }
    }
}

/* An erased bit is guessed wrongly half of the time. */
static void draw_rates(plot *picture, const char *label, plot_style style, const double *x,
                       const double *errors, size_t count, bool erases)
{
    double *rates = flint_malloc((count + 1) * sizeof(double));
    for (size_t i = 0; i < count; i++)
        rates[i] = errors[i] * (erases ? 2 : 1);
    plot_curve(picture, label, style, x, rates, count);
    flint_free(rates);
}

static void draw_wave(plot *picture, const decoding_wave *wave, const char *quantity, bool erases)
{
    const size_t length = (size_t)wave->positions;
    double *positions = flint_malloc(length * sizeof(double));
    for (size_t i = 0; i < length; i++)
        positions[i] = (double)i + 1;
    plot_panel(picture, &(plot_axes){"The decoding wave, by iteration", "position", quantity,
                                     .log_y = false});
    for (size_t i = 0; i < (size_t)wave->count; i++) {
        char *label = text_format("%zu", (i + 1) * wave->every);
        draw_rates(picture, label, i < MOST_SNAPSHOTS / 2 ? PLOT_LINE : PLOT_DASHES, positions,
                   wave->errors + i * length, length, erases);
        flint_free(label);
    }
    flint_free(positions);
}

lac_status draw_error_trace(lac_context *context, const char *path, const error_trace *trace,
                            const ensemble *degrees, const char *title, const char *legend,
                            bool erases)
{
    if (path == NULL)
        return LAC_OK;
    const char *quantity = erases ? "erasure rate" : "error rate";
    plot picture = {0};
    if (trace->wave.positions > 0)
        draw_wave(&picture, &trace->wave, quantity, erases);
    else if (degrees != NULL)
        draw_distributions(&picture, degrees);
    plot_panel(&picture, &(plot_axes){title, "iteration", quantity, .log_x = trace->count > 300,
                                      .log_y = true});
    char *label = legend != NULL ? text_format("bits (%s)", legend) : text_copy("bits");
    draw_rates(&picture, label, PLOT_LINE, trace->iteration, trace->bit_error, trace->count,
               erases);
    draw_rates(&picture, "messages to checks", PLOT_DASHES, trace->iteration, trace->message_error,
               trace->count, erases);
    flint_free(label);
    return plot_write(context, &picture, path);
}
