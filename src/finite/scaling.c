#include "finite/scaling.h"

#include <math.h>

#include "code/degrees.h"
#include "numeric/bisection.h"

enum {
    SAMPLES = 4000
};

/* The terms that are not zero. */
typedef struct {
    double *fractions, *powers;
    slong count;
} edge_terms;

typedef struct {
    edge_terms lambda, rho;
    double mean_degree; /* of a bit */
} degree_pair;

static edge_terms terms_of(const fmpq_poly_t edges)
{
    edge_terms terms = {flint_calloc((size_t)edges->length, sizeof(double)),
                        flint_calloc((size_t)edges->length, sizeof(double)), 0};
    fmpq_t fraction;
    fmpq_init(fraction);
    for (slong power = 0; power < edges->length; power++) {
        fmpq_poly_get_coeff_fmpq(fraction, edges, power);
        terms.fractions[terms.count] = fmpq_get_d(fraction);
        terms.powers[terms.count] = (double)power;
        terms.count += !fmpq_is_zero(fraction);
    }
    fmpq_clear(fraction);
    return terms;
}

static double derivative(const edge_terms *terms, int order, double at)
{
    double sum = 0;
    for (slong i = 0; i < terms->count; i++) {
        const double power = terms->powers[i];
        const double factor = order == 0 ? 1 : order == 1 ? power : power * (power - 1);
        sum += power >= order ? terms->fractions[i] * factor * pow(at, power - order) : 0;
    }
    return sum;
}

/* Whether x/lambda(1 - rho(1 - x)), the erasure probability at which x is a fixed point, falls. */
static bool is_falling(const degree_pair *pair, double x)
{
    const double y = 1 - derivative(&pair->rho, 0, 1 - x);
    return derivative(&pair->lambda, 0, y) <
           x * derivative(&pair->lambda, 1, y) * derivative(&pair->rho, 1, 1 - x);
}

/* Amraoui, Montanari and Urbanke's closed forms. Their r2 and r3 are the shares of edges at checks
 * with two and three erased neighbours. */
static bottleneck bottleneck_at(const degree_pair *pair, double x)
{
    const edge_terms *lambda = &pair->lambda, *rho = &pair->rho;
    const double known = 1 - x;
    const double rho0 = derivative(rho, 0, known);
    const double rho1 = derivative(rho, 1, known);
    const double y = 1 - rho0;
    const double lambda0 = derivative(lambda, 0, y);
    const double lambda1 = derivative(lambda, 1, y);
    const double lambda2 = derivative(lambda, 2, y);
    const double erasure = x / lambda0;
    const double of_checks = rho0 * rho0 - derivative(rho, 0, known * known) +
                             rho1 * (1 - 2 * x * rho0) -
                             known * known * derivative(rho, 1, known * known);
    const double of_bits =
        lambda0 * lambda0 - derivative(lambda, 0, y * y) - y * y * derivative(lambda, 1, y * y);
    const double variance = (of_checks / (rho1 * rho1) + erasure * erasure * of_bits) /
                            (pair->mean_degree * lambda0 * lambda0);
    const double r2 = x * x * rho1;
    const double r3 = x * x * x * derivative(rho, 2, known) / 2;
    const double noise = erasure * erasure * r2 *
                         (erasure * lambda1 * lambda1 * r2 - x * (lambda2 * r2 + lambda1 * x)) /
                         pair->mean_degree;
    const double curvature =
        pow(rho1, 3) * pow(x, 10) * (2 * erasure * lambda1 * lambda1 * r3 - lambda2 * r2 * x);
    return (bottleneck){erasure, x, y, sqrt(variance), cbrt(noise * noise / curvature)};
}

/* Where there are too many, the widest go. */
static void keep(scaling_law *law, bottleneck place)
{
    if (!(place.erasure < 1 && place.alpha > 0 && isfinite(place.alpha + place.beta)))
        return;
    if (law->count == MOST_BOTTLENECKS && place.erasure >= law->places[law->count - 1].erasure)
        return;
    int at = law->count < MOST_BOTTLENECKS ? law->count++ : law->count - 1;
    for (; at > 0 && law->places[at - 1].erasure > place.erasure; at--)
        law->places[at] = law->places[at - 1];
    law->places[at] = place;
}

lac_status scaling_law_find(scaling_law *law, lac_context *context, const ensemble *code)
{
    const degree_pair pair = {terms_of(code->edges[BIT_SIDE]), terms_of(code->edges[CHECK_SIDE]),
                              mean_degree(code, BIT_SIDE)};
    *law = (scaling_law){.stability_limit =
                             1 / (derivative(&pair.lambda, 1, 0) * derivative(&pair.rho, 1, 1))};
    lac_status status = LAC_OK;
    double last_fall = NAN;
    for (int i = 1; i < SAMPLES && status == LAC_OK; i++) {
        /* Squares, since checks of high degree put the bottlenecks near 0. */
        const double x = pow((double)i / SAMPLES, 2);
        const bool falls = is_falling(&pair, x);
        if (!falls && !isnan(last_fall)) {
            bisection span = {last_fall, x, .steps = 60};
            while (bisection_next(&span))
                bisection_tell(&span, is_falling(&pair, span.middle));
            keep(law, bottleneck_at(&pair, span.holds));
        }
        last_fall = falls ? x : NAN;
        status = context_pulse(context, "finding the bottlenecks", (double)i / SAMPLES);
    }
    double *const arrays[] = {pair.lambda.fractions, pair.lambda.powers, pair.rho.fractions,
                              pair.rho.powers};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        flint_free(arrays[i]);
    return status;
}

double bottleneck_failure(const bottleneck *place, double length, double erasure)
{
    const double room = place->erasure - place->beta * pow(length, -2.0 / 3) - erasure;
    return erfc(sqrt(length / 2) * room / place->alpha) / 2;
}

double waterfall_failure(const scaling_law *law, double length, double erasure)
{
    double failure = 0;
    for (int i = 0; i < law->count && erasure > 0; i++)
        failure += (1 - failure) * bottleneck_failure(&law->places[i], length, erasure);
    return failure;
}
