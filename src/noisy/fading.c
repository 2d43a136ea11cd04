#include "noisy/fading.h"

#include <math.h>
#include <string.h>

#include "core/number.h"

static const char *const NAMES[] = {"block-fading", "block-erasure", NULL};

enum {
    BLOCKS,
    PER_BIT,
    ERASURE = PER_BIT,
    PER_SYMBOL,
    SETTINGS
};

/* Mean Es/N0 of the biased draws: about where codes fail, and where long codes fail if the other
 * blocks are gone. */
static const double DEEP_FADES[] = {1, 6};

bool channel_has_blocks(const char *text)
{
    return text != NULL && NAMES[find_name(NAMES, text, strcspn(text, ":"))] != NULL;
}

static lac_status apply_settings(void *result, lac_context *context, char *const *values)
{
    block_channel *channel = result;
    slong blocks = 0;
    if (values[BLOCKS] == NULL ||
        number_parse_integer(context, &blocks, values[BLOCKS], 1, MAX_BLOCKS) != LAC_OK)
        return FAIL(context, LAC_BAD_INPUT, "blocks must be a whole number from 1 to %d",
                    MAX_BLOCKS);
    channel->blocks = (int)blocks;
    if (!channel->erases)
        return level_parse(&channel->level, context, values[PER_BIT], values[PER_SYMBOL]);
    if (values[ERASURE] == NULL)
        return FAIL(context, LAC_BAD_INPUT, "it needs its erasure probability, as in p=0.1");
    fmpq_t exact;
    fmpq_init(exact);
    const lac_status status = number_parse(context, exact, values[ERASURE]);
    const bool fits = fmpq_sgn(exact) >= 0 && fmpq_cmp_si(exact, 1) <= 0;
    channel->erasure = fmpq_get_d(exact);
    fmpq_clear(exact);
    TRY(status);
    return fits ? LAC_OK : FAIL(context, LAC_BAD_INPUT, "p must be from 0 to 1");
}

lac_status fading_parse(block_channel *result, lac_context *context, const char *text)
{
    static const char *const SETTING_NAMES[][SETTINGS + 1] = {{"blocks", "ebn0", "esn0", NULL},
                                                              {"blocks", "p", NULL}};
    const size_t colon = strcspn(text, ":");
    *result = (block_channel){.erases = find_name(NAMES, text, colon) == 1};
    const char *expected = result->erases ? "blocks= or p=" : "blocks=, ebn0= or esn0=";
    return settings_parse(
        result, context, (settings_reader){SETTING_NAMES[result->erases], expected, apply_settings},
        text);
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
