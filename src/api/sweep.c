#include "api/sweep.h"

#include <math.h>
#include <string.h>

#include "api/noisy.h"
#include "core/decimal.h"
#include "core/text.h"
#include "formula/ball.h"
#include "formula/compare.h"

enum {
    MOST_POINTS = 1000,
    FLAWLESS_MEAN = 10000 /* of a log-likelihood ratio that no noise can turn */
};

char *sweep_text(const channel_sweep *sweep, size_t index)
{
    if (sweep->values.count == 0)
        return text_copy(sweep->prefix);
    char *value = decimal_or_fraction(sweep->values.values + index);
    char *text = text_format("%s%s", sweep->prefix, value);
    flint_free(value);
    return text;
}

void point_from_channel(channel_point *point, const channel *over)
{
    point->model = !over->f->has_x              ? MEMORYLESS
                   : over->kind == CHANNEL_DEC  ? DICODE
                   : over->kind == CHANNEL_PDEC ? PRECODED_DICODE
                                                : BLOCK_CODES;
    if (point->model != BLOCK_CODES) {
        point->erasure =
            constant_approximate(point->model == MEMORYLESS ? over->f : over->parameter);
        point->law = law_erasure(point->erasure);
        return;
    }
    arb_t value;
    arb_init(value);
    for (int i = 0; i < EXIT_SAMPLES; i++) {
        /* A ball cannot be evaluated at a root's branch point, which may be at either end. */
        arb_set_d(value, fmin(fmax(i / (EXIT_SAMPLES - 1.0), 1e-15), 1 - 1e-15));
        ball_value(value, over->f, value, NULL, DEFAULT_PRECISION);
        point->exit_function[i] = ball_midpoint(value);
    }
    arb_clear(value);
}

static lac_status read_point(channel_point *point, const call *in, expr_graph *graph,
                             const char *text, const fmpq_t rate)
{
    if (channel_has_blocks(text)) {
        point->model = FADING;
        TRY(fading_parse(&point->fading, in->context, text));
        TRY(fading_set_rate(&point->fading, in->context, fmpq_get_d(rate)));
        point->law = point->fading.erases ? law_gaussian(FLAWLESS_MEAN)
                                          : law_gaussian(4 * point->fading.snr);
        return LAC_OK;
    }
    if (channel_is_modulated(text)) {
        point->model = MODULATED;
        TRY(modulation_parse(&point->modem, in->context, text));
        return modulation_level(&point->esn0_db, in->context, &point->modem, fmpq_get_d(rate));
    }
    if (!channel_is_noisy(text)) {
        channel over;
        TRY(read_channel(&over, graph, text));
        point_from_channel(point, &over);
        return LAC_OK;
    }
    noisy_channel scale;
    double level = 0;
    TRY(read_noisy_channel(in, &scale, graph, text, rate));
    TRY(require_level(in, &level, &scale));
    point->law = noisy_law(&scale, level);
    return LAC_OK;
}

/* A range has the last two colons of three or more. What comes before a value is a colon, a comma
 * or an equals sign. */
static lac_status split_text(channel_sweep *sweep, lac_context *context, const char *text)
{
    const char *arguments = strchr(text, ':');
    const char *range = arguments != NULL ? strchr(arguments + 1, ':') : NULL;
    const char *value = range != NULL ? range : text + strlen(text);
    while (value > text && strchr(":,=", value[-1]) == NULL)
        value--;
    /* A modulation's last setting may be a labeling, whose digits are no number. */
    const bool is_kept = range == NULL && channel_is_modulated(text);
    const lac_status status =
        is_kept ? LAC_BAD_INPUT : sequence_parse(context, &sweep->values, value, MOST_POINTS);
    sweep->prefix = text_trimmed(text, status == LAC_OK ? (size_t)(value - text) : strlen(text));
    sweep->count = FLINT_MAX(sweep->values.count, 1);
    if (status == LAC_OK || range == NULL)
        return LAC_OK;
    context_add_place(context, "channel '%.60s'", text);
    return status;
}

lac_status sweep_init(channel_sweep *sweep, const call *in, const char *text, const fmpq_t rate)
{
    *sweep = (channel_sweep){.erases = !channel_is_noisy(text) && !channel_is_modulated(text)};
    if (text == NULL)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "--channel is missing, as in --channel awgn:ebn0=1:0.5:3");
    TRY(split_text(sweep, in->context, text));
    sweep->points = flint_calloc(sweep->count, sizeof(channel_point));
    lac_status status = LAC_OK;
    for (size_t i = 0; i < sweep->count && status == LAC_OK; i++) {
        char *one = sweep_text(sweep, i);
        expr_graph *graph = expr_graph_new(in->context);
        sweep->points[i].index = (uint32_t)i;
        status = read_point(&sweep->points[i], in, graph, one, rate);
        expr_graph_free(graph);
        flint_free(one);
        if (status == LAC_OK && sweep->points[i].fading.blocks != sweep->points->fading.blocks)
            status = FAIL(in->context, LAC_BAD_INPUT, "the number of blocks cannot be a range");
    }
    if (sweep->points->model == FADING)
        sweep->erases = sweep->points->fading.erases;
    return status;
}

int sweep_count_blocks(lac_context *context, const char *text)
{
    channel_sweep sweep = {0};
    block_channel fading = {0};
    if (channel_has_blocks(text) && split_text(&sweep, context, text) == LAC_OK) {
        char *first = sweep_text(&sweep, 0);
        fading_parse(&fading, context, first);
        flint_free(first);
    }
    sweep_clear(&sweep);
    return fading.blocks;
}

void sweep_clear(channel_sweep *sweep)
{
    flint_free(sweep->points);
    sequence_clear(&sweep->values);
    flint_free(sweep->prefix);
}

const char *fading_axis(const block_channel *fading)
{
    return fading->erases             ? "erasure probability"
           : fading->level.is_per_bit ? "Eb/N0, dB"
                                      : "Es/N0, dB";
}
