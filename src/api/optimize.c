#include <strings.h>

#include "api/describe.h"
#include "api/modulated.h"
#include "api/noisy.h"
#include "api/pictures.h"
#include "design/bits.h"
#include "design/checks.h"
#include "design/dual.h"
#include "formula/compare.h"
#include "io/certificate_file.h"
#include "io/ensemble_file.h"

static lac_status put_optimality(const call *in, const bit_design *design)
{
    if (design->over->f->has_x) {
        add_line(in->report, "notes",
                 "on a channel with memory the problem is not linear, so this "
                 "design is not claimed to be the best");
        return LAC_OK;
    }
    dual_bound bound;
    lac_status status = dual_bound_find(&bound, design, option_text(in->options, "channel"));
    if (status == LAC_OK) {
        verdict_put_findings(in->report, bound.answer, NULL);
        verdict_put_note(in->report, bound.answer);
        status = certificate_write(in->context, &bound.what, bound.answer,
                                   option_text(in->options, "bound-output"));
    }
    dual_bound_clear(&bound);
    return status;
}

static lac_status finish_design(const call *in, bit_design *design)
{
    const ensemble *code = design->code;
    expr_graph *graph = design->over->f->graph;
    const char *channel_text = option_text(in->options, "channel");
    TRY(bit_design_sketch(design));
    verdict *answer = NULL;
    lac_status status = bit_design_finish(&answer, design, channel_text);
    if (status == LAC_OK)
        status = verdict_put(in->report, answer);
    verdict_free(answer);
    TRY(status);
    if (ensemble_complexity(graph, code) == NULL)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "the best design on these degrees has no positive rate");

    put_text(in->report, "channel", "%s", channel_text);
    TRY(describe_ensemble(in->report, graph, code));
    TRY(put_optimality(in, design));
    TRY(describe_gap(in->report, code, design->over));
    describe_distributions(in, code);
    TRY(draw_ensemble(in, code, design->over, channel_text));
    return ensemble_write(in->context, code, channel_text, "linear programming",
                          option_text(in->options, "output"));
}

typedef struct {
    ensemble *code;
    const channel *over;
    int max_degree;
} sketch;

static lac_status sketch_bits(void *data, double *bits_per_edge)
{
    const sketch *task = data;
    bit_design *design = NULL;
    TRY(bit_design_new(&design, task->code, task->over, task->max_degree));
    const lac_status status = bit_design_sketch(design);
    for (int i = 1; i <= task->max_degree; i++)
        *bits_per_edge += design->lambda[i] / i;
    bit_design_free(design);
    return status;
}

static lac_status optimize(const call *in, ensemble *code, expr_graph *graph)
{
    const lac_options *options = in->options;
    const char *name = option_text(options, "structure");
    const char *method = option_text(options, "method");
    slong max_degree = 0;
    channel over;
    TRY(structure_find(in->context, &code->shape, name != NULL ? name : "ldpc"));
    TRY(require_one_variable(in->context, code->shape));
    if (code->shape->accumulator[BIT_SIDE])
        return FAIL(in->context, LAC_BAD_INPUT,
                    "the structures to optimize are ldpc, ira and nsira");

    TRY(option_require(in->context, options, "max-degree", "30"));
    TRY(option_integer(in->context, options, "max-degree", 2, MAX_DESIGN_DEGREE, &max_degree));
    if (channel_is_modulated(option_text(options, "channel")) ||
        channel_is_noisy(option_text(options, "channel")))
        TRY(options_exclude(in->context, options, "bound-output",
                            "a noisy channel, where there is no rate bound"));
    if (channel_is_modulated(option_text(options, "channel")))
        return modulated_optimize_operation(in, code, graph, (int)max_degree);
    TRY(options_exclude(in->context, in->options, MEASUREMENT_OPTIONS,
                        "a channel with no modulation"));
    if (channel_is_noisy(option_text(options, "channel")))
        return noisy_optimize_operation(in, code, graph, (int)max_degree);
    TRY(options_exclude(in->context, options, "rate distinct tolerance vary",
                        "an erasure channel"));
    if (method != NULL && strcasecmp(method, "lp") != 0)
        return FAIL(in->context, LAC_BAD_INPUT, "--method: on erasure channels the method is lp");
    TRY(read_channel(&over, graph, option_text(options, "channel")));
    TRY(constant_require(graph, over.capacity, OPEN_UNIT, "the channel's capacity"));
    if (over.f->has_x)
        TRY(options_exclude(in->context, options, "bound-output",
                            "a channel with memory, where there is no rate bound"));
    if (option_given(options, "rho") || option_given(options, "grouping"))
        TRY(read_distribution(in, code->edges[CHECK_SIDE], CHECK_SIDE));
    else
        TRY(search_check_side(
            code, &(check_rater){in->context, sketch_bits, &(sketch){code, &over, (int)max_degree}},
            (int)max_degree, false));
    bit_design *design = NULL;
    TRY(bit_design_new(&design, code, &over, (int)max_degree));
    const lac_status status = finish_design(in, design);
    bit_design_free(design);
    return status;
}

static lac_status run_optimize(const call *in)
{
    ensemble code;
    ensemble_init(&code);
    expr_graph *graph = expr_graph_new(in->context);
    const lac_status status = optimize(in, &code, graph);
    expr_graph_free(graph);
    ensemble_clear(&code);
    return status;
}

lac_status lac_optimize(lac_context *context, const lac_options *options, lac_report **report)
{
    return run_operation(context, options, report, OPTIMIZE_OPTIONS, run_optimize);
}
