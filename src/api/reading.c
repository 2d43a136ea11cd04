#include "api/reading.h"

#include <string.h>

#include "core/limits.h"
#include "core/text.h"
#include "formula/polynomial_text.h"
#include "io/distribution_text.h"

/* A family's rho is a formula, so a pasted table becomes one. */
static lac_status read_family_rho(family_options *result, const call *in)
{
    fmpq_poly_t edges;
    fmpq_poly_init(edges);
    fmpq_t sum;
    fmpq_init(sum);
    const char *text = result->request.rho;
    lac_status status = distribution_parse(in->context, edges, sum, text, EDGE_PERSPECTIVE);
    if (status == LAC_OK) {
        result->request.rho = result->rho = polynomial_text(edges);
        if (!fmpq_is_one(sum))
            add_line(in->report, "notes", "rho summed to %.12g and was normalised",
                     fmpq_get_d(sum));
    } else if (distribution_is_tabular(text)) {
        context_add_place(in->context, "--rho");
    } else {
        status = LAC_OK;
    }
    fmpq_clear(sum);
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
                                       .b = option_text(options, "b"),
                                       .rho = option_text(options, "rho"),
                                       .puncture = option_text(options, "puncture"),
                                       .formula = option_text(options, "formula"),
                                       .lets = result->lets,
                                       .let_count = count};
    return result->request.rho != NULL ? read_family_rho(result, in) : LAC_OK;
}

void family_options_clear(family_options *given)
{
    flint_free((void *)given->lets);
    flint_free(given->rho);
}

lac_status with_family(const call *in, lac_status (*body)(const call *in, const family *member))
{
    family_options given;
    family member = {0};
    lac_status status = family_options_init(&given, in);
    if (status == LAC_OK)
        status = family_init(&member, in->context, &given.request);
    if (status == LAC_OK)
        status = body(in, &member);
    family_clear(&member);
    family_options_clear(&given);
    return status;
}

lac_status read_distribution(const call *in, fmpq_poly_t edges, side of)
{
    const char *name = DISTRIBUTION_NAMES[of];
    if (of == CHECK_SIDE && option_given(in->options, "grouping")) {
        slong degree = 0;
        TRY(options_exclude(in->context, in->options, "rho", "a check side given by --grouping"));
        TRY(option_integer(in->context, in->options, "grouping", 1, MAX_DEGREE, &degree));
        fmpq_poly_set_coeff_si(edges, degree - 1, 1);
        return LAC_OK;
    }
    int view = EDGE_PERSPECTIVE;
    TRY(option_choice(in->context, in->options, "perspective", PERSPECTIVE_NAMES, &view));
    TRY(option_require(in->context, in->options, name, of == BIT_SIDE ? "'0.3x+0.7x^2'" : "x^5"));
    fmpq_t sum;
    fmpq_init(sum);
    const lac_status status = distribution_parse(in->context, edges, sum,
                                                 option_text(in->options, name), (perspective)view);
    if (status != LAC_OK)
        context_add_place(in->context, "--%s, in the %s perspective", name,
                          PERSPECTIVE_NAMES[view]);
    else if (!fmpq_is_one(sum))
        add_line(in->report, "notes", "%s summed to %.12g and was normalised", name,
                 fmpq_get_d(sum));
    fmpq_clear(sum);
    return status;
}

static lac_status parse_rational(lac_context *context, fmpq_t value, const char *text)
{
    expr_graph *graph = expr_graph_new(context);
    const expr *number = scope_parse_constant(&(scope){.graph = graph}, text);
    lac_status status = expr_status(graph, number);
    if (number != NULL && number->op == OP_NUMBER)
        fmpq_set(value, number->number);
    else if (number != NULL)
        status = FAIL(context, LAC_BAD_INPUT, "'%.40s' is not a rational number", text);
    expr_graph_free(graph);
    return status;
}

lac_status read_rational(const call *in, fmpq_t value, const char *name)
{
    const char *text = option_text(in->options, name);
    const lac_status status = text != NULL ? parse_rational(in->context, value, text) : LAC_OK;
    if (status != LAC_OK)
        context_add_place(in->context, "--%s", name);
    return status;
}

lac_status read_variation(const call *in, char **name, fmpq_t low, fmpq_t high)
{
    *name = NULL;
    TRY(option_require(in->context, in->options, "vary", "t=0.4:0.7"));
    const char *text = option_text(in->options, "vary");
    const char *equals = strchr(text, '=');
    const char *colon = equals != NULL ? strchr(equals, ':') : NULL;
    if (colon == NULL)
        return FAIL(in->context, LAC_BAD_INPUT, "--vary takes NAME=LOW:HIGH, as in t=0.4:0.7");
    *name = text_trimmed(text, (size_t)(equals - text));
    char *first = text_trimmed(equals + 1, (size_t)(colon - equals - 1));
    lac_status status = name_check(in->context, *name);
    if (status == LAC_OK)
        status = parse_rational(in->context, low, first);
    if (status == LAC_OK)
        status = parse_rational(in->context, high, colon + 1);
    if (status == LAC_OK && fmpq_cmp(low, high) >= 0)
        status = FAIL(in->context, LAC_BAD_INPUT, "the low end must be below the high end");
    if (status != LAC_OK)
        context_add_place(in->context, "--vary");
    flint_free(first);
    return status;
}

lac_status read_level_range(const call *in, fmpq_t low, fmpq_t high)
{
    char *name = NULL;
    lac_status status = read_variation(in, &name, low, high);
    if (status == LAC_OK && strcmp(name, "t") != 0)
        status = FAIL(in->context, LAC_BAD_INPUT, "--vary: the noise level is called t");
    flint_free(name);
    return status;
}

lac_status read_rate(const call *in, fmpq_t rate)
{
    TRY(read_rational(in, rate, "rate"));
    if (fmpq_sgn(rate) > 0 && fmpq_cmp_si(rate, 1) < 0)
        return LAC_OK;
    return FAIL(in->context, LAC_BAD_INPUT, "--rate must be strictly between 0 and 1");
}
