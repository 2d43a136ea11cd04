#include "channel/channel.h"

#include <string.h>

#include "core/text.h"
#include "formula/calculus.h"
#include "formula/compare.h"
#include "proof/monotone.h"

#define ERASURE_CHANNELS                                                                           \
    "the erasure channels are bec:P, dec:EPS, pdec:EPS, linear:A,B and gec:FORMULA"

/* Equations (3), (4), (31) and (32), and Appendix C. */
static const channel_class CLASSES[] = {
    [CHANNEL_BEC] = {"bec",
                     {"p"},
                     "bec:1/2",
                     "p",
                     "p*x",
                     "x",
                     .by_probability = true,
                     .has_floor = true,
                     .gamma = "0"},
    [CHANNEL_DEC] = {"dec",
                     {"eps"},
                     "dec:2/3",
                     "4*eps^2/(2 - (1 - eps)*x)^2",
                     "2*eps^2*x/(2 - (1 - eps)*x)",
                     "2*x/(1 + eps + (1 - eps)*x)",
                     .by_probability = true,
                     .has_floor = true,
                     .gamma = "(1 - eps)/(1 + eps)"},
    [CHANNEL_PDEC] = {"pdec",
                      {"eps"},
                      "pdec:2/3",
                      "eps*(1 - ((1 - eps)/(1 - eps + 2*eps*x))^2)",
                      "2*eps^2*x^2/(1 - eps + 2*eps*x)",
                      "(eps*x + sqrt(x*(1 - eps^2 + eps^2*x)))/(1 + eps)",
                      .by_probability = true,
                      .gamma = "eps^2/(1 - eps^2)",
                      .has_root = true},
    [CHANNEL_LINEAR] = {"linear",
                        {"a", "b"},
                        "linear:0.2,0.5",
                        "a*x + b",
                        "a*x^2/2 + b*x",
                        "(sqrt(b^2 + a*(a + 2*b)*x) - b)/a",
                        .gamma = "a*(a + 2*b)/b^2"},
    [CHANNEL_GEC] =
        {"gec", {"f"}, "'gec:0.3+0.2*x^2'", .F = "integral(f)", .G = "inverse(F, F(1)*x)"},
};

static lac_status refuse_class(lac_context *context, const char *text)
{
    static const struct {
        const char *names[5], *reason;
    } OTHERS[] = {
        {{"block-fading", "block-erasure"}, "channels with blocks are for outage and simulate"},
        {{"bpsk", "qpsk", "8psk", "mimo"},
         "modulated channels are for capacity, threshold, exit, optimize and simulate"},
        {{"awgn", "bsc", "table"},
         "proofs and families are for erasures only, and " ERASURE_CHANNELS},
    };
    for (size_t i = 0; i < COUNT_OF(OTHERS); i++)
        for (const char *const *name = OTHERS[i].names; *name != NULL; name++)
            if (text_starts_with_word(text, *name, ":"))
                return FAIL(context, LAC_BAD_INPUT, "%s", OTHERS[i].reason);
    return FAIL(context, LAC_BAD_INPUT,
                "unknown; " ERASURE_CHANNELS ", and the noisy ones bsc, awgn, table, bpsk, qpsk, "
                                             "8psk, mimo, block-fading and block-erasure");
}

static lac_status find_class(lac_context *context, channel *result, const char *text)
{
    for (size_t i = 0; i < COUNT_OF(CLASSES); i++) {
        *result = (channel){.kind = (channel_kind)i, .facts = &CLASSES[i]};
        if (text_starts_with_word(text, CLASSES[i].name, ":"))
            return LAC_OK;
    }
    return refuse_class(context, text);
}

static size_t first_argument_length(const char *text)
{
    size_t length = 0;
    for (int depth = 0; text[length] != '\0' && (text[length] != ',' || depth > 0); length++)
        depth += text[length] == '(' ? 1 : text[length] == ')' ? -1 : 0;
    return length;
}

static lac_status bind_parameters(channel *result, scope *names, const scope *outer,
                                  const char *arguments)
{
    const channel_class *entry = result->facts;
    const size_t count = entry->parameters[1] != NULL ? 2 : 1;
    for (size_t i = 0; i < count; i++) {
        const size_t length = first_argument_length(arguments);
        if (length == 0 || (arguments[length] == ',') != (i + 1 < count))
            return FAIL(expr_graph_context(names->graph), LAC_BAD_INPUT, "%s takes %s, as in %s",
                        entry->name,
                        count == 2         ? "two numbers"
                        : entry->f != NULL ? "one number"
                                           : "a formula",
                        entry->example);
        char *text = text_trimmed(arguments, length);
        const expr *value =
            entry->f != NULL ? scope_parse_constant(outer, text) : scope_parse(outer, text);
        scope_bind(names, entry->parameters[i], text, value);
        flint_free(text);
        TRY(expr_status(names->graph, value));
        result->parameter = i == 0 ? value : result->parameter;
        arguments += length + 1;
    }
    return LAC_OK;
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
    result->f = entry->f != NULL ? scope_define(names, "f", "%s", entry->f) : result->parameter;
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

/* `unknown` stands in for a probability that is left out, and may be NULL. */
static lac_status read_any(channel *result, scope *names, const scope *outer, const char *text,
                           const char *unknown)
{
    lac_context *context = expr_graph_context(names->graph);
    const char *arguments = text_after(text, ':');
    lac_status status = find_class(context, result, text);
    if (unknown != NULL && *arguments == '\0' && result->facts->by_probability)
        arguments = unknown;
    if (status == LAC_OK)
        status = bind_parameters(result, names, outer, arguments);
    if (status == LAC_OK)
        status = define_functions(result, names);
    if (status != LAC_OK)
        context_add_place(context, "channel '%.60s'", text);
    return status;
}

lac_status channel_parse(channel *result, scope *names, const scope *outer, const char *text)
{
    return read_any(result, names, outer, text, NULL);
}

lac_status read_channel(channel *result, expr_graph *graph, const char *text)
{
    if (text == NULL)
        return FAIL(expr_graph_context(graph), LAC_BAD_INPUT,
                    "--channel is missing, as in --channel bec:1/2");
    scope names;
    scope_init(&names, graph);
    const lac_status status = channel_parse(result, &names, &(scope){.graph = graph}, text);
    scope_clear(&names);
    return status;
}

lac_status channel_parse_family(channel *result, expr_graph *graph, const char *text)
{
    scope outer, names;
    scope_init(&outer, graph);
    scope_init(&names, graph);
    scope_bind(&outer, "t", "t", expr_leaf(graph, OP_PARAMETER));
    lac_status status = read_any(result, &names, &outer, text, "t");
    if (status == LAC_OK && (!result->f->has_parameter || (result->facts->by_probability &&
                                                           result->parameter->op != OP_PARAMETER)))
        status = FAIL(expr_graph_context(graph), LAC_BAD_INPUT,
                      "channel '%.60s': the noise level is the unknown here; give bec, dec or pdec "
                      "alone, or put t in its place, as in linear:0.2,t",
                      text);
    scope_clear(&names);
    scope_clear(&outer);
    return status;
}

lac_status channel_at(channel *result, const channel *channels, const expr *t)
{
    *result = (channel){.kind = channels->kind,
                        .facts = channels->facts,
                        .parameter = expr_at_parameter(channels->parameter, t),
                        .f = expr_at_parameter(channels->f, t),
                        .F = expr_at_parameter(channels->F, t),
                        .capacity = expr_at_parameter(channels->capacity, t)};
    const bool is_built = result->parameter != NULL && result->f != NULL && result->F != NULL &&
                          result->capacity != NULL;
    const lac_status status =
        is_built ? check_channel(result) : expr_status(channels->f->graph, NULL);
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
