#include "channel/channel.h"

#include <string.h>
#include <strings.h>

#include "channel/fading.h"
#include "channel/modulation.h"
#include "channel/noisy.h"
#include "core/text.h"
#include "formula/calculus.h"
#include "formula/compare.h"
#include "proof/monotone.h"

typedef struct {
    const char *name;
    const char *parameters[2];
    const char *example;
    const char *f, *F, *G;
} channel_entry;

/* Equations (3), (4), (31) and (32), and Appendix C. A user's channel supplies f itself. */
static const channel_entry CHANNELS[] = {
    [CHANNEL_BEC] = {"bec", {"p"}, "bec:1/2", "p", "p*x", "x"},
    [CHANNEL_DEC] = {"dec",
                     {"eps"},
                     "dec:2/3",
                     "4*eps^2/(2 - (1 - eps)*x)^2",
                     "2*eps^2*x/(2 - (1 - eps)*x)",
                     "2*x/(1 + eps + (1 - eps)*x)"},
    [CHANNEL_PDEC] = {"pdec",
                      {"eps"},
                      "pdec:2/3",
                      "eps*(1 - ((1 - eps)/(1 - eps + 2*eps*x))^2)",
                      "2*eps^2*x^2/(1 - eps + 2*eps*x)",
                      "(eps*x + sqrt(x*(1 - eps^2 + eps^2*x)))/(1 + eps)"},
    [CHANNEL_LINEAR] = {"linear",
                        {"a", "b"},
                        "linear:0.2,0.5",
                        "a*x + b",
                        "a*x^2/2 + b*x",
                        "(sqrt(b^2 + a*(a + 2*b)*x) - b)/a"},
    [CHANNEL_GEC] = {"gec", {"f"}, "'gec:0.3+0.2*x^2'", NULL, "integral(f)", "inverse(F, F(1)*x)"},
};

static bool has_level_only(channel_kind kind)
{
    return kind != CHANNEL_LINEAR && kind != CHANNEL_GEC;
}

static lac_status find_kind(lac_context *context, channel_kind *kind, const char *text)
{
    char *name = text_trimmed(text, strcspn(text, ":"));
    size_t index = 0;
    while (index < COUNT_OF(CHANNELS) && strcasecmp(name, CHANNELS[index].name) != 0)
        index++;
    flint_free(name);
    *kind = (channel_kind)index;
    if (index < COUNT_OF(CHANNELS))
        return LAC_OK;
    if (channel_has_blocks(text))
        return FAIL(context, LAC_BAD_INPUT, "channels with blocks are for outage and simulate");
    if (channel_is_modulated(text))
        return FAIL(context, LAC_BAD_INPUT,
                    "modulated channels are for capacity, threshold, exit, optimize and simulate");
    return FAIL(
        context, LAC_BAD_INPUT,
        "%s the erasure channels are bec:P, dec:EPS, pdec:EPS, linear:A,B and gec:FORMULA%s",
        channel_is_noisy(text) ? "proofs and families are for erasures only, and" : "unknown;",
        channel_is_noisy(text) ? ""
                               : ", and the noisy ones bsc, awgn, table, bpsk, qpsk, 8psk, mimo, "
                                 "block-fading and block-erasure");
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
    const channel_entry *entry = &CHANNELS[result->kind];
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
        result->level = i == 0 ? value : result->level;
        arguments += length + 1;
    }
    return LAC_OK;
}

static lac_status check_channel(const channel *candidate)
{
    expr_graph *graph = candidate->f->graph;
    lac_context *context = expr_graph_context(graph);
    if (has_level_only(candidate->kind))
        return constant_require(graph, candidate->level, CLOSED_UNIT, "the erasure probability");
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
    const channel_entry *entry = &CHANNELS[result->kind];
    expr_graph *graph = names->graph;
    result->f = entry->f != NULL ? scope_define(names, "f", "%s", entry->f) : result->level;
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

static lac_status read_channel(channel *result, scope *names, const scope *outer, const char *text,
                               const char *arguments)
{
    lac_context *context = expr_graph_context(names->graph);
    lac_status status = find_kind(context, &result->kind, text);
    if (status == LAC_OK)
        status = bind_parameters(result, names, outer, arguments);
    if (status == LAC_OK)
        status = define_functions(result, names);
    if (status != LAC_OK)
        context_add_place(context, "channel '%.60s'", text);
    return status;
}

static const char *arguments_of(const char *text)
{
    const char *colon = strchr(text, ':');
    return colon != NULL ? colon + 1 : "";
}

lac_status channel_parse(channel *result, scope *names, const scope *outer, const char *text)
{
    return read_channel(result, names, outer, text, arguments_of(text));
}

lac_status channel_parse_scale(channel *result, expr_graph *graph, const char *text,
                               bool ignore_level)
{
    lac_context *context = expr_graph_context(graph);
    const char *arguments = arguments_of(text);
    if (find_kind(context, &result->kind, text) == LAC_OK && has_level_only(result->kind) &&
        (ignore_level || *arguments == '\0'))
        arguments = "t";
    scope outer, names;
    scope_init(&outer, graph);
    scope_init(&names, graph);
    scope_bind(&outer, "t", "t", expr_leaf(graph, OP_PARAMETER));
    lac_status status = read_channel(result, &names, &outer, text, arguments);
    if (status == LAC_OK && (!result->f->has_parameter ||
                             (has_level_only(result->kind) && result->level->op != OP_PARAMETER)))
        status = FAIL(context, LAC_BAD_INPUT,
                      "channel '%.60s': the noise level is the unknown here; give bec, dec or pdec "
                      "alone, or put t in its place, as in linear:0.2,t",
                      text);
    scope_clear(&names);
    scope_clear(&outer);
    return status;
}

lac_status channel_at(channel *result, const channel *scale, const expr *level)
{
    *result = (channel){.kind = scale->kind,
                        .level = expr_at_parameter(scale->level, level),
                        .f = expr_at_parameter(scale->f, level),
                        .F = expr_at_parameter(scale->F, level),
                        .capacity = expr_at_parameter(scale->capacity, level)};
    if (result->level == NULL || result->f == NULL || result->F == NULL || result->capacity == NULL)
        return expr_status(scale->f->graph, NULL);
    return check_channel(result);
}
