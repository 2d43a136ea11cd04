#include "noisy/decoder.h"

#include <math.h>

static const double SHORT_TOP = 18;
static const double TALL_TOP = 42;

/* A lone magnitude cannot be degraded to second order, so the heaviest one is put on a step. */
static double step_for(const llr_law *law, double step)
{
    double heaviest = 0;
    double fitted = step;
    for (int i = 0; i < law->count; i++) {
        const double magnitude = law->magnitude[i];
        if (magnitude >= 2 * step && magnitude < TALL_TOP && law->weight[i] > heaviest) {
            heaviest = law->weight[i];
            fitted = magnitude / round(magnitude / step);
        }
    }
    return fitted;
}

density_decoder *decoder_new(const profile *code, const llr_law *law, resolution grain)
{
    llr_law received = *law;
    law_puncture(&received, code->punctured);
    density_decoder *decoder = flint_malloc(sizeof(density_decoder));
    *decoder = (density_decoder){.code = code, .grain = grain};
    ladder *rungs = &decoder->rungs;
    ladder_init(rungs, step_for(law, grain.step), grain.tall ? TALL_TOP : SHORT_TOP, true,
                grain.rule);
    decoder->checks = check_rule_new(rungs);
    decoder->bits = bit_rule_new(rungs);
    decoder->entropy = density_new(rungs);
    decoder->bhattacharyya = density_new(rungs);
    for (int j = 0; j < rungs->count; j++) {
        decoder->entropy[j] = magnitude_entropy(rungs->position[j] * rungs->step);
        decoder->bhattacharyya[j] = 1 / cosh(rungs->position[j] * rungs->step / 2);
    }
    decoder->channel = density_new(rungs);
    density_from_law(decoder->channel, rungs, &received);
    decoder->channel_spectrum = spectrum_new(decoder->bits);
    spectrum_of_law(decoder->bits, &decoder->channel_spectrum, &received);
    for (int kind = 0; kind < MESSAGE_KINDS; kind++) {
        decoder->messages[kind] = density_new(rungs);
        decoder->messages[kind][0] = 1;
    }
    decoder->from_checks = spectrum_new(decoder->bits);
    decoder->from_elsewhere = spectrum_new(decoder->bits);
    decoder->from_upper = spectrum_new(decoder->bits);
    decoder->sum = spectrum_new(decoder->bits);
    decoder->work = density_new(rungs);
    if (code->shape->bits_sent)
        spectrum_of_law(decoder->bits, &decoder->from_elsewhere, &received);
    else
        spectrum_of_density(decoder->bits, &decoder->from_elsewhere, decoder->messages[TO_UPPER]);
    return decoder;
}

void decoder_free(density_decoder *decoder)
{
    if (decoder == NULL)
        return;
    double *const arrays[] = {decoder->entropy,
                              decoder->bhattacharyya,
                              decoder->channel,
                              decoder->channel_spectrum.values,
                              decoder->from_checks.values,
                              decoder->from_elsewhere.values,
                              decoder->from_upper.values,
                              decoder->sum.values,
                              decoder->work};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        flint_free(arrays[i]);
    for (int kind = 0; kind < MESSAGE_KINDS; kind++)
        flint_free(decoder->messages[kind]);
    bit_rule_free(decoder->bits);
    check_rule_free(decoder->checks);
    ladder_clear(&decoder->rungs);
    flint_free(decoder);
}

void decoder_adopt(density_decoder *decoder, const density_decoder *other)
{
    for (int kind = 0; kind < MESSAGE_KINDS; kind++)
        density_from_other(decoder->messages[kind], &decoder->rungs, other->messages[kind],
                           &other->rungs);
}

void decoder_update_checks(density_decoder *decoder)
{
    const side_profile *checks = &decoder->code->sides[CHECK_SIDE];
    check_rule *rule = decoder->checks;
    const double *incoming = decoder->messages[BIT_TO_CHECK];
    double *outgoing = decoder->messages[CHECK_TO_BIT];
    if (!decoder->code->shape->accumulator[CHECK_SIDE]) {
        check_mix(rule, outgoing, NULL, checks, incoming);
        return;
    }
    /* With one degree the two mixtures are the same, and share a step. */
    double *lower = decoder->messages[FROM_LOWER];
    double *to_lower = decoder->work;
    const bool regular = checks->count == 1;
    check_mix(rule, outgoing, regular ? NULL : to_lower, checks, incoming);
    check_combine(rule, outgoing, outgoing, lower);
    if (!regular)
        check_combine(rule, to_lower, to_lower, lower);
    check_combine(rule, to_lower, regular ? outgoing : to_lower, incoming);
    check_combine(rule, outgoing, outgoing, lower);
    spectrum_of_density(decoder->bits, &decoder->sum, to_lower);
    spectrum_add(decoder->bits, &decoder->sum, &decoder->sum, &decoder->channel_spectrum);
    density_of_spectrum(decoder->bits, lower, &decoder->sum);
}

static void send_from_bits(density_decoder *decoder, double *density, perspective view,
                           double pilots, const spectrum *besides)
{
    spectrum_mix(decoder->bits, &decoder->sum, &decoder->code->sides[BIT_SIDE], view, pilots,
                 &decoder->from_checks);
    spectrum_add(decoder->bits, &decoder->sum, &decoder->sum, besides);
    density_of_spectrum(decoder->bits, density, &decoder->sum);
}

void decoder_update_bits(density_decoder *decoder)
{
    const profile *code = decoder->code;
    spectrum_of_density(decoder->bits, &decoder->from_checks, decoder->messages[CHECK_TO_BIT]);
    if (code->shape->accumulator[BIT_SIDE]) {
        check_combine(decoder->checks, decoder->work, decoder->channel,
                      decoder->messages[TO_UPPER]);
        spectrum_of_density(decoder->bits, &decoder->from_upper, decoder->work);
        spectrum_add(decoder->bits, &decoder->from_elsewhere, &decoder->from_upper,
                     &decoder->from_upper);
        send_from_bits(decoder, decoder->messages[TO_UPPER], NODE_PERSPECTIVE, code->pilot_nodes,
                       &decoder->from_upper);
    }
    send_from_bits(decoder, decoder->messages[BIT_TO_CHECK], EDGE_PERSPECTIVE, code->pilot_edges,
                   &decoder->from_elsewhere);
}

double decoder_entropy(const density_decoder *decoder, message_kind kind)
{
    return density_mean(decoder->messages[kind], &decoder->rungs, decoder->entropy);
}

double decoder_bhattacharyya(const density_decoder *decoder, message_kind kind)
{
    return density_mean(decoder->messages[kind], &decoder->rungs, decoder->bhattacharyya);
}

double decoder_message_error(const density_decoder *decoder, message_kind kind)
{
    return density_mean(decoder->messages[kind], &decoder->rungs, decoder->rungs.doubt) / 2;
}

double decoder_bit_error(density_decoder *decoder)
{
    send_from_bits(decoder, decoder->work, NODE_PERSPECTIVE, 0, &decoder->from_elsewhere);
    return density_mean(decoder->work, &decoder->rungs, decoder->rungs.doubt) / 2;
}
