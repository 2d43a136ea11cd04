#include "design/curves.h"

#include <math.h>

const char *const METHOD_NAMES[] = {"ga", "bec", "ga-exit", "bec-exit", "de", NULL};

enum {
    MOST_SWEEPS = 5000 /* along an accumulator */
};

static const double CURVE_STEP = 0.02;

static bool is_gaussian(design_method method)
{
    return method == METHOD_GA || method == METHOD_GA_EXIT;
}

void exit_model_init(exit_model *model, const profile *code, const llr_law *law,
                     design_method method, const j_table *j)
{
    *model = (exit_model){.code = code, .method = method, .j = j, .law = *law};
    law_puncture(&model->law, code->punctured);
    model->channel_entropy = law_entropy(&model->law);
    if (is_gaussian(method) && model->law.count > 0)
        aided_entropy_init(&model->aided, &model->law);
    if (method >= METHOD_GA_EXIT || code->shape->accumulator[BIT_SIDE])
        model->decoder = decoder_new(code, law, (resolution){CURVE_STEP, UPGRADING, TALL_TOP});
}

void exit_model_clear(exit_model *model)
{
    decoder_free(model->decoder);
}

/* Of the channel's output plus a Gaussian message. */
static double with_channel(const exit_model *model, double mean)
{
    return model->law.count > 0 ? aided_entropy(&model->aided, mean)
                                : j_entropy(model->j, model->law.gaussian_mean + mean);
}

static double strictly_inside(double entropy)
{
    return fmin(fmax(entropy, 1e-200), 1 - 1e-15);
}

/* What a check sends when `others` messages of one entropy and `beside` of another come in. For
 * Gaussian messages, the reciprocal-channel rule (33) treats it as a bit node with I and 1 - I
 * swapped. */
static double check_curve(const exit_model *model, const double entropy[2], int others, int beside)
{
    if (model->method == METHOD_BEC)
        return -expm1(others * log1p(-entropy[0]) + beside * log1p(-entropy[1]));
    return j_information(model->j, others * j_mean_for_information(model->j, entropy[0]) +
                                       beside * j_mean_for_information(model->j, entropy[1]));
}

static double approximate_inner_curve(const exit_model *model, double entropy)
{
    const side_profile *checks = &model->code->sides[CHECK_SIDE];
    double incoming[2] = {entropy, 0};
    for (int sweep = 0; sweep < MOST_SWEEPS && model->code->shape->accumulator[CHECK_SIDE];
         sweep++) {
        double to_lower = 0;
        for (int i = 0; i < checks->count; i++)
            to_lower +=
                checks->shares[i].nodes * check_curve(model, incoming, checks->shares[i].degree, 1);
        const double before = incoming[1];
        incoming[1] = strictly_inside(
            model->method == METHOD_BEC
                ? model->channel_entropy * to_lower
                : with_channel(model, j_mean_for_entropy(model->j, strictly_inside(to_lower))));
        if (fabs(incoming[1] - before) < 1e-10 * before)
            break;
    }
    double outgoing = 0;
    for (int i = 0; i < checks->count; i++)
        outgoing +=
            checks->shares[i].edges * check_curve(model, incoming, checks->shares[i].degree - 1, 2);
    return outgoing;
}

/* Holds one side's input fixed, and runs its accumulator to the fixed point. That is the density
 * evolution of the BCJR algorithm on a long accumulator. */
static double true_curve(exit_model *model, side of, double entropy)
{
    density_decoder *decoder = model->decoder;
    const llr_law prior = is_gaussian(model->method)
                              ? law_gaussian(j_mean_for_entropy(model->j, entropy))
                              : law_erasure(entropy);
    const message_kind input = of == CHECK_SIDE ? BIT_TO_CHECK : CHECK_TO_BIT;
    const message_kind output = of == CHECK_SIDE ? CHECK_TO_BIT : BIT_TO_CHECK;
    density_from_law(decoder->messages[input], &decoder->grid, &prior);
    double outgoing = 0;
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
        decoder_update(decoder, of);
        const double before = outgoing;
        outgoing = decoder_entropy(decoder, output);
        if (!model->code->shape->accumulator[of] ||
            (sweep > 1 && fabs(outgoing - before) <= 1e-7 * before * (1 - before) + 1e-15))
            break;
    }
    return outgoing;
}

double inner_curve(exit_model *model, double entropy)
{
    entropy = strictly_inside(entropy);
    return model->method >= METHOD_GA_EXIT ? true_curve(model, CHECK_SIDE, entropy)
                                           : approximate_inner_curve(model, entropy);
}

double bit_curve(const exit_model *model, int degree, double entropy)
{
    const bool sent = model->code->shape->bits_sent;
    if (!is_gaussian(model->method))
        return (sent ? model->channel_entropy : 1) * pow(entropy, degree - 1);
    const double mean = (degree - 1) * j_mean_for_entropy(model->j, strictly_inside(entropy));
    return sent ? with_channel(model, mean) : j_entropy(model->j, mean);
}

double outer_curve(exit_model *model, double entropy)
{
    if (model->code->shape->accumulator[BIT_SIDE])
        return true_curve(model, BIT_SIDE, strictly_inside(entropy));
    const side_profile *bits = &model->code->sides[BIT_SIDE];
    double outgoing = 0;
    for (int i = 0; i < bits->count; i++)
        outgoing += bits->shares[i].edges * bit_curve(model, bits->shares[i].degree, entropy);
    return outgoing * (1 - model->code->pilot_edges);
}
