#include "sim/tally.h"

#include <math.h>

void tally_add(tally *counts, const simulation *setup, const channel_point *point,
               frame_outcome outcome)
{
    double weight = 1;
    if (setup->biased && outcome.bit_errors > 0) {
        double powers[MAX_BLOCKS];
        weight = frame_fades(powers, setup, point, counts->frames);
        counts->weights += weight;
        counts->squared_weights += weight * weight;
        counts->weighted_bits += weight * outcome.bit_errors;
    }
    counts->squared_bits += weight * outcome.bit_errors * weight * outcome.bit_errors;
    counts->frames++;
    counts->frame_errors += outcome.bit_errors > 0;
    counts->bit_errors += outcome.bit_errors;
    counts->iterations += outcome.iterations;
}

/* The share of its bits that a frame gets wrong if decoding gains nothing. */
static double undecoded_share(const simulation *setup, const channel_point *point)
{
    const bool erases = setup->decoder >= PEELING;
    if (point->model != MEMORYLESS || code_count_role(setup->code, COLUMN_PUNCTURED) > 0)
        return erases ? 1 : 0.5;
    return erases ? point->erasure : law_error_probability(&point->law);
}

/* The worst frame that a run may well have missed. It is twice the size of those that make up most
 * of the sum. While only a few do, they say little, so it moves toward the greatest that there can
 * be. */
static double unseen_frame(const bounded_sample *sample)
{
    if (sample->squares == 0)
        return 1;
    const double that_matter = sample->sum * sample->sum / sample->squares;
    return pow(fmin(2 * sample->squares / sample->sum, 1), fmax(1 - 1 / that_matter, 0));
}

/* Each frame's value is from 0 to `greatest`. */
static error_rate mean_of_frames(double frames, double sum, double squares, double greatest,
                                 double least_unseen)
{
    const bounded_sample sample = {frames, sum / greatest, squares / greatest / greatest};
    const binomial_interval ends = mean_interval(sample, fmax(unseen_frame(&sample), least_unseen));
    return (error_rate){sum / frames, {ends.lower * greatest, ends.upper * greatest}};
}

error_rate frame_error_rate(const tally *counts, const simulation *setup,
                            const channel_point *point)
{
    const double frames = (double)counts->frames;
    const double errors = (double)counts->frame_errors;
    if (setup->biased)
        return mean_of_frames(frames, counts->weights, counts->squared_weights,
                              fading_greatest_weight(&point->fading), 0);
    return (error_rate){errors / frames, clopper_pearson(errors, frames)};
}

/* Frames are independent, and their bits are not. In an error floor every error so far may be
 * small, while a rare failure of the whole frame outweighs them all. */
error_rate bit_error_rate(const tally *counts, const simulation *setup, const channel_point *point)
{
    const double bits = setup->counted_count;
    const double sum = setup->biased ? counts->weighted_bits : (double)counts->bit_errors;
    error_rate rate =
        mean_of_frames((double)counts->frames, sum / bits, counts->squared_bits / bits / bits,
                       setup->biased ? fading_greatest_weight(&point->fading) : 1,
                       setup->biased ? 0 : undecoded_share(setup, point));
    rate.value = sum / ((double)counts->frames * bits);
    return rate;
}
