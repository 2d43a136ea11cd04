#include "sim/information.h"

#include <math.h>

#include "core/arithmetic.h"
#include "numeric/team.h"
#include "sim/symbols.h"

enum {
    CHUNKS = 16,
    MOST_SECANTS = 60
};

static const double ROUNDING = 1e-12;

/* Telatar's density of the nonzero eigenvalues of H H*, times their number: a sum of squared
 * Laguerre polynomials. */
static double eigenvalue_density(int few, int excess, double x)
{
    double previous = 0;
    double laguerre = 1;
    double weight = 1;
    double sum = 0;
    for (int k = 1; k <= excess; k++)
        weight /= k;
    for (int k = 0; k < few; k++) {
        sum += weight * laguerre * laguerre;
        const double next =
            ((2 * k + 1 + excess - x) * laguerre - (k + excess) * previous) / (k + 1);
        previous = laguerre;
        laguerre = next;
        weight *= (k + 1.0) / (k + 1 + excess);
    }
    return sum * pow(x, excess) * exp(-x);
}

/* By the trapezoid rule in log x, from -40 to 5. */
static double fading_capacity(const modulation *modem, double ratio, int steps)
{
    const int few = FLINT_MIN(modem->senders, modem->receivers);
    double sum = 0;
    for (int k = -40 * steps; k <= 5 * steps; k++) {
        const double x = exp((double)k / steps);
        sum += x * log1p(ratio * x / modem->senders) *
               eigenvalue_density(few, modem->senders + modem->receivers - 2 * few, x);
    }
    return sum / steps / M_LN2;
}

static estimate by_quadrature(double (*rule)(const modulation *, double, int),
                              const modulation *modem, double esn0_db)
{
    const double fine = rule(modem, pow(10, esn0_db / 10), 16);
    return (estimate){fine, fabs(fine - rule(modem, pow(10, esn0_db / 10), 8)) + ROUNDING};
}

estimate gaussian_capacity(const modulation *modem, double esn0_db)
{
    return modem->fades ? by_quadrature(fading_capacity, modem, esn0_db)
                        : (estimate){log1p(pow(10, esn0_db / 10)) / M_LN2, ROUNDING};
}

/* By the trapezoid rule over the noise. All points of a circle are alike, so one is sent. */
static double circle_capacity(const modulation *modem, double ratio, int steps)
{
    const int count = 1 << modem->point_bits;
    double lost = 0;
    for (int i = -6 * steps; i <= 6 * steps; i++) {
        for (int k = -6 * steps; k <= 6 * steps; k++) {
            const double noise[2] = {(double)i / steps, (double)k / steps};
            const double size = noise[0] * noise[0] + noise[1] * noise[1];
            double sum = 0;
            for (int label = 0; label < count; label++) {
                const double real =
                    noise[0] + sqrt(ratio) * (modem->points[0][0] - modem->points[label][0]);
                const double imaginary =
                    noise[1] + sqrt(ratio) * (modem->points[0][1] - modem->points[label][1]);
                sum += exp(size - real * real - imaginary * imaginary);
            }
            lost += exp(-size) * log2(sum);
        }
    }
    return modem->point_bits - lost / (M_PI * steps * steps);
}

typedef struct {
    const modulation *modem;
    double esn0_db;
    double lost[CHUNKS];
} equivocation;

static void sample_equivocation(void *data, size_t chunk, const team_member *by)
{
    equivocation *sample = data;
    const modulation *modem = sample->modem;
    const int bits = symbol_bits(modem);
    const int groups = bits > 8 ? 1024 : 8192;
    random_stream random = random_open(1, FOR_NOISE, (uint32_t)chunk, 0);
    lanes *likelihoods = flint_calloc((size_t)1 << bits, sizeof(lanes));
    double lost = 0;
    for (int group = 0; group < groups && team_goes_on(by); group++) {
        uint32_t labels[LANES];
        for (int lane = 0; lane < LANES; lane++)
            labels[lane] = random_word(&random) >> (32 - bits);
        observation seen;
        symbols_transmit(&seen, modem, sample->esn0_db, labels, &random);
        symbols_likelihoods(likelihoods, modem, &seen);
        lanes sum = {0};
        for (uint32_t label = 0; label < 1U << bits; label++)
            sum += likelihoods[label];
        for (int lane = 0; lane < LANES; lane++)
            lost += log2(sum[lane] / likelihoods[labels[lane]][lane]);
    }
    flint_free(likelihoods);
    sample->lost[chunk] = lost / (groups * LANES);
}

estimate constrained_capacity(const modulation *modem, double esn0_db)
{
    if (!modem->fades)
        return by_quadrature(circle_capacity, modem, esn0_db);
    equivocation sample = {modem, .esn0_db = esn0_db};
    if (team_run((team_work){modem->context, "sampling the capacity", CHUNKS, sample_equivocation,
                             &sample, .to = 1}) != LAC_OK)
        return (estimate){NAN, NAN};
    const double *lost = sample.lost;
    double mean = 0;
    double squares = 0;
    for (int chunk = 0; chunk < CHUNKS; chunk++)
        mean += lost[chunk] / CHUNKS;
    for (int chunk = 0; chunk < CHUNKS; chunk++)
        squares += (lost[chunk] - mean) * (lost[chunk] - mean);
    return (estimate){symbol_bits(modem) - mean,
                      2 * sqrt(squares / (CHUNKS - 1) / CHUNKS) + ROUNDING};
}

/* No channel carries more than receivers * Es/N0 nats, which gives a level that is too low. */
estimate capacity_limit(capacity_function capacity, const modulation *modem, double rate)
{
    const double bits = rate * symbol_bits(modem);
    double low = 10 * log10(bits * M_LN2 / modem->receivers);
    double high = INFINITY;
    double level = low + 1;
    double move = 1;
    double slope = NAN;
    estimate before = capacity(modem, low);
    for (int i = 0; i < MOST_SECANTS; i++) {
        const estimate now = capacity(modem, level);
        *(now.value < bits ? &low : &high) = level;
        slope = (now.value - before.value) / move;
        before = now;
        move = fmin((bits - now.value) / slope, 10);
        if (isnan(now.value) || fabs(now.value - bits) < now.error / 10)
            break;
        if (!(level + move > low && level + move < high))
            move = isfinite(high) ? (low + high) / 2 - level : 10;
        level += move;
    }
    return (estimate){level, (before.error + fabs(before.value - bits)) / slope};
}
