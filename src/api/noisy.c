#include "api/noisy.h"

#include <math.h>

#include "core/limits.h"
#include "formula/compare.h"
#include "noisy/table.h"
#include "reading/shared_file.h"

static lac_status read_table_range(const call *in, noisy_channel *scale)
{
    if (scale->kind != NOISY_TABLE)
        return options_exclude(in->context, in->options, "vary", "this channel");
    if (!option_given(in->options, "vary"))
        return LAC_OK;
    fmpq_t low, high;
    fmpq_init(low);
    fmpq_init(high);
    lac_status status = read_level_range(in, low, high);
    if (status == LAC_OK)
        status = table_set_range(scale, fmpq_get_d(low), fmpq_get_d(high));
    fmpq_clear(high);
    fmpq_clear(low);
    return status;
}

lac_status read_noisy_channel(const call *in, noisy_channel *result, expr_graph *graph,
                              const char *text, const fmpq *rate)
{
    char *path = noisy_table_path(text);
    const char *table = NULL;
    lac_status status = path != NULL
                            ? shared_file_read(in->context, &table, path, MAX_CHANNEL_TABLE_BYTES)
                            : LAC_OK;
    if (status == LAC_OK)
        status = noisy_parse(result, graph, text, table, rate);
    flint_free(path);
    TRY(status);
    return read_table_range(in, result);
}

lac_status require_level(const call *in, double *level, const noisy_channel *scale)
{
    static const char *const EXAMPLES[] = {[NOISY_AWGN] = "awgn:sigma=0.9",
                                           [NOISY_BSC] = "bsc:0.1",
                                           [NOISY_TABLE] = "table:FILE,t=0.1"};
    if (scale->level == NULL)
        return FAIL(in->context, LAC_BAD_INPUT, "the channel needs its noise level, as in %s",
                    EXAMPLES[scale->kind]);
    *level = constant_approximate(scale->level);
    return LAC_OK;
}

void put_level(json_t *report, const noisy_channel *scale, double level, double rate)
{
    put_estimate(report, noisy_level_name(scale), level);
    if (scale->kind == NOISY_AWGN)
        put_estimate(report, "esn0_db", decibels_of_sigma(level));
    if (scale->kind == NOISY_AWGN && rate > 0)
        put_estimate(report, "ebn0_db", decibels_of_sigma(level) - 10 * log10(rate));
}

void put_distance(json_t *report, const noisy_channel *scale, double level, double rate)
{
    const double limit = noisy_shannon_limit(scale, rate);
    put_estimate(report, "shannon_limit", limit);
    put_estimate(report, "gap_level", limit - level);
    if (scale->kind == NOISY_AWGN)
        put_estimate(report, "gap_db", decibels_of_sigma(level) - decibels_of_sigma(limit));
}

lac_status with_noisy_subject(const call *in, const ensemble *code, const char *channel_text,
                              expr_graph *graph,
                              lac_status (*body)(const call *in, const noisy_subject *what))
{
    const expr *rate = ensemble_rate(graph, code);
    TRY(expr_status(graph, rate));
    noisy_subject what = {.exact = code, .rate = fmpq_get_d(rate->number)};
    TRY(read_noisy_channel(in, &what.scale, graph, channel_text, rate->number));
    put_text(in->report, "channel", "%s", channel_text);
    lac_status status = profile_init(&what.code, in->context, code);
    if (status == LAC_OK)
        status = body(in, &what);
    profile_clear(&what.code);
    return status;
}
