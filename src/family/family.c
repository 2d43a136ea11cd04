#include "family/family.h"

#include <strings.h>

#include "core/nearest.h"
#include "core/number.h"
#include "family/catalog.h"
#include "formula/calculus.h"
#include "formula/compare.h"

enum {
    MAX_SHAPE = 1000
};

typedef struct {
    const char *name;
    const char *structure;
    family_kind kind;
} family_entry;

static const family_entry FAMILIES[] = {
    {"ldpc-check-poisson", "ldpc", CHECK_POISSON},
    {NEGATIVE_BINOMIAL_FAMILY, "ldpc", CHECK_NEGATIVE_BINOMIAL},
    {"ldpc-check-regular", "ldpc", CHECK_REGULAR},
    {"ldpc-check-given", "ldpc", CHECK_GIVEN},
    {"ara-self-matched", "ara", SELF_MATCHED},
    {"ara-bit-regular", "ara", BIT_REGULAR},
    {"ara-check-regular", "ara", CHECK_REGULAR},
    {"nsira-self-matched", "nsira", SELF_MATCHED},
    {"nsira-bit-regular", "nsira", BIT_REGULAR},
    {"nsira-check-regular", "nsira", CHECK_REGULAR},
    {"aldpc-self-matched", "aldpc", SELF_MATCHED},
    {"aldpc-bit-regular", "aldpc", BIT_REGULAR},
    {"aldpc-check-regular", "aldpc", CHECK_REGULAR},
};

bool family_is_ldpc(const family *member)
{
    return member->shape != NULL && member->shape->bits_sent;
}

bool family_has_alpha(const family *member)
{
    return member->kind == CHECK_POISSON || member->kind == CHECK_NEGATIVE_BINOMIAL;
}

bool family_has_bend(const family *member)
{
    return member->sides[BIT_SIDE].base != NULL || member->sides[CHECK_SIDE].base != NULL;
}

side family_matched_side(const family *member)
{
    return member->kind == BIT_REGULAR ? CHECK_SIDE : BIT_SIDE;
}

bool family_has_implicit_side(const family *member)
{
    return (member->kind == BIT_REGULAR || member->kind == CHECK_REGULAR) &&
           member->shape->accumulator[other_side(family_matched_side(member))];
}

static lac_status find_family(lac_context *context, family *result)
{
    family_request *request = &result->request;
    if (request->rho != NULL && (request->name == NULL || strcasecmp(request->name, "ldpc") == 0))
        request->name = "ldpc-check-given";
    if (request->name == NULL)
        return FAIL(context, LAC_BAD_INPUT,
                    "give a family, such as ldpc-check-poisson, or a series with --formula");
    nearest_name nearest = {.word = request->name};
    for (size_t i = 0; i < COUNT_OF(FAMILIES); i++) {
        nearest_offer(&nearest, FAMILIES[i].name);
        if (strcasecmp(request->name, FAMILIES[i].name) == 0) {
            request->name = FAMILIES[i].name;
            result->kind = FAMILIES[i].kind;
            return structure_find(context, &result->shape, FAMILIES[i].structure);
        }
    }
    nearest_offer(&nearest, "ldpc-heavy-tail");
    nearest_offer(&nearest, "ldpc-right-regular");
    context_set_error(
        context,
        "'%.40s' is not a family; they are "
        "ldpc-check-{poisson,negative-binomial,regular,given} and "
        "{ara,nsira,aldpc}-{self-matched,bit-regular,check-regular}, and for construct "
        "ldpc-heavy-tail and ldpc-right-regular",
        request->name);
    return nearest_suggest(&nearest, context);
}

static lac_status refuse_foreign_parameters(lac_context *context, const family *member)
{
    const family_request *request = &member->request;
    const family_kind kind = member->kind;
    const struct {
        const char *flag, *value;
        bool applies;
    } parameters[] = {
        {"channel", request->channel, kind != PLAIN_FORMULA},
        {"degree", request->degree, kind == BIT_REGULAR || kind == CHECK_REGULAR},
        {"alpha", request->alpha, family_has_alpha(member)},
        {"shape", request->shape, kind == CHECK_NEGATIVE_BINOMIAL},
        {"b", request->b, kind == SELF_MATCHED},
        {"rho", request->rho, kind == CHECK_GIVEN},
        {"puncture", request->puncture, kind != PLAIN_FORMULA && !family_is_ldpc(member)},
    };
    for (size_t i = 0; i < COUNT_OF(parameters); i++)
        if (parameters[i].value != NULL && !parameters[i].applies)
            return FAIL(context, LAC_BAD_INPUT, "--%s does not apply to %s", parameters[i].flag,
                        kind == PLAIN_FORMULA ? "--formula" : request->name);
    return LAC_OK;
}

static lac_status bind_number(family *member, const scope *outer, const char *name,
                              const char *text, number_range range)
{
    if (text == NULL)
        return LAC_OK;
    const expr *value = scope_bind(&member->names, name, text, scope_parse_constant(outer, text));
    const lac_status status = constant_require(outer->graph, value, range, "it");
    if (status != LAC_OK)
        context_add_place(expr_graph_context(outer->graph), "--%s", name);
    return status;
}

static lac_status bind_degree(lac_context *context, family *member)
{
    const char *text = member->request.degree;
    if (text == NULL && family_is_ldpc(member))
        return FAIL(context, LAC_BAD_INPUT, "%s needs --degree, the degree of its checks",
                    member->request.name);
    member->degree = 3; /* the one that Pfister and Sason work with */
    if (text != NULL && number_parse_integer(context, &member->degree, text, 2, 1000) != LAC_OK) {
        context_add_place(context, "--degree");
        return LAC_BAD_INPUT;
    }
    return expr_status(member->names.graph,
                       scope_define(&member->names, "d", "%ld", member->degree));
}

static lac_status bind_shape(lac_context *context, family *member, const scope *outer)
{
    const char *text = member->request.shape;
    if (text == NULL)
        return FAIL(context, LAC_BAD_INPUT, "%s needs --shape here, as in --shape 5/3",
                    member->request.name);
    const expr *shape = scope_bind(&member->names, "K", text, scope_parse_constant(outer, text));
    int sign = 0;
    lac_status status = constant_compare(&sign, outer->graph, shape, expr_integer(outer->graph, 1));
    if (status == LAC_OK && (sign <= 0 || !(constant_approximate(shape) <= MAX_SHAPE)))
        status = FAIL(context, LAC_BAD_INPUT, "it must be above 1, and at most %d", MAX_SHAPE);
    if (status != LAC_OK)
        context_add_place(context, "--shape");
    return status;
}

static lac_status bind_rho(lac_context *context, family *member, const scope *outer)
{
    const char *text = member->request.rho;
    if (text == NULL)
        return FAIL(context, LAC_BAD_INPUT, "ldpc-check-given needs --rho, as in --rho x^5");
    if (scope_bind(&member->names, "rho", text, scope_parse(outer, text)) != NULL)
        return LAC_OK;
    context_add_place(context, "--rho");
    return expr_status(outer->graph, NULL);
}

static lac_status bind_parameters(lac_context *context, family *member, const scope *outer)
{
    const family_request *request = &member->request;
    if (request->channel == NULL)
        return FAIL(context, LAC_BAD_INPUT, "%s needs --channel, as in --channel bec:1/2",
                    request->name);
    channel_spec spec;
    lac_status status = spec_parse(&spec, context, request->channel);
    if (status == LAC_OK)
        status = channel_define(&member->over, &member->names, outer, &spec);
    spec_clear(&spec);
    TRY(status);
    if (!family_is_ldpc(member) && !member->over.facts->is_bec)
        return FAIL(context, LAC_BAD_INPUT, "%s is a family for the BEC", request->name);
    TRY(constant_require(outer->graph, member->over.capacity, OPEN_UNIT, "the channel's capacity"));
    TRY(bind_number(member, outer, "alpha", request->alpha, POSITIVE));
    TRY(bind_number(member, outer, "b", request->b, OPEN_UNIT));
    TRY(bind_number(member, outer, "puncture", request->puncture, HALF_OPEN_UNIT));
    if (member->kind == BIT_REGULAR || member->kind == CHECK_REGULAR)
        TRY(bind_degree(context, member));
    if (member->kind == CHECK_NEGATIVE_BINOMIAL)
        return bind_shape(context, member, outer);
    return member->kind == CHECK_GIVEN ? bind_rho(context, member, outer) : LAC_OK;
}

static lac_status define_formula(lac_context *context, family *member, const scope *outer)
{
    const char *text = member->request.formula;
    member->kind = PLAIN_FORMULA;
    member->side_count = 1;
    if (member->request.name != NULL)
        return FAIL(context, LAC_BAD_INPUT, "give a family or --formula, not both");
    TRY(refuse_foreign_parameters(context, member));
    const expr *formula = scope_bind(&member->names, "series", text, scope_parse(outer, text));
    member->sides[BIT_SIDE] =
        (family_side){.nodes = formula, .signs = formula, .signs_name = "series"};
    if (formula == NULL)
        context_add_place(context, "--formula");
    return expr_status(outer->graph, formula);
}

static lac_status define_user_names(lac_context *context, family *member)
{
    const family_request *request = &member->request;
    if (request->setting != NULL)
        TRY(scope_define_all(&member->outer, &request->setting, 1));
    const family_span *span = &request->span;
    if (span->name != NULL) {
        TRY(name_check(context, span->name));
        TRY(expr_status(member->graph,
                        scope_bind(&member->outer, span->name, "",
                                   expr_varied(member->graph, span->low, span->high))));
    }
    const lac_status status = scope_define_all(&member->outer, request->lets, request->let_count);
    if (status != LAC_OK)
        context_add_place(context, "--let");
    return status;
}

lac_status family_init(family *result, lac_context *context, const family_request *request)
{
    *result = (family){.request = *request, .side_count = SIDES, .graph = expr_graph_new(context)};
    const scope *outer = &result->outer;
    scope_init(&result->outer, result->graph);
    scope_init(&result->names, outer->graph);
    result->puncture = expr_integer(outer->graph, 0);
    TRY(define_user_names(context, result));
    if (request->formula != NULL)
        return define_formula(context, result, outer);
    TRY(find_family(context, result));
    TRY(refuse_foreign_parameters(context, result));
    TRY(bind_parameters(context, result, outer));
    return family_is_ldpc(result) ? define_ldpc_family(result) : define_accumulator_family(result);
}

void family_clear(family *member)
{
    scope_clear(&member->names);
    scope_clear(&member->outer);
    if (member->graph != NULL)
        expr_graph_free(member->graph);
    *member = (family){0};
}

const expr *family_edges(const family *member, side of)
{
    return expr_div(expr_derivative(member->sides[of].nodes, OP_X), member->sides[of].mean);
}

static core_counts count_core(const family *member)
{
    const expr *edges = member->sides[BIT_SIDE].mean;
    return (core_counts){expr_integer(member->names.graph, 1), edges,
                         expr_div(edges, member->sides[CHECK_SIDE].mean)};
}

const expr *family_rate(const family *member)
{
    return expr_div(structure_rate(member->shape, count_core(member)),
                    expr_one_minus(member->puncture));
}

const expr *family_complexity(const family *member)
{
    return structure_complexity(member->shape, count_core(member));
}
