#include "noisy/outage.h"

#include <math.h>

enum {
    FINENESS = 16,
    BINS = 256,
    DRAWS = 2000000 /* of blocks */
};

/* The event that `blocks` blocks carry less than `wanted` between them. */
typedef struct {
    const j_table *j;
    double snr, wanted;
    int blocks, fineness;
} shortfall;

static double chance_below(const j_table *j, double snr, double information)
{
    if (information <= 0 || information >= 1)
        return information > 0;
    return -expm1(-j_mean_for_information(j, information) / (4 * snr));
}

static double information_at(const j_table *j, double snr, double quantile)
{
    return quantile < 1 ? j_information(j, -4 * snr * log1p(-quantile)) : 1;
}

static double shortfall_chance(const shortfall *event);

static double given_one_block(const void *data, double quantile)
{
    shortfall rest = *(const shortfall *)data;
    rest.wanted -= information_at(rest.j, rest.snr, quantile);
    rest.blocks--;
    return shortfall_chance(&rest);
}

/* The integrand has a kink where the other blocks must carry a whole number. At a high ratio it
 * also does all its changing at small quantiles, so the range is cut where the block fills up. */
static double shortfall_chance(const shortfall *event)
{
    if (event->blocks == 1 || event->wanted <= 0)
        return chance_below(event->j, event->snr, event->wanted);
    const double end = fmin(event->wanted, 1);
    const double kink = event->wanted - floor(event->wanted);
    const double full = 1 - 1e-12;
    const double cuts[] = {0, kink, fmin(fmax(kink, full), end), end};
    double sum = 0;
    for (int i = 0; i < 3; i++)
        sum += integrate(given_one_block, event, chance_below(event->j, event->snr, cuts[i]),
                         chance_below(event->j, event->snr, cuts[i + 1]), event->fineness);
    return sum;
}

/* Fills the running sums of the bins' chances times e^(-tilt information), and returns their
 * mean. */
static double tilt_bins(double *sums, const double *edges, double tilt)
{
    double moment = 0;
    sums[0] = 0;
    for (int b = 0; b < BINS; b++) {
        const double mass = (edges[b + 1] - edges[b]) * exp(-tilt * b / BINS);
        sums[b + 1] = sums[b] + mass;
        moment += mass * (b + 0.5) / BINS;
    }
    return moment / sums[BINS];
}

/* Blocks are drawn under the exponential tilt that makes the rate their mean information. */
estimate outage_sampled(const j_table *j, const block_channel *channel, double rate)
{
    double edges[BINS + 1];
    double sums[BINS + 1];
    for (int b = 0; b <= BINS; b++)
        edges[b] = chance_below(j, channel->snr, (double)b / BINS);
    double tilt = 0;
    for (int i = 9; i > -20; i--)
        tilt += tilt_bins(sums, edges, tilt + ldexp(1, i)) > rate ? ldexp(1, i) : 0;
    tilt_bins(sums, edges, tilt);
    random_stream random = random_open(1, FOR_FADING, 0, 0);
    const int samples = DRAWS / channel->blocks;
    const double typical = channel->blocks * (log(sums[BINS]) + tilt * rate);
    double total = 0;
    double squares = 0;
    for (int s = 0; s < samples; s++) {
        double carried = 0;
        double log_weight = -typical;
        for (int block = 0; block < channel->blocks; block++) {
            const double draw = random_uniform(&random) * sums[BINS];
            int b = 0;
            for (int stride = BINS / 2; stride > 0; stride /= 2)
                b += sums[b + stride] < draw ? stride : 0;
            carried += information_at(
                j, channel->snr, edges[b] + (edges[b + 1] - edges[b]) * random_uniform(&random));
            log_weight += log(sums[BINS]) + tilt * b / BINS;
        }
        const double term = carried < rate * channel->blocks ? exp(log_weight) : 0;
        total += term / samples;
        squares += term * term / samples;
    }
    const double deviation = sqrt(fmax(squares - total * total, 0) / samples);
    return (estimate){fmin(total * exp(typical), 1),
                      2 * fmax(deviation, total / samples) * exp(typical)};
}

int singleton_bound(int blocks, const fmpq_t rate)
{
    fmpz_t needed;
    fmpz_init(needed);
    fmpz_mul_si(needed, fmpq_numref(rate), blocks);
    fmpz_cdiv_q(needed, needed, fmpq_denref(rate));
    const int bound = 1 + blocks - (int)fmpz_get_si(needed);
    fmpz_clear(needed);
    return bound;
}

static estimate erasure_outage(const block_channel *channel, int fatal)
{
    const double p = channel->erasure;
    double log_choices = 0;
    double sum = 0;
    for (int kept = 0; kept <= channel->blocks - fatal; kept++) {
        sum += exp(log_choices + (channel->blocks - kept) * log(p) +
                   (kept > 0 ? kept * log1p(-p) : 0));
        log_choices += log((double)(channel->blocks - kept) / (kept + 1));
    }
    return (estimate){fmin(sum, 1), 1e-11 * sum};
}

estimate outage_probability(const j_table *j, const block_channel *channel, const fmpq_t rate)
{
    if (channel->erases)
        return erasure_outage(channel, singleton_bound(channel->blocks, rate));
    if (channel->blocks > MOST_INTEGRATED_BLOCKS)
        return outage_sampled(j, channel, fmpq_get_d(rate));
    /* The product is rounded once, so that a whole number stays one. */
    const double wanted = (double)((long double)fmpz_get_d(fmpq_numref(rate)) * channel->blocks /
                                   fmpz_get_d(fmpq_denref(rate)));
    shortfall event = {j, channel->snr,
                       isfinite(wanted) ? wanted : channel->blocks * fmpq_get_d(rate),
                       channel->blocks, FINENESS};
    const double coarse = shortfall_chance(&event);
    event.fineness *= 2;
    const double fine = shortfall_chance(&event);
    return (estimate){fmin(fine, 1), fabs(fine - coarse) + 1e-9 * fine};
}
