#include "report/validity.h"

#include <math.h>
#include <string.h>

#include "check/instance.h"
#include "core/text.h"
#include "formula/compare.h"
#include "io/plot.h"
#include "report/family.h"
#include "search/interval.h"
#include "search/pieces.h"

enum {
    STEPS = 160,
    B_STEPS = 2000,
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
        found->degrees[found->count++] = (double)signs.sides[signs.worst].degree;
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

static void draw_region(plot *picture, const domain *whole, double bottom, double top)
{
    const valid_edge *edges = whole->what->edges;
    double ends[EDGES] = {fmpq_get_d(whole->low), whole->is_unbounded ? fmpq_get_d(whole->low) + 3
                                                                      : fmpq_get_d(whole->high)};
    for (int edge = FROM_EDGE; edge < EDGES; edge++)
        ends[edge] = edges[edge].lower != NULL ? fmpq_get_d(whole->edges[edge][0]) : ends[edge];
    plot_curve(picture, "valid", PLOT_REGION,
               (double[]){ends[0], ends[1], ends[1], ends[0], ends[0]},
               (double[]){bottom, bottom, top, top, bottom}, 5);
    for (int edge = FROM_EDGE; edge < EDGES; edge++) {
        if (edges[edge].lower == NULL)
            continue;
        char *label = text_format("degree %ld binds at %.8g", edges[edge].degree, ends[edge]);
        plot_curve(picture, label, PLOT_POINTS, ends + edge, (double[]){(double)edges[edge].degree},
                   1);
        flint_free(label);
    }
}

/* The defaults that the request leaves unsaid are named too. */
static char *title_of(lac_context *context, const claim *what)
{
    instance inside;
    const bool is_built = instance_of_claim(&inside, context, what) == LAC_OK;
    family_request request = what->request;
    char *degree = text_format("%ld", inside.member.degree);
    if (is_built && inside.member.degree > 0)
        request.degree = degree;
    if (is_built && inside.member.kind == SELF_MATCHED && request.b == NULL)
        request.b = "the least at each value";
    char *title = subject_title(&request);
    flint_free(degree);
    instance_clear(&inside);
    return title;
}

static void draw_samples(plot *picture, lac_context *context, const domain *whole,
                         const first_negatives *found, bool is_shown, slong order)
{
    const claim *what = whole->what;
    double least = what->witness != NULL ? (double)what->reach : INFINITY;
    double most = 0;
    for (size_t i = 0; i < found->count + EDGES; i++) {
        if (i < EDGES && what->edges[i].lower == NULL)
            continue;
        const double degree = i < EDGES ? (double)what->edges[i].degree : found->degrees[i - EDGES];
        least = fmin(least, degree);
        most = fmax(most, degree);
    }
    /* A logarithmic axis has no place for degree 0. */
    const bool is_logarithmic = least > 0;
    char *title = title_of(context, what);
    plot_panel(picture, &(plot_axes){title, what->name, "degree", .log_y = is_logarithmic});
    flint_free(title);
    plot_curve(picture, "first negative, sampled", PLOT_POINTS, found->values, found->degrees,
               found->count);
    if (is_shown)
        draw_region(picture, whole, is_logarithmic ? 1 : 0,
                    is_logarithmic ? (double)FLINT_MAX(order, 2) : most + 1);
}

static void draw_counterexample(plot *picture, lac_context *context, const claim *what)
{
    fmpq_t value;
    fmpq_init(value);
    if (what->witness != NULL && number_parse(context, value, what->witness) == LAC_OK) {
        const double place = fmpq_get_d(value);
        const double degree = (double)what->reach;
        char *label = text_format("counterexample at %.8g", place);
        plot_curve(picture, label, PLOT_DASHES, (double[]){place, place},
                   (double[]){fmin(degree, 1), degree + 1}, 2);
        flint_free(label);
    }
    fmpq_clear(value);
}

lac_status draw_validity(json_t *report, lac_context *context, const claim *what, bool is_shown,
                         slong order, const char *path)
{
    domain whole;
    first_negatives found = {0};
    lac_status status = domain_init(&whole, context, what);
    if (status == LAC_OK)
        status = sample(&found, context, &whole, order);
    if (status == LAC_OK && found.count == 0 && !is_shown && what->witness == NULL) {
        add_line(report, "notes",
                 "no picture was drawn: no value is known to be valid, and none that was sampled "
                 "has a negative coefficient up to degree %ld",
                 order);
    } else if (status == LAC_OK) {
        plot picture = {0};
        draw_samples(&picture, context, &whole, &found, is_shown, order);
        draw_counterexample(&picture, context, what);
        status = plot_write(context, &picture, path);
    }
    domain_clear(&whole);
    return status;
}

/* The erasure probability at which a side's bend is the claim's. */
static double bound_at(const claim *what, const family *member, side of, slong b_steps)
{
    scope names;
    scope_init(&names, member->graph);
    scope_define(&names, "k", "%s", what->bend);
    scope_define(&names, "h", "-x - log(1 - x)");
    scope_define(&names, "b", "%ld/%d", b_steps, B_STEPS);
    const double bound = constant_approximate(scope_parse(&names, member->sides[of].range.bound));
    scope_clear(&names);
    return bound;
}

/* Out along the least valid p, and back along the greatest. */
static lac_status draw_range_in_b(const claim *what, const family *member, const char *path)
{
    double b[2 * B_STEPS], p[2 * B_STEPS];
    size_t count = 0;
    for (slong i = 1; i < (slong)2 * B_STEPS; i++) {
        const slong steps = FLINT_MIN(i, (slong)2 * B_STEPS - i);
        double ends[SIDES] = {[BIT_SIDE] = 0, [CHECK_SIDE] = 1};
        for (side of = BIT_SIDE; of <= CHECK_SIDE && steps < B_STEPS; of++)
            if (member->sides[of].range.bound != NULL)
                ends[of] = bound_at(what, member, of, steps);
        if (steps == B_STEPS || ends[BIT_SIDE] > ends[CHECK_SIDE])
            continue;
        b[count] = (double)steps / B_STEPS;
        p[count++] = ends[i < B_STEPS ? BIT_SIDE : CHECK_SIDE];
    }
    plot picture = {0};
    char *title = subject_title(&what->request);
    char *label = text_format("degree %ld binds", what->degree);
    plot_panel(&picture, &(plot_axes){title, "b", "p", .log_y = false});
    plot_curve(&picture, "valid", PLOT_REGION, b, p, count);
    const size_t half = count / 2;
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++) {
        char *named = text_format("%s: %s side", label, SIDE_NAMES[of]);
        const size_t first = of == BIT_SIDE ? 0 : half;
        if (member->sides[of].range.bound != NULL)
            plot_curve(&picture, named, PLOT_LINE, b + first, p + first, half);
        flint_free(named);
    }
    flint_free(label);
    flint_free(title);
    return plot_write(expr_graph_context(member->graph), &picture, path);
}

lac_status draw_range(json_t *report, const claim *what, const family *member, const char *path)
{
    if (member->kind == SELF_MATCHED)
        return draw_range_in_b(what, member, path);
    const char *name = member->over.facts->parameters[0];
    claim drawn = {CLAIM_INTERVAL, what->request, ALL_ORDERS,           .name = name,
                   .low = "0",     .high = "1",   .excludes_low = true, .excludes_high = true};
    char *channels = text_format("%s:%s", member->over.facts->name, name);
    char *edge = NULL;
    drawn.request.channel = channels;
    const side of = member->sides[BIT_SIDE].range.bound != NULL ? BIT_SIDE : CHECK_SIDE;
    const double bound = bound_at(what, member, of, 0);
    if (bound > 0 && bound < 1) {
        edge = text_format("%.17g", bound);
        drawn.edges[strchr(member->sides[of].range.relation, '>') != NULL ? FROM_EDGE : TO_EDGE] =
            (valid_edge){edge, edge, of, what->degree, NULL};
    }
    const lac_status status =
        draw_validity(report, expr_graph_context(member->graph), &drawn, true, PLOTTED_ORDER, path);
    flint_free(edge);
    flint_free(channels);
    return status;
}
