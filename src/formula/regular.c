#include "formula/regular.h"

#include "core/limits.h"
#include "formula/ball.h"
#include "formula/calculus.h"
#include "formula/coefficients.h"
#include "formula/support.h"

enum {
    LONGEST_CANCELLATION = 1024 /* terms searched for the first nonzero one */
};

/* x^power * regular. The power is a constant, and may be negative or fractional on the way, as in
 * sqrt(x) * sqrt(x). `regular` is NULL after a failure. */
typedef struct {
    const expr *power;
    const expr *regular;
} scaled;

static const scaled FAILED = {NULL, NULL};

static const expr *refuse(const expr *near, const char *reason)
{
    return expr_graph_fail(near->graph,
                           FAIL(expr_graph_context(near->graph), LAC_BAD_INPUT, "%s", reason));
}

/* Sets *degree to the first degree below `length` whose coefficient is nonzero, or to `length`. */
static lac_status first_nonzero(slong *degree, int *sign, const expr *formula, slong length)
{
    lac_context *context = expr_graph_context(formula->graph);
    coefficients c;
    coefficients_init(&c);
    lac_status status = coefficients_compute(&c, formula, length, 0, WANT_FIRST_NONZERO);
    *degree = 0;
    while (status == LAC_OK && *degree < length && arb_is_zero(c.values + *degree))
        (*degree)++;
    if (status == LAC_OK && *degree < length) {
        *sign = arb_sgn_nonzero(c.values + *degree);
        if (!arb_is_finite(c.values + *degree))
            status = FAIL(context, LAC_BAD_INPUT, "part of the formula has no finite value at 0");
        else if (*sign == 0)
            status = FAIL(context, LAC_UNDECIDED,
                          "the coefficient of degree %ld of a divisor or an argument could be "
                          "shown neither zero nor nonzero",
                          *degree);
    }
    coefficients_clear(&c);
    return status;
}

lac_status leading_term(slong *degree, int *sign, const expr *formula)
{
    /* A factor such as log 2 would hide the other's exact zeros. */
    if (formula->op == OP_MUL && formula->a->has_x != formula->b->has_x) {
        int factor_sign = 0;
        TRY(leading_term(degree, &factor_sign, formula->a->has_x ? formula->b : formula->a));
        TRY(leading_term(degree, sign, formula->a->has_x ? formula->a : formula->b));
        *sign *= factor_sign;
        return LAC_OK;
    }
    const support degrees = support_of(formula);
    for (slong terms = 1; degrees.first <= MAX_DEGREE && terms <= LONGEST_CANCELLATION;
         terms *= 4) {
        TRY(first_nonzero(degree, sign, formula, degrees.first + terms));
        if (*degree < degrees.first + terms)
            return LAC_OK;
    }
    return FAIL(expr_graph_context(formula->graph), LAC_BAD_INPUT,
                "a divisor or an argument is zero as far as it was expanded");
}

static const expr *shift(const expr *formula, slong count)
{
    if (count == 0)
        return formula;
    if (formula->op == OP_X)
        return expr_integer(formula->graph, 1);
    if (formula->op == OP_INTEGER_POWER && formula->a->op == OP_X)
        return expr_pow_si(formula->a, formula->count - count);
    return expr_intern(formula->graph, &(expr){.op = OP_SHIFT, .a = formula, .count = count});
}

/* The same function, with a regular part that is nonzero at 0. */
static scaled with_unit(scaled f, int *sign)
{
    expr_graph *graph = f.regular->graph;
    slong degree = 0;
    const lac_status status = leading_term(&degree, sign, f.regular);
    if (status != LAC_OK)
        return (scaled){NULL, expr_graph_fail(graph, status)};
    return (scaled){expr_add(f.power, expr_integer(graph, degree)), shift(f.regular, degree)};
}

/* The same function as a power series, if it is one. */
static const expr *unscaled(scaled f)
{
    if (f.regular == NULL || f.power == NULL)
        return NULL;
    expr_graph *graph = f.regular->graph;
    if (expr_is_integer(f.regular, 0))
        return f.regular;
    if (f.power->op != OP_NUMBER || !fmpz_is_one(fmpq_denref(f.power->number)))
        return refuse(f.regular, "the formula has a branch point at 0, so no power series");
    if (fmpq_sgn(f.power->number) >= 0)
        return expr_mul(expr_pow(expr_leaf(graph, OP_X), f.power), f.regular);
    if (fmpz_cmp_si(fmpq_numref(f.power->number), -MAX_DEGREE) < 0)
        return refuse(f.regular, "the formula has a pole at 0, so no power series");
    const slong count = -fmpz_get_si(fmpq_numref(f.power->number));
    slong degree = 0;
    int sign = 0;
    const lac_status status = first_nonzero(&degree, &sign, f.regular, count);
    if (status != LAC_OK)
        return expr_graph_fail(graph, status);
    if (degree < count)
        return refuse(f.regular, "the formula has a pole at 0, so no power series");
    return shift(f.regular, count);
}

static scaled plain(const expr *regular)
{
    return regular != NULL ? (scaled){expr_integer(regular->graph, 0), regular} : FAILED;
}

static scaled regular_sum(const expr *node, scaled a, scaled b)
{
    if (expr_is_integer(a.regular, 0))
        a.power = b.power;
    const expr *excess = expr_sub(a.power, b.power);
    if (excess == NULL)
        return FAILED;
    if (excess->op == OP_NUMBER && fmpq_sgn(excess->number) < 0)
        return (scaled){a.power, expr_rebuild(node, a.regular,
                                              unscaled((scaled){expr_neg(excess), b.regular}))};
    return (scaled){b.power, expr_rebuild(node, unscaled((scaled){excess, a.regular}), b.regular)};
}

static scaled regular_power(const expr *node, scaled base, const expr *exponent)
{
    int sign = 0;
    if (!base.regular->has_x && constant_sign(&sign, base.regular) == LAC_OK && sign == 0 &&
        exponent != NULL && exponent->varied == NULL && constant_sign(&sign, exponent) == LAC_OK &&
        sign > 0)
        return plain(expr_integer(node->graph, 0));
    base = with_unit(base, &sign);
    if (base.regular == NULL)
        return FAILED;
    if (sign < 0)
        return plain(refuse(node, "a root is taken of something negative near 0"));
    return (scaled){expr_mul(base.power, exponent), expr_pow(base.regular, exponent)};
}

static scaled regular_log(const expr *node, scaled a)
{
    int sign = 0;
    a = with_unit(a, &sign);
    if (a.regular == NULL || a.power == NULL)
        return FAILED;
    if (!expr_is_integer(a.power, 0))
        return plain(refuse(node, "a logarithm is infinite at 0, so there is no power series"));
    if (sign < 0)
        return plain(refuse(node, "a logarithm is taken of something negative near 0"));
    return plain(expr_function(OP_LOG, a.regular));
}

/* Regular form holds for positive arguments only: it turns sqrt(x^2) into x. So a binder whose
 * variable would be negative is first written in terms of body(-x). */
static const expr *mirrored(const expr *body)
{
    return expr_compose(body, expr_neg(expr_leaf(body->graph, OP_X)));
}

static const expr *regular_integral(const expr *node, const expr *limit)
{
    if (limit == NULL || !limit->has_x)
        return expr_rebuild(node, limit, NULL);
    expr model = {.op = OP_INTEGRAL, .a = limit, .body = node->body};
    int sign = 0;
    const lac_status status = leading_term(&model.count, &sign, limit);
    if (status != LAC_OK)
        return expr_graph_fail(node->graph, status);
    if (model.count > 0 && sign < 0)
        model.a = expr_neg(limit);
    if (model.count > 0)
        model.body = expr_regular(sign < 0 ? expr_neg(mirrored(node->body)) : node->body);
    return model.body != NULL && model.a != NULL ? expr_intern(node->graph, &model) : NULL;
}

/* F(y) = g with y(0) = 0, where F vanishes to order m: solve F^(1/m)(y) = g^(1/m) instead, whose
 * left side has a nonzero slope. That picks the solution which is positive for small x > 0. */
static const expr *inverse_at_zero(const expr *node, slong order, int sign)
{
    const expr *function = node->body;
    const expr *value = node->a;
    if (order > 1) {
        const expr *factor = expr_integer(node->graph, sign);
        const expr *exponent = expr_fraction(node->graph, 1, (ulong)order);
        function = expr_pow(expr_mul(factor, function), exponent);
        value = expr_pow(expr_mul(factor, value), exponent);
    }
    expr model = {.op = OP_INVERSE, .b = node->b, .a = expr_regular(value)};
    model.body = model.a != NULL ? expr_regular(function) : NULL;
    model.slope = model.body != NULL ? expr_regular(expr_derivative(function, OP_X)) : NULL;
    if (model.slope == NULL)
        return NULL;
    const lac_status status = leading_term(&model.count, &sign, model.a);
    if (status != LAC_OK)
        return expr_graph_fail(node->graph, status);
    if (model.count == 0)
        return refuse(node, "inverse(F, g, y0) needs F(y0) = g(0)");
    return expr_intern(node->graph, &model);
}

static const expr *inverse_elsewhere(const expr *node, const expr *value)
{
    const expr *near_start = expr_add(node->b, expr_leaf(node->graph, OP_X));
    const expr *miss = expr_sub(expr_regular(expr_compose(node->body, near_start)), value);
    const expr *slope = miss != NULL ? expr_regular(expr_compose(node->slope, near_start)) : NULL;
    if (slope == NULL)
        return NULL;
    slong miss_degree = 0;
    slong slope_degree = 0;
    int sign = 0;
    lac_status status = first_nonzero(&miss_degree, &sign, miss, 1);
    if (status == LAC_OK)
        status = first_nonzero(&slope_degree, &sign, slope, 1);
    if (status != LAC_OK)
        return expr_graph_fail(node->graph, status);
    if (miss_degree == 0 || slope_degree > 0)
        return refuse(node, "inverse(F, g, y0) needs F(y0) = g(0) and F'(y0) != 0");
    return expr_rebuild(node, value, node->b);
}

static const expr *regular_inverse(const expr *node, const expr *value, bool is_mirrored)
{
    if (value == NULL || !expr_is_integer(node->b, 0))
        return inverse_elsewhere(node, value);
    const expr *function = expr_regular(node->body);
    if (function == NULL)
        return NULL;
    slong order = 0;
    int sign = 0;
    slong value_order = 0;
    int value_sign = 0;
    lac_status status = leading_term(&order, &sign, function);
    if (status == LAC_OK && order > 0)
        status = leading_term(&value_order, &value_sign, value);
    if (status != LAC_OK)
        return expr_graph_fail(node->graph, status);
    if (order == 0)
        return inverse_elsewhere(node, value);
    if (value_sign == sign)
        return inverse_at_zero(node, order, sign);
    if (is_mirrored)
        return refuse(node, "inverse(F, g) has no solution near 0, where F and g differ in sign");
    const expr *opposite = expr_inverse(mirrored(node->body), node->a, node->b);
    return opposite != NULL ? expr_neg(regular_inverse(opposite, value, true)) : NULL;
}

/* Exact arithmetic takes a root's existence on trust, so it is shown here. */
/* A constant that only the later coefficients hold is never evaluated, so it is asked here. */
static const expr *with_value(const expr *node, const char *otherwise)
{
    arb_t value;
    arb_init(value);
    bool exists = false;
    FOR_RISING_PRECISION (precision, 64, 4096)
        exists = exists || ball_constant(value, node, precision);
    arb_clear(value);
    return exists ? node : refuse(node, otherwise);
}

static scaled regular_step(const expr *node, scaled a, scaled b)
{
    int sign = 0;
    switch (node->op) {
    case OP_NUMBER:
    case OP_PI:
    case OP_X:
    case OP_PARAMETER:
    case OP_VARIED:
        return plain(node);
    case OP_ADD:
    case OP_SUB:
        return regular_sum(node, a, b);
    case OP_MUL:
        return (scaled){expr_add(a.power, b.power), expr_mul(a.regular, b.regular)};
    case OP_DIV:
        b = with_unit(b, &sign);
        if (b.regular != NULL && expr_is_integer(a.regular, 0))
            return plain(a.regular);
        return (scaled){expr_sub(a.power, b.power), expr_div(a.regular, b.regular)};
    case OP_INTEGER_POWER:
        return (scaled){expr_mul(a.power, expr_integer(node->graph, node->count)),
                        expr_pow_si(a.regular, node->count)};
    case OP_POWER:
        return regular_power(node, a, unscaled(b));
    case OP_LOG:
        return regular_log(node, a);
    case OP_INTEGRAL:
        return plain(regular_integral(node, unscaled(a)));
    case OP_INVERSE:
        return plain(regular_inverse(node, unscaled(a), false));
    case OP_ROOT:
        return plain(with_value(
            node, "root(F, low, high) needs F to change sign between the ends, and F' to be "
                  "plainly nonzero there; try a narrower bracket"));
    case OP_LAMBERTW:
        node = expr_rebuild(node, unscaled(a), NULL);
        return plain(
            node == NULL || node->varied != NULL
                ? node
                : with_value(node,
                             "lambertw(c) has no finite value unless c is plainly above -1/e"));
    default:
        return plain(expr_rebuild(node, unscaled(a), NULL));
    }
}

/* Whether a step has a value only for some values of the varied constant. */
static bool sets_condition(const expr *node)
{
    if (node->op == OP_DIV || node->op == OP_POWER)
        return (node->op == OP_DIV ? node->b : node->a)->varied != NULL;
    return node->varied != NULL &&
           (node->op == OP_LOG || node->op == OP_LAMBERTW || node->body != NULL);
}

static bool keeps_conditions(const expr *regular, const program *code, const scaled *results)
{
    program kept;
    program_init(&kept, regular);
    bool *is_kept = flint_calloc((size_t)regular->id + 1, sizeof(bool));
    for (slong i = 0; i < kept.count; i++)
        is_kept[kept.steps[i].node->id] = true;
    bool keeps = true;
    for (slong i = 0; i < code->count && keeps; i++) {
        const expr *node = code->steps[i].node;
        const expr *result = results[i].regular;
        keeps = !sets_condition(node) ||
                (result->op == node->op && result->id <= regular->id && is_kept[result->id]);
    }
    flint_free(is_kept);
    program_clear(&kept);
    return keeps;
}

static const expr *regular_form(const expr *formula, bool needs_conditions)
{
    if (formula == NULL)
        return NULL;
    program code;
    program_init(&code, formula);
    scaled *results = flint_calloc((size_t)code.count, sizeof(scaled));
    scaled result = plain(formula);
    for (slong i = 0; i < code.count && result.regular != NULL && result.power != NULL; i++) {
        const step *at = &code.steps[i];
        result = results[i] = regular_step(at->node, results[at->a], results[at->b]);
    }
    const expr *regular = unscaled(result);
    if (regular != NULL && needs_conditions && !keeps_conditions(regular, &code, results))
        regular = refuse(regular, "a part that cancels is not shown to have a value throughout");
    flint_free(results);
    program_clear(&code);
    return regular;
}

const expr *expr_regular(const expr *formula)
{
    return regular_form(formula, false);
}

const expr *expr_regular_with_conditions(const expr *formula)
{
    return regular_form(formula, true);
}
