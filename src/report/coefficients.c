#include "report/coefficients.h"

#include "formula/exact.h"
#include "formula/regular.h"
#include "io/plot.h"

static void note_missing_exact(json_t *object, const exact_series *exact, slong offset,
                               bool irrational)
{
    if (exact->outcome == EXACT_TOO_LARGE)
        add_line(object, "notes", "exact values stop at degree %ld, where they grow too large",
                 exact->length - 1 + offset);
    else if (exact->outcome == EXACT_TRANSCENDENTAL || irrational)
        add_line(object, "notes", "values with no exact entry are not known to be rational");
}

lac_status put_coefficients(json_t *object, const char *side_name, const coefficients *c,
                            slong first, slong digits, const expr *exact_formula, slong offset)
{
    exact_series exact = {0};
    if (exact_formula != NULL) {
        const expr *regular = expr_regular(exact_formula);
        TRY(expr_status(exact_formula->graph, regular));
        exact_series_init(&exact, regular, FLINT_MAX(c->length - offset, 1));
        exact_series_agrees(&exact, c->values + offset, FLINT_MAX(c->length - offset, 0));
    }
    json_t *rows = put_list(object, "coefficients");
    fmpq_t value;
    fmpq_init(value);
    bool irrational = false;
    for (slong degree = first; degree < c->length; degree++) {
        json_t *row = add_row(rows);
        if (side_name != NULL)
            put_text(row, "side", "%s", side_name);
        put_integer(row, "degree", degree);
        put_ball(row, "value", c->values + degree, digits);
        if (exact_formula == NULL)
            continue;
        fmpq_zero(value);
        if (arb_is_zero(c->values + degree) ||
            (degree - offset < exact.length &&
             field_coefficient_get(value, &exact.terms, degree - offset)))
            put_rational(row, "exact", value);
        else
            irrational = true;
    }
    fmpq_clear(value);
    if (exact_formula != NULL) {
        note_missing_exact(object, &exact, offset, irrational);
        exact_series_clear(&exact);
    }
    return LAC_OK;
}

lac_status draw_coefficients(lac_context *context, const char *path, const coefficients *c,
                             const char *title, const char *quantity)
{
    if (path == NULL)
        return LAC_OK;
    plot picture = {0};
    plot_panel(&picture,
               &(plot_axes){title, "degree", quantity, .log_x = c->length > 64, .log_y = true});
    double degrees[MOST_POINTS];
    double sizes[MOST_POINTS];
    for (int sign = 1; sign >= -1; sign -= 2) {
        size_t count = 0;
        for (slong i = 1; i < c->length && count < MOST_POINTS;) {
            const double size = sign * ball_midpoint(c->values + i);
            const bool shown = arb_sgn_nonzero(c->values + i) == sign && size > 1e-300;
            degrees[count] = (double)i;
            sizes[count] = size;
            count += shown ? 1 : 0;
            i = shown ? next_plotted_degree(i) : i + 1;
        }
        plot_curve(&picture, sign > 0 ? "positive" : "negative, in absolute value", PLOT_POINTS,
                   degrees, sizes, count);
    }
    return plot_write(context, &picture, path);
}

void trace_coefficients(sweep_plot *picture, const coefficients *c)
{
    double degrees[MOST_POINTS];
    double values[MOST_POINTS];
    size_t count = 0;
    for (slong i = 1; picture != NULL && i < c->length && count < MOST_POINTS;
         i = next_plotted_degree(i)) {
        degrees[count] = (double)i;
        values[count++] = ball_midpoint(c->values + i);
    }
    sweep_curve(picture,
                (plot_axes){.x_label = "degree", .y_label = "coefficient", .log_x = c->length > 64},
                degrees, values, count);
}
