/* The tables are of E(mean)/mean and its reciprocal, where E = -log(1 - J). That ratio only moves
 * from 1/(4 log 2) to 1/4, and J = -expm1(-E) keeps its relative accuracy at both ends. */
#include "noisy/gaussian.h"

#include <math.h>

enum {
    LOWEST_OCTAVE = -23 /* [2^-24, 2^-23) */
};

static const double LEAST = 0x1p-24;
static const double MOST = 0x1.fffffffffffffp11;

static void octave_table_fit(octave_table *table, double (*function)(const void *, double),
                             const void *data)
{
    double cosines[4 * OCTAVE_TERMS];
    for (int i = 0; i < 4 * OCTAVE_TERMS; i++)
        cosines[i] = cos(M_PI * i / (2 * OCTAVE_TERMS));
    for (int octave = 0; octave < OCTAVES; octave++) {
        double values[OCTAVE_TERMS];
        for (int k = 0; k < OCTAVE_TERMS; k++)
            values[k] = function(data, ldexp((3 + cosines[2 * k + 1]) / 4, LOWEST_OCTAVE + octave));
        for (int n = 0; n < OCTAVE_TERMS; n++) {
            double sum = 0;
            for (int k = 0; k < OCTAVE_TERMS; k++)
                sum += values[k] * cosines[n * (2 * k + 1) % (4 * OCTAVE_TERMS)];
            table->terms[octave][n] = sum * (n == 0 ? 1 : 2) / OCTAVE_TERMS;
        }
    }
}

static double octave_table_at(const octave_table *table, double x)
{
    int exponent = 0;
    const double place = 4 * frexp(fmin(fmax(x, LEAST), MOST), &exponent) - 3;
    const double *terms = table->terms[exponent - LOWEST_OCTAVE];
    double current = 0;
    double previous = 0;
    for (int n = OCTAVE_TERMS - 1; n > 0; n--) {
        const double next = 2 * place * current + (terms[n] - previous);
        previous = current;
        current = next;
    }
    return place * current + (terms[0] - previous);
}

static double exponent_per_mean(const void *unused, double mean)
{
    (void)unused;
    return -gaussian_log_entropy(mean) / mean;
}

/* For small means, J log 2 = mean/4 - mean^2/16 + O(mean^3). */
static double exponent_of(const j_table *j, double mean)
{
    return mean < LEAST ? -log1p(-mean * (1 - mean / 4) / (4 * M_LN2))
                        : mean * octave_table_at(&j->forward, mean);
}

/* The ratio changes so slowly that this iteration gains a digit each time. */
static double mean_per_exponent(const void *j, double exponent)
{
    double ratio = 3;
    for (int i = 0; i < 20; i++)
        ratio *= exponent / exponent_of(j, ratio * exponent);
    return ratio;
}

static double mean_of(const j_table *j, double exponent)
{
    if (exponent >= LEAST)
        return exponent * octave_table_at(&j->inverse, exponent);
    const double first = -4 * M_LN2 * expm1(-exponent);
    return first * (1 + first / 4);
}

void j_table_init(j_table *j)
{
    octave_table_fit(&j->forward, exponent_per_mean, j);
    octave_table_fit(&j->inverse, mean_per_exponent, j);
}

double j_information(const j_table *j, double mean)
{
    return -expm1(-exponent_of(j, mean));
}

double j_entropy(const j_table *j, double mean)
{
    return exp(-exponent_of(j, mean));
}

double j_mean_for_information(const j_table *j, double information)
{
    return mean_of(j, -log1p(-information));
}

double j_mean_for_entropy(const j_table *j, double entropy)
{
    return mean_of(j, -log(entropy));
}

/* Past this mean the entropy is below 1e-100, and only its exponential decay is kept. */
static const double LARGEST_AIDING_MEAN = 1024;

static double aided_prefactor(const void *law, double mean)
{
    mean = fmin(mean, LARGEST_AIDING_MEAN);
    return law_entropy_with_gaussian(law, mean) * exp(mean / 4);
}

void aided_entropy_init(octave_table *table, const llr_law *law)
{
    octave_table_fit(table, aided_prefactor, law);
}

double aided_entropy(const octave_table *table, double mean)
{
    return octave_table_at(table, mean) * exp(-mean / 4);
}
