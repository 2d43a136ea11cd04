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

/* The beta law's distribution function, as a series of positive terms. Within some deviations of a
 * mean that is at most 1/2, they neither overflow nor fall slowly. */
static double beta_below(double a, double b, double x)
{
    double sum = 0;
    double term = 1;
    for (int64_t n = 0; term > 1e-17 * sum; n++) {
        sum += term;
        term *= x * (a + b + (double)n) / (a + 1 + (double)n);
    }
    return sum * (1 - x) * exp(log_binomial_term(a, a + b - 1, x));
}

/* The point with RISK of the law below it, or with direction 1 above it. Bisects between the mean
 * and a value that is surely outside, and returns the outer end. */
static double beta_end(double a, double b, int direction)
{
    if (a <= 0 || b <= 0)
        return a > 0;
    if (a > b)
        return 1 - beta_end(b, a, -direction);
    const double mean = a / (a + b);
    const double reach = 7 * sqrt(mean * (1 - mean) / (a + b + 1));
    bisection span = {mean, fmin(fmax(mean + direction * reach, 0), 1), .steps = 44};
    while (bisection_next(&span)) {
        const double below = beta_below(a, b, span.middle);
        bisection_tell(&span, (direction > 0 ? 1 - below : below) > RISK);
    }
    return span.fails;
}

binomial_interval clopper_pearson(double events, double trials)
{
    return (binomial_interval){beta_end(events, trials - events + 1, -1),
                               beta_end(events + 1, trials - events, 1)};
}

/* Equal values in fewer frames have the same two sums. */
static double lower_end(bounded_sample sample)
{
    if (sample.squares <= 0)
        return 0;
    const double size = sample.squares / sample.sum;
    const double events = fmin(sample.sum / size, sample.count);
    return size * beta_end(events, sample.count - events + 1, -1);
}

static double upper_end(bounded_sample sample, double unseen)
{
    const double count = sample.count + 1;
    const double mean = (sample.sum + unseen) / count;
    if (mean >= 1)
        return 1;
    const double spread = (sample.squares + unseen * unseen) / count - mean * mean;
    /* A smaller variance than this would only make the series long. */
    const double variance = fmax(spread / (count + 1), 1e-12 * mean * fmin(mean, 1 - mean));
    const double trials = fmax(mean * (1 - mean) / variance - 1, count);
    return beta_end(mean * trials, (1 - mean) * trials, 1);
}

binomial_interval mean_interval(bounded_sample sample, double unseen)
{
    return (binomial_interval){lower_end(sample), upper_end(sample, unseen)};
}
