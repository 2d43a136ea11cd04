#include "design/erasure_model.h"

#include <math.h>

#include "core/number.h"
#include "formula/ball.h"

double nodes_per_edge(const sparse_side *of)
{
    double sum = 0;
    for (int k = 0; k < of->count; k++)
        sum += of->shares[k] / of->degrees[k];
    return sum;
}

/* They crowd toward both ends, where a pole may be near. */
static double knot(int index)
{
    const double sine = sin(M_PI_2 * index / (EXIT_KNOTS - 1));
    return sine * sine;
}

static bool sample(erasure_model *model, int index, const program *f, double x,
                   const arb_t parameter)
{
    arb_poly_t taylor;
    arb_t at;
    arb_poly_init(taylor);
    arb_init(at);
    arb_set_d(at, x);
    const bool is_defined = ball_taylor(taylor, f, at, parameter, 2, DEFAULT_PRECISION);
    model->values[index] = !is_defined ? 1 : taylor->length > 0 ? ball_midpoint(taylor->coeffs) : 0;
    model->slopes[index] = is_defined && taylor->length > 1 ? ball_midpoint(taylor->coeffs + 1) : 0;
    arb_clear(at);
    arb_poly_clear(taylor);
    return is_defined;
}

/* Where f has a root's branch point at an end, the chord stands in for its slope. */
static void sample_end(erasure_model *model, int end, int inside, const program *f,
                       const arb_t parameter)
{
    if (sample(model, end, f, knot(end), parameter))
        return;
    model->is_steep_at_zero = model->is_steep_at_zero || end == 0;
    sample(model, end, f, end == 0 ? 1e-30 : 1 - 1e-16, parameter);
    model->slopes[end] =
        2 * (model->values[inside] - model->values[end]) / (knot(inside) - knot(end));
}

void erasure_model_init(erasure_model *model, const structure *shape, const channel *over,
                        double parameter)
{
    program f;
    arb_t t;
    program_init(&f, over->f);
    arb_init(t);
    arb_set_d(t, parameter);
    *model = (erasure_model){shape, .has_memory = over->f->has_x};
    for (int index = 1; index < (model->has_memory ? EXIT_KNOTS - 1 : 2); index++)
        sample(model, index, &f, knot(index), t);
    model->erasure = model->values[1];
    if (model->has_memory) {
        sample_end(model, 0, 1, &f, t);
        sample_end(model, EXIT_KNOTS - 1, EXIT_KNOTS - 2, &f, t);
    }
    arb_clear(t);
    program_clear(&f);
}

/* By Hermite's cubics. */
static double exit_function(double *slope, const erasure_model *model, double x)
{
    const int index = (int)fmin(asin(sqrt(x)) / M_PI_2 * (EXIT_KNOTS - 1), EXIT_KNOTS - 2);
    const double start = knot(index);
    const double width = knot(index + 1) - start;
    const double s = (x - start) / width;
    const double chord = (model->values[index + 1] - model->values[index]) / width;
    const double first = model->slopes[index];
    const double second = 3 * chord - 2 * first - model->slopes[index + 1];
    const double third = first + model->slopes[index + 1] - 2 * chord;
    *slope = first + s * (2 * second + 3 * s * third);
    return model->values[index] + (x - start) * (first + s * (second + s * third));
}

/* As in ensemble/evolution.c, at L(y) = nodes. */
static double gain_at(double *slope, const erasure_model *model, double nodes)
{
    const double p = model->erasure;
    if (model->has_memory)
        return exit_function(slope, model, fmin(nodes, 1));
    *slope = 0;
    if (!model->shape->accumulator[BIT_SIDE])
        return model->shape->bits_sent ? p : 1;
    const double passing = p / (1 - (1 - p) * nodes);
    *slope = 2 * passing * passing * passing * (1 - p) / p;
    return passing * passing;
}

/* Everything is in erasure probabilities, which keep their digits near x = 0. */
static double check_answer(double *by_share, const erasure_model *model, const sparse_side *checks,
                           double x)
{
    const double log_known = log1p(-x);
    const double per_edge = nodes_per_edge(checks);
    double others[MOST_DEGREES];
    double edges = 0;
    double nodes = 0;
    for (int k = 0; k < checks->count; k++) {
        if (by_share == NULL && checks->shares[k] == 0)
            continue;
        others[k] = checks->degrees[k] > 1 ? -expm1((checks->degrees[k] - 1) * log_known) : 0;
        edges += checks->shares[k] * others[k];
        nodes += checks->shares[k] * (others[k] + x * (1 - others[k])) / checks->degrees[k];
    }
    nodes /= per_edge;
    const double p = model->shape->accumulator[CHECK_SIDE] ? model->erasure : 0;
    const double lost = p * nodes / (1 - p + p * nodes);
    const double passing = (1 - lost) * (1 - lost);
    const double by_nodes = 2 * (1 - edges) * passing * p / (1 - p + p * nodes);
    for (int k = 0; by_share != NULL && k < checks->count; k++)
        by_share[k] = others[k] * passing + by_nodes * (others[k] + x * (1 - others[k]) - nodes) /
                                                (checks->degrees[k] * per_edge);
    return edges * passing + lost * (2 - lost);
}

tunnel_point erasure_model_at(tunnel_gradient *gradient, const erasure_model *model,
                              const sparse_side sides[SIDES], double x)
{
    const sparse_side *bits = &sides[BIT_SIDE];
    const double y = fmax(check_answer(gradient != NULL ? gradient->by_share[CHECK_SIDE] : NULL,
                                       model, &sides[CHECK_SIDE], x),
                          1e-100);
    const double log_y = log(y);
    const double per_edge = nodes_per_edge(bits);
    double powers[MOST_DEGREES];
    double edges = 0;
    double nodes = 0;
    double edge_slope = 0;
    for (int k = 0; k < bits->count; k++) {
        if (gradient == NULL && bits->shares[k] == 0)
            continue;
        powers[k] = exp((bits->degrees[k] - 1) * log_y);
        edges += bits->shares[k] * powers[k];
        nodes += bits->shares[k] * powers[k] * y / (bits->degrees[k] * per_edge);
        edge_slope += bits->shares[k] * powers[k] * (bits->degrees[k] - 1) / y;
    }
    double gain_slope = 0;
    const double gain = gain_at(&gain_slope, model, nodes);
    for (int k = 0; gradient != NULL && k < bits->count; k++) {
        gradient->through_gain[k] =
            gain_slope * edges * (powers[k] * y - nodes) / (bits->degrees[k] * per_edge * x);
        gradient->by_share[BIT_SIDE][k] = gain * powers[k] / x + gradient->through_gain[k];
    }
    for (int k = 0; gradient != NULL && k < sides[CHECK_SIDE].count; k++)
        gradient->by_share[CHECK_SIDE][k] *=
            (gain * edge_slope + gain_slope * edges * edges / per_edge) / x;
    return (tunnel_point){y, gain, gain * edges / x};
}
