#include "api/reading.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "api/hints.h"
#include "design/bits.h"
#include "ensemble/evolution.h"
#include "formula/compare.h"
#include "formula/polynomial_text.h"
#include "io/certificate_file.h"
#include "io/ensemble_file.h"
#include "layout/distribution.h"
#include "noisy/reading.h"
#include "noisy/table.h"
#include "report/design.h"
#include "report/modulated.h"
#include "report/trace.h"
#include "search/classical.h"
#include "search/shape.h"

enum {
    MAX_INNER_ITERATIONS = 100,
    LEAST_SHAPE_ORDER = 1024,
    PLOTTED_ITERATIONS = 20000,
    PLOTTED_BY_TYPES = 3000
};

static const double FINEST_TOLERANCE = 1e-7;

/* A family's rho is a formula, so a pasted table becomes one. */
static lac_status read_family_rho(family_options *result, const call *in)
{
    text_buffer *format = &in->source->format;
    distribution_request request = {in->context, in->report, format, .view = EDGE_PERSPECTIVE};
    TRY(read_distribution_hints(&request.hints, in->options));
    /* Each run of a sweep reads it again. */
    format->length = 0;
    fmpq_poly_t edges;
    fmpq_poly_init(edges);
    const char *text = result->request.rho;
    lac_status status = distribution_parse(&request, edges, NULL, CHECK_SIDE, text);
    if (status == LAC_OK)
        result->request.rho = result->rho = polynomial_text(edges);
    else if (distribution_is_tabular(text))
        context_add_place(in->context, "--rho");
    else
        status = LAC_OK;
    fmpq_poly_clear(edges);
    return status;
}

lac_status family_options_init(family_options *result, const call *in)
{
    const lac_options *options = in->options;
    size_t count = 0;
    *result = (family_options){.lets = option_texts(options, "let", &count)};
    result->request = (family_request){.name = option_text(options, "family"),
                                       .channel = option_text(options, "channel"),
                                       .degree = option_text(options, "degree"),
                                       .alpha = option_text(options, "alpha"),
                                       .shape = option_text(options, "shape"),
                                       .b = option_text(options, "b"),
                                       .rho = option_text(options, "rho"),
                                       .puncture = option_text(options, "puncture"),
                                       .formula = option_text(options, "formula"),
                                       .lets = result->lets,
                                       .let_count = count};
    const classical_kind classical = classical_named(result->request.name);
    if (classical != NOT_CLASSICAL)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "%s is a sequence of finite ensembles, for construct; its series is that of "
                    "ldpc-check-%s on bec",
                    classical_name(classical), classical == HEAVY_TAIL ? "poisson" : "regular");
    return result->request.rho != NULL ? read_family_rho(result, in) : LAC_OK;
}

void family_options_clear(family_options *given)
{
    flint_free((void *)given->lets);
    flint_free(given->rho);
    flint_free(given->shape);
}

lac_status family_options_choose_shape(family_options *given, const call *in, slong order)
{
    if (!shape_is_open(&given->request))
        return LAC_OK;
    shape_choice found;
    TRY(shape_find(&found, in->context, &given->request, FLINT_MAX(order, LEAST_SHAPE_ORDER)));
    flint_free(given->shape);
    given->request.shape = given->shape = found.text;
    add_line(in->report, "notes",
             "K = %s is the largest shape that was found to have no negative coefficient to order "
             "%ld; %s",
             found.text, found.order,
             found.is_greatest ? "none larger is tried, and their limit is ldpc-check-poisson"
                               : "K - 1 is chosen to three digits");
    return LAC_OK;
}

lac_status read_rate(const call *in, fmpq_t rate)
{
    TRY(option_rational(in->options, "rate", rate));
    if (!option_given(in->options, "rate") || (fmpq_sgn(rate) > 0 && fmpq_cmp_si(rate, 1) < 0))
        return LAC_OK;
    return FAIL(in->context, LAC_BAD_INPUT, "--rate must be strictly between 0 and 1");
}

lac_status read_rough_rate(const call *in, double *rate)
{
    fmpq_t exact;
    fmpq_init(exact);
    const lac_status status = read_rate(in, exact);
    *rate = fmpq_get_d(exact);
    fmpq_clear(exact);
    return status;
}

lac_status read_parameter_range(const call *in, fmpq_t low, fmpq_t high)
{
    char *name = NULL;
    lac_status status = option_range(in->options, "vary", &name, low, high);
    if (status == LAC_OK && strcmp(name, "t") != 0)
        status = FAIL(in->context, LAC_BAD_INPUT, "--vary: the noise level is called t");
    flint_free(name);
    return status;
}

lac_status read_noisy_channel(const call *in, noisy_channel *result, const fmpq *rate)
{
    TRY(noisy_from_spec(result, in->graph, in->channel, rate));
    if (in->channel->facts->group == TABLE_CHANNELS)
        table_note_titles(in->report, in->context->shared_text);
    if (!option_given(in->options, "vary"))
        return LAC_OK;
    fmpq_t low, high;
    fmpq_init(low);
    fmpq_init(high);
    lac_status status = read_parameter_range(in, low, high);
    if (status == LAC_OK)
        status = table_set_range(result, fmpq_get_d(low), fmpq_get_d(high));
    fmpq_clear(high);
    fmpq_clear(low);
    return status;
}

lac_status read_tolerance(const call *in, tolerance *asked)
{
    const char *text = option_text(in->options, "tolerance");
    const size_t length = strlen(text);
    const bool in_decibels = length > 2 && strcasecmp(text + length - 2, "dB") == 0;
    char *number = text_trimmed(text, length - (in_decibels ? 2 : 0));
    fmpq_t value;
    fmpq_init(value);
    lac_status status = number_parse(in->context, value, number);
    *asked = (tolerance){fmpq_get_d(value) * (in_decibels ? M_LN10 / 20 : 1), in_decibels};
    if (status == LAC_OK && in_decibels && !in->channel->facts->is_gaussian)
        status = FAIL(in->context, LAC_BAD_INPUT, "decibels are for awgn");
    if (status == LAC_OK && !(asked->width >= 0.999 * FINEST_TOLERANCE && asked->width <= 0.5))
        status = FAIL(in->context, LAC_BAD_INPUT, "it must be from 1e-7 to 0.5 in the noise level");
    if (status != LAC_OK)
        context_add_place(in->context, "--tolerance");
    fmpq_clear(value);
    flint_free(number);
    return status;
}

lac_status read_target(const call *in, double *target)
{
    fmpq_t exact;
    fmpq_init(exact);
    const lac_status status = option_rational(in->options, "target", exact);
    *target = fmpq_get_d(exact);
    fmpq_clear(exact);
    if (status != LAC_OK || !option_given(in->options, "target") ||
        (*target > 0.999e-10 && *target <= 0.25))
        return status;
    return FAIL(in->context, LAC_BAD_INPUT, "--target must be from 1e-10 to 0.25");
}

lac_status describe_analysed(const call *in)
{
    if (in->code != NULL)
        return describe_whole_ensemble(in->whole, in->graph, in->code);
    describe_multi_edge(in->report, in->types);
    return LAC_OK;
}

lac_status read_erasure_law(const call *in, llr_law *law)
{
    channel over;
    TRY(channel_from_spec(&over, in->graph, in->channel));
    put_text(in->report, "channel", "%s", in->channel->text);
    *law = law_erasure(constant_approximate(over.f));
    return LAC_OK;
}

lac_status draw_trace(const call *in, const error_trace *trace, const char *name, double parameter)
{
    char *title = text_format("Density evolution at %s = %.6g", name, parameter);
    const lac_status status = draw_error_trace(
        in->context, in->plot, trace, in->types == NULL ? &in->source->degrees : NULL, title,
        in->source->analysed, in->channel->facts->is_bec);
    flint_free(title);
    return status;
}

lac_status draw_evolution(const call *in, const profile *code, const llr_law *law, const char *name,
                          double parameter)
{
    if (in->plot == NULL)
        return LAC_OK;
    error_trace trace;
    lac_status status = error_trace_run(
        &trace, in->context, code, law, in->types != NULL ? in->types->base.positions : 0,
        in->types != NULL && !law_erases(law) ? PLOTTED_BY_TYPES : PLOTTED_ITERATIONS);
    if (status == LAC_OK)
        status = draw_trace(in, &trace, name, parameter);
    error_trace_clear(&trace);
    return status;
}

lac_status draw_below_threshold(const call *in, const noisy_subject *what,
                                const noisy_bracket *found)
{
    const double shown = fmax(found->ends.lower, what->channels.low);
    const llr_law law = noisy_law(&what->channels, shown);
    return draw_evolution(in, &what->code, &law, noisy_parameter_name(&what->channels), shown);
}

lac_status with_noisy_subject(const call *in,
                              lac_status (*body)(const call *in, const noisy_subject *what))
{
    const multi_edge *types = in->types;
    if (types != NULL && types->graph.socket_count > MAX_NOISY_SOCKETS)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "on noisy channels the limit is %d pairs of a type of node and a type of edge, "
                    "and it has %d",
                    MAX_NOISY_SOCKETS, types->graph.socket_count);
    const expr *rate = in->code != NULL ? ensemble_rate(in->graph, in->code)
                                        : multi_edge_rate_in(in->graph, types);
    TRY(expr_status(in->graph, rate));
    noisy_subject what = {in->code,
                          {.types = types != NULL ? &types->graph : NULL},
                          .rate = fmpq_get_d(rate->number),
                          .positions = types != NULL ? types->base.positions : 0};
    TRY(read_noisy_channel(in, &what.channels, rate->number));
    put_text(in->report, "channel", "%s", in->channel->text);
    lac_status status = types == NULL && in->code != NULL
                            ? profile_init(&what.code, in->context, in->code)
                            : LAC_OK;
    if (status == LAC_OK)
        status = read_target(in, &what.code.target);
    if (status == LAC_OK)
        status = body(in, &what);
    profile_clear(&what.code);
    return status;
}

lac_status read_receiver(const call *in, receiver_choice *receiver)
{
    int kind = 0;
    slong iterations = 0;
    TRY(option_choice(in->options, "receiver", RECEIVER_NAMES, &kind));
    TRY(option_integer(in->options, "inner-iterations", 1, MAX_INNER_ITERATIONS, &iterations));
    *receiver = (receiver_choice){(receiver_kind)kind, (int)iterations};
    return kind == TRELLIS_DETECTION
               ? options_exclude(in->options, "inner-iterations", "trellis detection")
               : LAC_OK;
}

lac_status read_modulated_setup(const call *in, modulated_setup *setup)
{
    receiver_choice receiver;
    TRY(read_receiver(in, &receiver));
    TRY(modulated_setup_init(setup, in->context, in->channel, receiver,
                             option_given(in->options, "sorted")));
    put_text(in->report, "channel", "%s", in->channel->text);
    put_measurement(in->report, &setup->how);
    return LAC_OK;
}

lac_status report_modulated_threshold(const call *in, modulated_setup *setup, const ensemble *code,
                                      bool from_limit)
{
    const expr *exact_rate = ensemble_rate(in->graph, code);
    TRY(expr_status(in->graph, exact_rate));
    const double rate = fmpq_get_d(exact_rate->number);
    const double limit = modulated_limit(&setup->modem, rate).value;
    estimate level;
    if (from_limit)
        setup->how.esn0_db = limit + 0.4;
    TRY(modulated_threshold(&level, in->context, setup, code, rate));
    put_modulated_threshold(in->report, &setup->modem, rate, level, limit);
    sweep_mark(in->sweep, "Eb/N0, dB", "threshold",
               level.value + per_bit_offset(&setup->modem, rate));
    sweep_mark(in->sweep, "Eb/N0, dB", "Shannon limit",
               limit + per_bit_offset(&setup->modem, rate));
    return describe_whole_ensemble(in->whole, in->graph, code);
}

lac_status report_verdict(const call *in, const claim *what, const verdict *answer)
{
    const char *path = option_text(in->options, "output");
    const lac_status status = verdict_put(in->report, answer);
    verdict_put_findings(in->report, answer, NULL);
    if (status != LAC_OK && path != NULL)
        add_line(in->report, "notes", "no certificate was written");
    TRY(certificate_write(in->context, what, answer, path));
    return status;
}

void mark_rate(const call *in, const ensemble *code, const channel *over)
{
    if (in->sweep == NULL)
        return;
    sweep_mark(in->sweep, "rate", "ensemble", constant_approximate(ensemble_rate(in->graph, code)));
    sweep_mark(in->sweep, "rate", "capacity", constant_approximate(over->capacity));
}

lac_status refuse_lone_plot(const call *in)
{
    return in->plot != NULL
               ? options_exclude(in->options, "plot", "one channel; give a list or a range")
               : LAC_OK;
}

lac_status read_margin(const call *in, fmpq_t margin)
{
    TRY(option_rational(in->options, "margin", margin));
    if (!option_given(in->options, "margin") || margin_check(in->context, margin) == LAC_OK)
        return LAC_OK;
    context_add_place(in->context, "--margin");
    return LAC_BAD_INPUT;
}

lac_status deliver_ensemble(const call *in, const claim *what, const verdict *answer,
                            const channel *over, const char *origin)
{
    verdict_put_findings(in->report, answer, NULL);
    if (what->margin == NULL)
        TRY(note_lack_of_margin(in->report, what->code, over));
    mark_rate(in, what->code, over);
    TRY(draw_ensemble(in->context, in->plot, what->code, over, what->channel));
    return ensemble_write_claim(in->context, what, origin, option_text(in->options, "output"));
}

lac_status start_design(const call *in, ensemble **result, int *max_degree, int *distinct)
{
    ensemble *code = *result = &in->source->degrees;
    slong degree = 0;
    slong count = 0;
    TRY(structure_find(in->context, &code->shape, option_text(in->options, "structure")));
    TRY(require_one_variable(in->context, code->shape));
    if (code->shape->accumulator[BIT_SIDE] && in->channel->facts->group != ERASURE_CHANNELS)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "the structures to optimize here are ldpc, ira and nsira");
    TRY(option_require(in->options, "max-degree", "30"));
    TRY(option_integer(in->options, "max-degree", 2, MAX_DESIGN_DEGREE, &degree));
    TRY(option_integer(in->options, "distinct", 1, degree, &count));
    *max_degree = (int)degree;
    *distinct = (int)count;
    fmpq_poly_zero(code->edges[BIT_SIDE]);
    fmpq_poly_zero(code->edges[CHECK_SIDE]);
    /* Each run of a sweep reads it again. */
    in->source->format.length = 0;
    if (option_given(in->options, "rho") || option_given(in->options, "grouping"))
        TRY(read_check_side(in->source, code->edges[CHECK_SIDE]));
    return LAC_OK;
}
