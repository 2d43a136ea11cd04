#include "formula/calculus.h"

#include "core/limits.h"
#include "formula/program.h"
#include "formula/rational.h"

enum {
    MOST_TERMS_INTEGRATED = 12
};

static const expr *unsupported(const expr *node, const char *reason)
{
    return expr_graph_fail(node->graph,
                           FAIL(expr_graph_context(node->graph), LAC_BAD_INPUT, "%s", reason));
}

static const expr *bind(expr_op op, const expr *body, const expr *a, const expr *b)
{
    if (body == NULL || a == NULL || (op != OP_INTEGRAL && b == NULL))
        return NULL;
    const expr *slope = op != OP_INTEGRAL ? expr_derivative(body, OP_X) : NULL;
    if (op != OP_INTEGRAL && slope == NULL)
        return NULL;
    const expr *node =
        expr_intern(body->graph, &(expr){.op = op, .a = a, .b = b, .body = body, .slope = slope});
    if (node != NULL && node->binder_depth > MAX_BINDER_NESTING)
        return expr_graph_fail(node->graph,
                               FAIL(expr_graph_context(node->graph), LAC_BAD_INPUT,
                                    "inverse, integral and root are nested past the limit of %d",
                                    MAX_BINDER_NESTING));
    return node;
}

/* Whether x enters by sums and products alone. */
static bool is_built_as_polynomial(const expr *formula)
{
    program code;
    program_init(&code, formula);
    bool is_built = true;
    for (slong i = 0; i < code.count && is_built; i++) {
        const expr *node = code.steps[i].node;
        is_built = !node->has_x || node->op == OP_X || node->op == OP_ADD || node->op == OP_SUB ||
                   node->op == OP_MUL || node->op == OP_INTEGER_POWER ||
                   (node->op == OP_DIV && !node->b->has_x);
    }
    program_clear(&code);
    return is_built;
}

/* By Taylor's formula. NULL, with no failure, if the degree is high. */
static const expr *integral_by_terms(const expr *integrand, const expr *limit)
{
    const expr *zero = expr_integer(integrand->graph, 0);
    const expr *sum = zero;
    for (slong k = 1; k <= MOST_TERMS_INTEGRATED && integrand != NULL; k++) {
        integrand = expr_div(integrand, expr_integer(zero->graph, k));
        sum = expr_add(sum, expr_mul(expr_compose(integrand, zero), expr_pow_si(limit, k)));
        if (integrand != NULL && !integrand->has_x)
            return sum;
        integrand = expr_derivative(integrand, OP_X);
    }
    return NULL;
}

const expr *expr_integral(const expr *integrand, const expr *limit)
{
    if (integrand == NULL || limit == NULL)
        return NULL;
    if (!integrand->has_x || expr_is_integer(limit, 0))
        return expr_mul(integrand, limit);
    fmpq_poly_t polynomial;
    fmpq_poly_init(polynomial);
    const expr *integral = NULL;
    if (expr_as_polynomial(polynomial, integrand)) {
        fmpq_poly_integral(polynomial, polynomial);
        integral = expr_polynomial(polynomial, limit);
    } else {
        /* Quadrature cannot follow a varied constant off the real line. */
        if (integrand->varied != NULL && is_built_as_polynomial(integrand))
            integral = integral_by_terms(integrand, limit);
        if (integral == NULL)
            integral = bind(OP_INTEGRAL, integrand, limit, NULL);
    }
    fmpq_poly_clear(polynomial);
    return integral;
}

const expr *expr_inverse(const expr *function, const expr *value, const expr *start)
{
    if (function == NULL || value == NULL || start == NULL)
        return NULL;
    if (!function->has_x || !value->has_x || start->has_x)
        return unsupported(function, "inverse(F, g, y0) needs x in F and in g, and none in y0; "
                                     "for a single value use root(F, low, high)");
    return bind(OP_INVERSE, function, value, start);
}

const expr *expr_root(const expr *function, const expr *low, const expr *high)
{
    if (function == NULL || low == NULL || high == NULL)
        return NULL;
    if (!function->has_x || low->has_x || high->has_x)
        return unsupported(function, "root(F, low, high) needs x in F, and none in the ends");
    return bind(OP_ROOT, function, low, high);
}

static const expr *substitute(const expr *formula, expr_op variable, const expr *value);

static const expr *substitute_step(const expr *node, const expr *a, const expr *b, expr_op variable,
                                   const expr *value)
{
    if (node->body == NULL)
        return expr_rebuild(node, a, b);
    const expr *body = variable == OP_X ? node->body : substitute(node->body, variable, value);
    if (node->op == OP_INTEGRAL)
        return expr_integral(body, a);
    return node->op == OP_INVERSE ? expr_inverse(body, a, b) : expr_root(body, a, b);
}

static bool depends_on(const expr *node, expr_op variable)
{
    return variable == OP_X        ? node->has_x
           : variable == OP_VARIED ? node->varied != NULL
                                   : node->has_parameter;
}

static const expr *substitute(const expr *formula, expr_op variable, const expr *value)
{
    if (formula == NULL || value == NULL)
        return NULL;
    program code;
    program_init(&code, formula);
    const expr **results = flint_calloc((size_t)code.count, sizeof(const expr *));
    const expr *result = formula;
    for (slong i = 0; i < code.count && result != NULL; i++) {
        const step *at = &code.steps[i];
        if (at->node->op == variable)
            result = value;
        else if (!depends_on(at->node, variable))
            result = at->node;
        else
            result = substitute_step(at->node, results[at->a], results[at->b], variable, value);
        results[i] = result;
    }
    flint_free((void *)results);
    program_clear(&code);
    return result;
}

const expr *expr_compose(const expr *function, const expr *argument)
{
    return substitute(function, OP_X, argument);
}

const expr *expr_at_parameter(const expr *formula, const expr *value)
{
    return substitute(formula, OP_PARAMETER, value);
}

const expr *expr_at_varied(const expr *formula, const expr *value)
{
    return substitute(formula, OP_VARIED, value);
}

/* The derivative of a node in its first operand. */
static const expr *outer_derivative(const expr *node)
{
    const expr *a = node->a;
    const expr *one = expr_integer(node->graph, 1);
    switch (node->op) {
    case OP_INTEGER_POWER:
        return expr_mul(expr_integer(node->graph, node->count), expr_pow_si(a, node->count - 1));
    case OP_POWER:
        return expr_mul(node->b, expr_pow(a, expr_sub(node->b, one)));
    case OP_LOG:
        return expr_div(one, a);
    case OP_EXP:
        return node;
    case OP_SIN:
        return expr_function(OP_COS, a);
    case OP_COS:
        return expr_neg(expr_function(OP_SIN, a));
    case OP_ATAN:
        return expr_div(one, expr_add(one, expr_pow_si(a, 2)));
    case OP_POLYNOMIAL: {
        fmpq_poly_t slope;
        fmpq_poly_init(slope);
        fmpq_poly_derivative(slope, node->polynomial);
        const expr *result = expr_polynomial(slope, a);
        fmpq_poly_clear(slope);
        return result;
    }
    case OP_INTEGRAL:
        return expr_compose(node->body, a);
    case OP_INVERSE:
        return expr_div(one, expr_compose(node->slope, node));
    default:
        return unsupported(node, "the derivative of this function is not available");
    }
}

static const expr *derivative_step(const expr *node, const expr *da, const expr *db,
                                   expr_op variable)
{
    if (variable == OP_PARAMETER && node->body != NULL)
        return unsupported(node, "the varied parameter cannot stand in an inverse or an integral");
    switch (node->op) {
    case OP_ADD:
        return expr_add(da, db);
    case OP_SUB:
        return expr_sub(da, db);
    case OP_MUL:
        return expr_add(expr_mul(da, node->b), expr_mul(node->a, db));
    case OP_DIV:
        if (!depends_on(node->b, variable))
            return expr_div(da, node->b);
        return expr_div(expr_sub(expr_mul(da, node->b), expr_mul(node->a, db)),
                        expr_pow_si(node->b, 2));
    case OP_SHIFT: {
        const expr *x = expr_leaf(node->graph, OP_X);
        const expr *order = expr_integer(node->graph, variable == OP_X ? node->count : 0);
        return expr_sub(expr_div(da, expr_pow_si(x, node->count)),
                        expr_div(expr_mul(order, node), x));
    }
    default: {
        const expr *total =
            depends_on(node->a, variable) ? expr_mul(outer_derivative(node), da) : da;
        if (node->op == OP_POWER && depends_on(node->b, variable))
            total = expr_add(total, expr_mul(expr_mul(node, expr_function(OP_LOG, node->a)), db));
        return total;
    }
    }
}

const expr *expr_derivative(const expr *formula, expr_op variable)
{
    if (formula == NULL)
        return NULL;
    program code;
    program_init(&code, formula);
    const expr **results = flint_calloc((size_t)code.count, sizeof(const expr *));
    const expr *result = formula;
    for (slong i = 0; i < code.count && result != NULL; i++) {
        const step *at = &code.steps[i];
        if (at->node->op == variable || !depends_on(at->node, variable))
            result = expr_integer(formula->graph, at->node->op == variable ? 1 : 0);
        else
            result = derivative_step(at->node, results[at->a], results[at->b], variable);
        results[i] = result;
    }
    flint_free((void *)results);
    program_clear(&code);
    return result;
}
