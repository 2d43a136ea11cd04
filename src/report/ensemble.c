#include "report/ensemble.h"

#include <math.h>
#include <string.h>

#include "ensemble/evolution.h"
#include "formula/compare.h"
#include "formula/polynomial_text.h"

enum {
    SAMPLES = 400,
    LONGEST_POLYNOMIAL = 2000 /* characters */
};

void attach_distributions(lac_report *report, const ensemble *code)
{
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++)
        fmpq_poly_set(&report->edges[of], code->edges[of]);
}

void describe_distributions(lac_report *report, const ensemble *code)
{
    attach_distributions(report, code);
    put_text(report->root, "perspective", "edge");
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++) {
        char *text = polynomial_text(code->edges[of]);
        if (strlen(text) <= LONGEST_POLYNOMIAL)
            put_text(report->root, DISTRIBUTION_NAMES[of], "%s", text);
        flint_free(text);
    }
}

lac_status describe_whole_ensemble(lac_report *report, expr_graph *graph, const ensemble *code)
{
    TRY(describe_ensemble(report->root, graph, code));
    describe_distributions(report, code);
    return LAC_OK;
}

void draw_distributions(plot *picture, const ensemble *code)
{
    const slong highest = FLINT_MAX(code->edges[BIT_SIDE]->length, code->edges[CHECK_SIDE]->length);
    plot_panel(picture, &(plot_axes){"Degree distributions, edge perspective", "degree",
                                     "fraction of edges", .log_x = highest > 32, .log_y = true});
    double degrees[MOST_POINTS];
    double fractions[MOST_POINTS];
    fmpq_t fraction;
    fmpq_init(fraction);
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++) {
        size_t count = 0;
        for (slong i = 1; i <= code->edges[of]->length && count < MOST_POINTS;) {
            fmpq_poly_get_coeff_fmpq(fraction, code->edges[of], i - 1);
            degrees[count] = (double)i;
            fractions[count] = fmpq_get_d(fraction);
            const bool shown = fractions[count] > 1e-12;
            count += shown ? 1 : 0;
            i = shown ? next_plotted_degree(i) : i + 1;
        }
        plot_curve(picture, of == BIT_SIDE ? "bits (lambda)" : "checks (rho)", PLOT_POINTS, degrees,
                   fractions, count);
    }
    fmpq_clear(fraction);
}

static void sample(double *x, double *y, const expr *formula)
{
    for (int i = 0; i < SAMPLES; i++) {
        x[i] = (1 - cos(M_PI * (i + 1) / SAMPLES)) / 2;
        y[i] = formula_approximate(formula, x[i], DEFAULT_PRECISION);
    }
}

lac_status draw_ensemble(lac_context *context, const char *path, const ensemble *code,
                         const channel *over, const char *channel_text)
{
    if (path == NULL)
        return LAC_OK;
    evolution maps;
    const lac_status status = evolution_init(&maps, code, over);
    if (status != LAC_OK)
        return context_set_aside(context, status);
    plot picture = {0};
    draw_distributions(&picture, code);

    double x[SAMPLES];
    double y[SAMPLES];
    char *title = text_format("Density evolution on %.40s", channel_text);
    const char *const x_label = "x: erasure probability, bit to check";
    plot_panel(&picture, &(plot_axes){title, x_label, "y: check to bit", .log_y = false});
    flint_free(title);
    sample(x, y, maps.check);
    plot_curve(&picture, "checks: x to y", PLOT_LINE, x, y, SAMPLES);
    sample(y, x, maps.bit);
    plot_curve(&picture, "bits: y to x", PLOT_DASHES, x, y, SAMPLES);

    plot_panel(&picture, &(plot_axes){"Width of the tunnel", x_label,
                                      "relative fall of x in one iteration", .log_y = true});
    sample(x, y, maps.margin);
    for (int sign = 1; sign >= -1; sign -= 2) {
        double width[SAMPLES];
        for (int i = 0; i < SAMPLES; i++)
            width[i] = sign * y[i] > 0 ? fabs(y[i]) / x[i] : NAN;
        plot_curve(&picture, sign > 0 ? "open" : "closed", sign > 0 ? PLOT_LINE : PLOT_POINTS, x,
                   width, SAMPLES);
    }
    return plot_write(context, &picture, path);
}
