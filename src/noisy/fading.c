#include "noisy/fading.h"

#include <math.h>

#include "core/number.h"

/* Mean Es/N0 of the biased draws: about where codes fail, and where long codes fail if the other
 * blocks are gone. */
static const double DEEP_FADES[] = {1, 6};

static lac_status read_blocks(block_channel *channel, lac_context *context,
                              const channel_spec *spec)
{
    slong blocks = 0;
    if (spec_value(spec, "blocks") == NULL ||
        number_parse_integer(context, &blocks, spec_value(spec, "blocks"), 1, MAX_BLOCKS) != LAC_OK)
        return FAIL(context, LAC_BAD_INPUT, "blocks must be a whole number from 1 to %d",
                    MAX_BLOCKS);
    channel->blocks = (int)blocks;
    if (!channel->erases)
        return level_from_spec(&channel->level, context, spec);
    if (spec_value(spec, "p") == NULL)
        return FAIL(context, LAC_BAD_INPUT, "it needs its erasure probability, as in p=0.1");
    fmpq_t exact;
    fmpq_init(exact);
    const lac_status status = number_parse(context, exact, spec_value(spec, "p"));
    const bool fits = fmpq_sgn(exact) >= 0 && fmpq_cmp_si(exact, 1) <= 0;
    channel->erasure = fmpq_get_d(exact);
    fmpq_clear(exact);
    TRY(status);
    return fits ? LAC_OK : FAIL(context, LAC_BAD_INPUT, "p must be from 0 to 1");
}

lac_status fading_from_spec(block_channel *result, lac_context *context, const channel_spec *spec)
{
    *result = (block_channel){.erases = spec->facts->erases_blocks};
    return spec_blame(spec, context, read_blocks(result, context, spec));
}

lac_status fading_set_rate(block_channel *channel, lac_context *context, double rate)
{
    double esn0 = 0;
    if (!channel->erases)
        TRY(level_per_symbol(&esn0, context, channel->level, -10 * log10(rate)));
    channel->snr = pow(10, esn0 / 10);
    return LAC_OK;
}

/* The other draws are true ones, which bounds the weights however many blocks there are. */
static double biased_share(const block_channel *channel)
{
    return fmin(2. / 3, 8. / 3 / channel->blocks);
}

double fading_greatest_weight(const block_channel *channel)
{
    return pow(1 - biased_share(channel), -channel->blocks);
}

double fading_draw(double *powers, const block_channel *channel, bool biased, random_stream *random)
{
    const double share = biased ? biased_share(channel) : 0;
    const double means[] = {fmin(DEEP_FADES[0] / channel->snr, 1),
                            fmin(DEEP_FADES[1] / channel->snr, 1)};
    const double p = channel->erasure;
    const double erased = p + share * fmax(0.75 - p, 0) * (p > 0);
    double weight = 1;
    for (int j = 0; j < channel->blocks; j++) {
        const double choice = random_uniform(random);
        if (channel->erases) {
            powers[j] = choice >= erased;
            weight *= choice >= erased ? (1 - p) / (1 - erased) : p / erased;
            continue;
        }
        powers[j] = -log(random_uniform(random)) * (choice < share ? means[choice < share / 2] : 1);
        double ratio = 1 - share;
        for (int k = 0; k < 2; k++)
            ratio += share / 2 * exp(powers[j] - powers[j] / means[k]) / means[k];
        weight /= ratio;
    }
    return weight;
}
