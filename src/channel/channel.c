#include "channel/channel.h"

#include "channel/exit_formula.h"
#include "formula/calculus.h"
#include "formula/compare.h"
#include "proof/monotone.h"

/* `unknown` stands in for a probability that is left out, and may be NULL. */
static lac_status bind_parameters(channel *result, scope *names, const scope *outer,
                                  const channel_spec *spec, const char *unknown)
{
    const channel_class *facts = spec->facts;
    const bool is_formula = facts->f == NULL && facts->read_trellis == NULL;
    for (int i = 0; facts->parameters[i] != NULL; i++) {
        const bool is_word = parameter_is_word(facts, i);
        const char *text = spec->values[i] == NULL && facts->by_probability && !is_word
                               ? unknown
                               : spec->values[i];
        if ((text == NULL || *text == '\0') && (!is_word || i == 0))
            return FAIL(expr_graph_context(names->graph), LAC_BAD_INPUT, "%s takes %s, as in %s",
                        facts->name,
                        is_formula                     ? "a formula"
                        : facts->parameters[1] == NULL ? "one number"
                        : facts->read_trellis == NULL  ? "a number for each parameter"
                        : i == 0                       ? "its trellis first"
                                                       : "an erasure probability",
                        facts->example);
        if (is_word)
            continue;
        const expr *value =
            is_formula ? scope_parse(outer, text) : scope_parse_constant(outer, text);
        TRY(expr_status(names->graph, scope_bind(names, facts->parameters[i], text, value)));
        result->parameter = result->parameter == NULL ? value : result->parameter;
    }
    return LAC_OK;
}

static lac_status read_machine(channel *result, lac_context *context, const channel_spec *spec)
{
    const channel_class *facts = spec->facts;
    if (facts->read_trellis != NULL)
        return facts->read_trellis(&result->machine, context, spec->values[0],
                                   spec_value(spec, "precoder"));
    return facts->response != NULL
               ? trellis_of_response(&result->machine, context, facts->response, facts->precoder)
               : LAC_OK;
}

static lac_status derive_exit_function(channel *result)
{
    expr_graph *graph = result->parameter->graph;
    const trellis_exit *function = NULL;
    if (!result->parameter->has_parameter)
        TRY(constant_require(graph, result->parameter, CLOSED_UNIT, "the erasure probability"));
    TRY(trellis_exit_find(&function, expr_graph_context(graph), &result->machine));
    result->is_detector_limited = !function->is_optimal;
    result->f = trellis_exit_formula(function, result->parameter);
    return expr_status(graph, result->f);
}

static lac_status check_channel(const channel *candidate)
{
    expr_graph *graph = candidate->f->graph;
    lac_context *context = expr_graph_context(graph);
    if (candidate->facts->by_probability)
        return constant_require(graph, candidate->parameter, CLOSED_UNIT,
                                "the erasure probability");
    const lac_status status = prove_nondecreasing(candidate->f);
    if (status != LAC_OK)
        return FAIL(context, status == LAC_REFUTED ? LAC_BAD_INPUT : status,
                    "an EXIT function is nondecreasing from [0, 1] into [0, 1], but %s",
                    lac_context_error(context));
    TRY(constant_require(graph, expr_compose(candidate->f, expr_integer(graph, 0)), CLOSED_UNIT,
                         "the EXIT function at 0"));
    return constant_require(graph, expr_compose(candidate->f, expr_integer(graph, 1)), CLOSED_UNIT,
                            "the EXIT function at 1");
}

static lac_status define_functions(channel *result, scope *names)
{
    const channel_class *entry = result->facts;
    expr_graph *graph = names->graph;
    if (entry->read_trellis != NULL) {
        TRY(derive_exit_function(result));
        scope_bind(names, "f", "the EXIT function of the trellis", result->f);
    } else {
        result->f = entry->f != NULL ? scope_define(names, "f", "%s", entry->f) : result->parameter;
    }
    TRY(expr_status(graph, result->f));
    if (!result->f->has_parameter)
        TRY(check_channel(result));
    result->F = scope_define(names, "F", "%s", entry->F);
    result->capacity = expr_one_minus(expr_compose(result->F, expr_integer(graph, 1)));
    TRY(expr_status(graph, result->capacity));
    /* A constant f has no memory, and the general G would divide by its slope. */
    result->G = scope_define(names, "G", "%s", result->f->has_x ? entry->G : "x");
    return expr_status(graph, result->G);
}

static lac_status define_channel(channel *result, scope *names, const scope *outer,
                                 const channel_spec *spec, const char *unknown)
{
    lac_context *context = expr_graph_context(names->graph);
    *result = (channel){.facts = spec->facts};
    lac_status status = spec_require_single(spec, context, ERASURE_CHANNELS);
    if (status == LAC_OK)
        status = bind_parameters(result, names, outer, spec, unknown);
    if (status == LAC_OK)
        status = read_machine(result, context, spec);
    if (status == LAC_OK)
        status = define_functions(result, names);
    return spec_blame(spec, context, status);
}

lac_status channel_define(channel *result, scope *names, const scope *outer,
                          const channel_spec *spec)
{
    return define_channel(result, names, outer, spec, NULL);
}

lac_status channel_from_spec(channel *result, expr_graph *graph, const channel_spec *spec)
{
    scope names;
    scope_init(&names, graph);
    const lac_status status = channel_define(result, &names, &(scope){.graph = graph}, spec);
    scope_clear(&names);
    return status;
}

lac_status channel_family_from_spec(channel *result, expr_graph *graph, const channel_spec *spec)
{
    scope outer, names;
    scope_init(&outer, graph);
    scope_init(&names, graph);
    scope_bind(&outer, "t", "t", expr_leaf(graph, OP_PARAMETER));
    lac_status status = define_channel(result, &names, &outer, spec, "t");
    if (status == LAC_OK && (!result->f->has_parameter || (result->facts->by_probability &&
                                                           result->parameter->op != OP_PARAMETER)))
        status = FAIL(expr_graph_context(graph), LAC_BAD_INPUT,
                      "channel '%.60s': the noise level is the unknown here; give bec, dec or pdec "
                      "alone, or put t in its place, as in linear:0.2,t or isi:1-D,eps=t",
                      spec->text);
    scope_clear(&names);
    scope_clear(&outer);
    return status;
}

static lac_status substitute_parameter(channel *result, const channel *channels, const expr *t)
{
    expr_graph *graph = channels->f->graph;
    result->parameter = expr_at_parameter(channels->parameter, t);
    TRY(expr_status(graph, result->parameter));
    if (channels->facts->read_trellis != NULL) {
        /* Afresh, since factors may cancel at this t. */
        TRY(derive_exit_function(result));
        result->F = expr_integral(result->f, expr_leaf(graph, OP_X));
        result->capacity = expr_one_minus(expr_compose(result->F, expr_integer(graph, 1)));
    } else {
        result->f = expr_at_parameter(channels->f, t);
        result->F = expr_at_parameter(channels->F, t);
        result->capacity = expr_at_parameter(channels->capacity, t);
    }
    const bool is_built = result->f != NULL && result->F != NULL && result->capacity != NULL;
    return is_built ? check_channel(result) : expr_status(graph, NULL);
}

lac_status channel_at(channel *result, const channel *channels, const expr *t)
{
    *result = (channel){.facts = channels->facts, .machine = channels->machine};
    const lac_status status = substitute_parameter(result, channels, t);
    if (status != LAC_OK && t != NULL)
        context_add_place(expr_graph_context(t->graph), "at t = %.12g", constant_approximate(t));
    return status;
}

/* As f rises with t, it stays in [0, 1] if it does so at both ends. If it is affine in t, it is a
 * mixture of those two, and so rises with x as they do. */
lac_status prove_worsening(const channel *channels, const expr *low, const expr *high)
{
    channel end;
    TRY(channel_at(&end, channels, low));
    TRY(channel_at(&end, channels, high));
    if (channels->facts->by_probability)
        return LAC_OK;
    TRY(prove_nondecreasing_throughout(channels->f, OP_PARAMETER, low, high));
    const expr *slope = expr_derivative(channels->f, OP_PARAMETER);
    if (!channels->f->has_x || (slope != NULL && !slope->has_parameter))
        return LAC_OK;
    return prove_nondecreasing_throughout(channels->f, OP_X, low, high);
}
