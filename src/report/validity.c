#include "report/validity.h"

#include <math.h>

#include "core/text.h"
#include "io/plot.h"
#include "search/interval.h"
#include "search/pieces.h"

enum {
    STEPS = 160,
    NEAR_EDGE = 40 /* more samples beside each edge, at halving distances */
};

typedef struct {
    double values[STEPS + 1 + EDGES * NEAR_EDGE], degrees[STEPS + 1 + EDGES * NEAR_EDGE];
    size_t count;
} first_negatives;

static lac_status add_sample(first_negatives *found, lac_context *context, const domain *whole,
                             const fmpq_t value, slong order)
{
    family_signs signs;
    const lac_status status = domain_contains(whole, value)
                                  ? signs_at(&signs, context, whole->what, value, order)
                                  : LAC_OK;
    if (status == LAC_REFUTED) {
        found->values[found->count] = fmpq_get_d(value);
        found->degrees[found->count++] = (double)FLINT_MAX(signs.sides[signs.worst].degree, 1);
    }
    return status == LAC_CANCELLED ? status : LAC_OK;
}

/* An unbounded domain is drawn to a few times its edge. */
static lac_status sample(first_negatives *found, lac_context *context, const domain *whole,
                         slong order)
{
    fmpq_t value, step;
    fmpq_init(value);
    fmpq_init(step);
    lac_status status = LAC_OK;
    for (slong i = 0; i <= STEPS && status == LAC_OK; i++) {
        value_at_share(value, whole, i, whole->is_unbounded ? 4 * STEPS / 3 : STEPS);
        status = add_sample(found, context, whole, value, order);
        if (status == LAC_OK)
            status = context_progress(context, "drawing", (double)i / STEPS);
    }
    for (int edge = FROM_EDGE; edge < EDGES; edge++) {
        value_at_share(step, whole, 1, STEPS);
        fmpq_sub(step, step, whole->low);
        for (int i = 0; i < NEAR_EDGE && status == LAC_OK && whole->what->edges[edge].lower != NULL;
             i++) {
            fmpq_div_2exp(step, step, 1);
            (edge == FROM_EDGE ? fmpq_sub : fmpq_add)(value, whole->edges[edge][edge], step);
            status = add_sample(found, context, whole, value, order);
        }
    }
    fmpq_clear(step);
    fmpq_clear(value);
    return status;
}

static void draw_region(plot *picture, const domain *whole, double top)
{
    const valid_edge *edges = whole->what->edges;
    double ends[EDGES] = {fmpq_get_d(whole->low), whole->is_unbounded ? fmpq_get_d(whole->low) + 3
                                                                      : fmpq_get_d(whole->high)};
    for (int edge = FROM_EDGE; edge < EDGES; edge++)
        ends[edge] = edges[edge].lower != NULL ? fmpq_get_d(whole->edges[edge][0]) : ends[edge];
    plot_curve(picture, "valid", PLOT_REGION,
               (double[]){ends[0], ends[1], ends[1], ends[0], ends[0]},
               (double[]){1, 1, top, top, 1}, 5);
    for (int edge = FROM_EDGE; edge < EDGES; edge++) {
        if (edges[edge].lower == NULL)
            continue;
        char *label = text_format("degree %ld binds at %.8g", edges[edge].degree, ends[edge]);
        plot_curve(picture, label, PLOT_POINTS, ends + edge,
                   (double[]){(double)FLINT_MAX(edges[edge].degree, 1)}, 1);
        flint_free(label);
    }
}

lac_status draw_validity(lac_context *context, const claim *what, bool is_shown, slong order,
                         const char *path)
{
    domain whole;
    first_negatives found = {0};
    lac_status status = domain_init(&whole, context, what);
    if (status == LAC_OK)
        status = sample(&found, context, &whole, order);
    if (status == LAC_OK) {
        plot picture = {0};
        plot_panel(&picture, &(plot_axes){what->request.formula != NULL ? what->request.formula
                                                                        : what->request.name,
                                          what->name, "degree", .log_y = true});
        plot_curve(&picture, "first negative, sampled", PLOT_POINTS, found.values, found.degrees,
                   found.count);
        if (is_shown)
            draw_region(&picture, &whole, (double)FLINT_MAX(order, 2));
        status = plot_write(context, &picture, path);
    }
    domain_clear(&whole);
    return status;
}
