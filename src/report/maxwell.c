#include "report/maxwell.h"

#include <math.h>

#include "ensemble/evolution.h"
#include "formula/compare.h"
#include "io/plot.h"
#include "search/valleys.h"

enum {
    SAMPLES = 600,
    PRECISION = 2 * DEFAULT_PRECISION
};

/* Each x is a fixed point on one channel, where a bit's extrinsic erasure probability is L(y). */
static lac_status draw(lac_context *context, const char *path, const threshold *found,
                       const map_bound *bound)
{
    const ensemble *code = found->along.what.code;
    expr_graph *graph = found->along.channels.f->graph;
    trial_entropy parts;
    TRY(trial_entropy_init(&parts, graph, code));
    const expr *channel_of =
        expr_div(expr_leaf(graph, OP_X),
                 ensemble_polynomial(code, BIT_SIDE, EDGE_PERSPECTIVE, parts.answer));
    TRY(expr_status(graph, channel_of));
    double erasures[SAMPLES], exits[SAMPLES], decoded[SAMPLES + 1], decoded_exits[SAMPLES + 1];
    double least = 1;
    for (int i = 0; i < SAMPLES; i++) {
        const double x = tunnel_sample(SAMPLES - i, SAMPLES + 1);
        const double erasure = formula_approximate(channel_of, x, PRECISION);
        erasures[i] = erasure <= 1 ? erasure : NAN;
        decoded_exits[i] = exits[i] = formula_approximate(parts.nodes, x, PRECISION);
        decoded[i] = least = fmin(least, erasure);
    }
    decoded[SAMPLES] = least;
    decoded_exits[SAMPLES] = 0;
    plot picture = {0};
    plot_panel(&picture,
               &(plot_axes){"The Maxwell construction: the two areas beside the MAP line are equal",
                            "erasure probability", "extrinsic erasure probability",
                            .log_y = false});
    plot_curve(&picture, "extended EXIT curve", PLOT_LINE, erasures, exits, SAMPLES);
    plot_curve(&picture, "iterative", PLOT_DASHES, decoded, decoded_exits, SAMPLES + 1);
    plot_curve(
        &picture, "MAP", PLOT_THIN_LINE, (const double[]){0, bound->estimate, bound->estimate},
        (const double[]){0, 0, formula_approximate(parts.nodes, bound->place, PRECISION)}, 3);
    return plot_write(context, &picture, path);
}

lac_status draw_maxwell(lac_context *context, const char *path, const threshold *found,
                        const map_bound *bound)
{
    return path != NULL ? context_set_aside(context, draw(context, path, found, bound)) : LAC_OK;
}
