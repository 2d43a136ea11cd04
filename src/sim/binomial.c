#include "sim/binomial.h"

#include <math.h>

#include "core/number.h"
#include "numeric/bisection.h"

static const double RISK = 0.025;

/* The logarithms of the factorials cancel to many more digits than a double has. */
static double log_binomial_term(double events, double trials, double p)
{
    const double factorials[] = {trials, events, trials - events};
    arb_t sum, term, count;
    arb_init(sum);
    arb_init(term);
    arb_init(count);
    for (int i = 0; i < 3; i++) {
        arb_set_d(count, factorials[i]);
        arb_add_si(term, count, 1, DEFAULT_PRECISION);
        arb_lgamma(term, term, DEFAULT_PRECISION);
        arb_addmul_si(sum, term, i == 0 ? 1 : -1, DEFAULT_PRECISION);
        arb_set_d(term, i == 1 ? p : -p);
        (i == 1 ? arb_log : arb_log1p)(term, term, DEFAULT_PRECISION);
        if (i > 0)
            arb_addmul(sum, term, count, DEFAULT_PRECISION);
    }
    const double result = ball_midpoint(sum);
    arb_clear(count);
    arb_clear(term);
    arb_clear(sum);
    return result;
}

/* The chance of `events` or more, or with direction -1 or fewer, for a p whose mean is on the other
 * side. The terms then fall from the first on. */
static double tail(double events, double trials, double p, int direction)
{
    const double odds = p / (1 - p);
    double sum = 0;
    double k = events;
    double term = 1;
    while (term > 1e-12 * sum) {
        sum += term;
        term *= direction > 0 ? odds * (trials - k) / (k + 1) : k / (odds * (trials - k + 1));
        k += direction;
    }
    return sum * exp(log_binomial_term(events, trials, p));
}

/* Bisects between the observed rate and a value that is surely outside, and returns the outer
 * end. */
static double end_of_interval(double events, double trials, int direction)
{
    const double seen = events / trials;
    const double reach = (3 * sqrt(events * (1 - seen)) + 6) / trials;
    bisection span = {seen, fmin(fmax(seen - direction * reach, 0), 1), .steps = 40};
    while (bisection_next(&span))
        bisection_tell(&span, tail(events, trials, span.middle, direction) > RISK);
    return span.fails;
}

binomial_interval clopper_pearson(double events, double trials)
{
    return (binomial_interval){events > 0 ? end_of_interval(events, trials, 1) : 0,
                               events < trials ? end_of_interval(events, trials, -1) : 1};
}
