#include "api/error_rates.h"

#include <math.h>

#include "sim/binomial.h"

static const double DEVIATIONS = 1.96; /* for 95% */

static void put_interval(json_t *row, const char *key, binomial_interval ends)
{
    put_chances(row, key, ends.lower, ends.upper, 6);
}

/* By the normal approximation. With no errors, the bound is that for plain counts times the
 * greatest weight. */
static binomial_interval weighted_interval(double sum, double squares, double frames,
                                           const block_channel *fading)
{
    if (sum == 0)
        return (binomial_interval){
            0, fmin(clopper_pearson(0, frames).upper * fading_greatest_weight(fading), 1)};
    const double error = DEVIATIONS * sqrt(fmax(squares - sum * sum / frames, 0));
    return (binomial_interval){fmax(sum - error, 0) / frames, (sum + error) / frames};
}

void report_point(json_t *report, const simulation *setup, const channel_sweep *sweep, size_t index,
                  const tally *counts)
{
    const double frames = (double)counts->frames;
    const double bits = frames * setup->counted_count;
    json_t *row = add_row(put_list(report, "points"));
    char *text = sweep_text(sweep, index);
    put_text(row, "channel", "%s", text);
    flint_free(text);
    put_integer(row, "frames", (slong)counts->frames);
    put_integer(row, "frame_errors", (slong)counts->frame_errors);
    put_integer(row, "bit_errors", (slong)counts->bit_errors);
    put_estimate(row, "fer",
                 (setup->biased ? counts->weights : (double)counts->frame_errors) / frames);
    put_estimate(row, "ber",
                 (setup->biased ? counts->weighted_bits : (double)counts->bit_errors) / bits);
    if (setup->biased) {
        const block_channel *fading = &sweep->points[index].fading;
        const double each = 1.0 / setup->counted_count;
        put_interval(row, "fer_interval",
                     weighted_interval(counts->weights, counts->squared_weights, frames, fading));
        put_interval(row, "ber_interval",
                     weighted_interval(counts->weighted_bits * each,
                                       counts->squared_bits * each * each, frames, fading));
    } else {
        put_interval(row, "fer_interval", clopper_pearson((double)counts->frame_errors, frames));
        put_interval(row, "ber_interval",
                     clopper_pearson(fmin((double)counts->bit_errors, bits), bits));
    }
    if (setup->iterations > 0)
        put_estimate(row, "mean_iterations", (double)counts->iterations / frames);
}
