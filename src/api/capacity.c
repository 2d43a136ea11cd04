#include <string.h>

#include "api/describe.h"
#include "api/modulated.h"
#include "api/noisy.h"
#include "formula/calculus.h"
#include "formula/exact.h"
#include "search/level.h"

static lac_status report_channel(const call *in, scope *names, slong digits)
{
    expr_graph *graph = names->graph;
    channel over;
    TRY(channel_parse(&over, names, &(scope){.graph = graph}, option_text(in->options, "channel")));
    TRY(put_constant(in->report, "capacity", graph, over.capacity, digits));
    fmpq_t exact;
    fmpq_init(exact);
    if (exact_constant(exact, over.capacity))
        put_rational(in->report, "exact", exact);
    fmpq_clear(exact);
    TRY(put_constant(in->report, "exit_at_0", graph, expr_compose(over.f, expr_integer(graph, 0)),
                     digits));
    TRY(put_constant(in->report, "exit_at_1", graph, expr_compose(over.f, expr_integer(graph, 1)),
                     digits));
    put_definitions(in->report, names);
    return LAC_OK;
}

static lac_status report_limit(const call *in, expr_graph *graph, slong digits)
{
    level_scale scale;
    level_scale_init(&scale, digits);
    fmpq_t rate, below, above;
    fmpq_init(rate);
    fmpq_init(below);
    fmpq_init(above);
    lac_status status = read_rate(in, rate);
    if (status == LAC_OK)
        status = level_scale_load(&scale, graph, option_text(in->options, "channel"), true);
    if (status == LAC_OK)
        status = level_of_capacity(below, above, &scale, rate);
    if (status == LAC_OK) {
        put_rational(in->report, "rate", rate);
        put_between(in->report, "limit", below, above);
    }
    fmpq_clear(above);
    fmpq_clear(below);
    fmpq_clear(rate);
    level_scale_clear(&scale);
    return status;
}

static lac_status erasure_capacity(const call *in, expr_graph *graph, slong digits)
{
    const char *text = option_text(in->options, "channel");
    scope names;
    scope_init(&names, graph);
    lac_status status = report_channel(in, &names, digits);
    if (option_given(in->options, "rate")) {
        /* With a rate the level is the unknown, and may be left out. */
        channel scale;
        const bool is_scale =
            status == LAC_BAD_INPUT &&
            (strchr(text, ':') == NULL || strchr(strchr(text, ':'), 't') != NULL) &&
            channel_parse_scale(&scale, graph, text, false) == LAC_OK;
        if (status == LAC_OK || is_scale)
            status = report_limit(in, graph, digits);
    }
    scope_clear(&names);
    return status;
}

static lac_status run_capacity(const call *in)
{
    slong digits = 20;
    TRY(option_require(in->context, in->options, "channel", "dec:2/3"));
    TRY(option_integer(in->context, in->options, "digits", 1, MAX_LEVEL_DIGITS, &digits));
    const char *text = option_text(in->options, "channel");
    put_text(in->report, "channel", "%s", text);
    if (channel_is_modulated(text))
        return modulated_capacity_operation(in);
    expr_graph *graph = expr_graph_new(in->context);
    const lac_status status = channel_is_noisy(text) ? noisy_capacity_operation(in, graph, digits)
                                                     : erasure_capacity(in, graph, digits);
    expr_graph_free(graph);
    return status;
}

lac_status lac_capacity(lac_context *context, const lac_options *options, lac_report **report)
{
    return run_operation(context, options, report, CAPACITY_OPTIONS, run_capacity);
}
