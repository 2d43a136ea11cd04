#include "formula/expr.h"

#include "core/limits.h"

static const expr *refuse(expr_graph *graph, const char *reason)
{
    return expr_graph_fail(graph, FAIL(expr_graph_context(graph), LAC_BAD_INPUT, "%s", reason));
}

static const expr *operation(expr_op op, const expr *a, const expr *b)
{
    return expr_intern(a->graph, &(expr){.op = op, .a = a, .b = b});
}

bool expr_is_integer(const expr *node, slong value)
{
    return node->op == OP_NUMBER && fmpz_is_one(fmpq_denref(node->number)) &&
           fmpz_equal_si(fmpq_numref(node->number), value);
}

bool expr_is_constant(const expr *node)
{
    return !node->has_x && !node->has_parameter;
}

const expr *expr_number(expr_graph *graph, const fmpq_t value)
{
    if (fmpq_height_bits(value) > MAX_NUMBER_BITS)
        return expr_graph_fail(graph,
                               FAIL(expr_graph_context(graph), LAC_BAD_INPUT,
                                    "a constant is past the limit of %d bits", MAX_NUMBER_BITS));
    return expr_intern(graph, &(expr){.op = OP_NUMBER, .number = {*value}});
}

const expr *expr_fraction(expr_graph *graph, slong numerator, ulong denominator)
{
    fmpq_t value;
    fmpq_init(value);
    fmpq_set_si(value, numerator, denominator);
    const expr *node = expr_number(graph, value);
    fmpq_clear(value);
    return node;
}

const expr *expr_integer(expr_graph *graph, slong value)
{
    return expr_fraction(graph, value, 1);
}

const expr *expr_leaf(expr_graph *graph, expr_op op)
{
    return expr_intern(graph, &(expr){.op = op});
}

const expr *expr_varied(expr_graph *graph, const fmpq_t low, const fmpq *high)
{
    const expr *a = expr_number(graph, low);
    const expr *b = high != NULL ? expr_number(graph, high) : a;
    if (a == NULL || b == NULL)
        return NULL;
    if (a == b && high != NULL)
        return a;
    return expr_intern(graph, &(expr){.op = OP_VARIED, .a = a, .b = b, .count = high == NULL});
}

typedef void (*rational_operation)(fmpq *, const fmpq *, const fmpq *);

static const expr *fold_or_build(expr_op op, rational_operation fold, const expr *a, const expr *b)
{
    if (a->op != OP_NUMBER || b->op != OP_NUMBER)
        return operation(op, a, b);
    fmpq_t value;
    fmpq_init(value);
    fold(value, a->number, b->number);
    const expr *node = expr_number(a->graph, value);
    fmpq_clear(value);
    return node;
}

const expr *expr_add(const expr *a, const expr *b)
{
    if (a == NULL || b == NULL)
        return NULL;
    if (expr_is_integer(a, 0))
        return b;
    return expr_is_integer(b, 0) ? a : fold_or_build(OP_ADD, fmpq_add, a, b);
}

const expr *expr_sub(const expr *a, const expr *b)
{
    if (a == NULL || b == NULL)
        return NULL;
    if (a == b)
        return expr_integer(a->graph, 0);
    return expr_is_integer(b, 0) ? a : fold_or_build(OP_SUB, fmpq_sub, a, b);
}

const expr *expr_mul(const expr *a, const expr *b)
{
    if (a == NULL || b == NULL)
        return NULL;
    if (expr_is_integer(a, 0) || expr_is_integer(b, 1))
        return a;
    if (expr_is_integer(b, 0) || expr_is_integer(a, 1))
        return b;
    return fold_or_build(OP_MUL, fmpq_mul, a, b);
}

const expr *expr_div(const expr *a, const expr *b)
{
    if (a == NULL || b == NULL)
        return NULL;
    if (expr_is_integer(b, 0))
        return refuse(a->graph, "division by zero");
    return expr_is_integer(b, 1) ? a : fold_or_build(OP_DIV, fmpq_div, a, b);
}

const expr *expr_neg(const expr *a)
{
    return a != NULL ? expr_sub(expr_integer(a->graph, 0), a) : NULL;
}

const expr *expr_one_minus(const expr *a)
{
    return a != NULL ? expr_sub(expr_integer(a->graph, 1), a) : NULL;
}

/* The root may be the same object as the value. */
static bool exact_root(fmpz_t root, const fmpz_t value, slong index)
{
    fmpz_t whole, power;
    fmpz_init(whole);
    fmpz_init(power);
    fmpz_root(whole, value, index);
    fmpz_pow_ui(power, whole, (ulong)index);
    const bool exact = fmpz_equal(power, value);
    fmpz_swap(root, whole);
    fmpz_clear(power);
    fmpz_clear(whole);
    return exact;
}

bool rational_power(fmpq_t root, const fmpq_t base, const fmpq_t exponent)
{
    if (fmpq_is_one(base) || (fmpq_is_zero(base) && fmpq_sgn(exponent) > 0)) {
        fmpq_set(root, base);
        return true;
    }
    if (fmpq_is_zero(base) || fmpq_height_bits(exponent) > 30)
        return false;
    const slong power = fmpz_get_si(fmpq_numref(exponent));
    const slong index = fmpz_get_si(fmpq_denref(exponent));
    if ((index > 1 && fmpq_sgn(base) < 0) ||
        (slong)fmpq_height_bits(base) * FLINT_ABS(power) / index > MAX_NUMBER_BITS ||
        !exact_root(fmpq_numref(root), fmpq_numref(base), index) ||
        !exact_root(fmpq_denref(root), fmpq_denref(base), index))
        return false;
    fmpq_pow_si(root, root, power);
    return true;
}

static const expr *fold_power(const expr *base, const expr *exponent)
{
    fmpq_t value;
    fmpq_init(value);
    const expr *node = NULL;
    if (base->op == OP_NUMBER && rational_power(value, base->number, exponent->number))
        node = expr_number(base->graph, value);
    fmpq_clear(value);
    return node;
}

static const expr *integer_power(const expr *base, slong exponent)
{
    if (exponent < 0)
        return expr_div(expr_integer(base->graph, 1), integer_power(base, -exponent));
    if (exponent <= 1)
        return exponent == 0 ? expr_integer(base->graph, 1) : base;
    if (expr_is_integer(base, 0))
        return base;
    return expr_intern(base->graph, &(expr){.op = OP_INTEGER_POWER, .a = base, .count = exponent});
}

const expr *expr_pow(const expr *base, const expr *exponent)
{
    if (base == NULL || exponent == NULL)
        return NULL;
    if (exponent->has_x)
        return expr_function(OP_EXP, expr_mul(exponent, expr_function(OP_LOG, base)));
    if (exponent->op != OP_NUMBER)
        return expr_is_integer(base, 1) ? base : operation(OP_POWER, base, exponent);
    if (fmpq_cmp_si(exponent->number, MAX_DEGREE) > 0 ||
        fmpq_cmp_si(exponent->number, -MAX_DEGREE) < 0)
        return expr_graph_fail(base->graph,
                               FAIL(expr_graph_context(base->graph), LAC_BAD_INPUT,
                                    "the exponent is past the limit of %d", MAX_DEGREE));
    const expr *folded = fold_power(base, exponent);
    if (folded != NULL)
        return folded;
    if (fmpz_is_one(fmpq_denref(exponent->number)))
        return integer_power(base, fmpz_get_si(fmpq_numref(exponent->number)));
    if (base->op == OP_NUMBER && fmpq_sgn(base->number) <= 0)
        return refuse(base->graph, fmpq_is_zero(base->number) ? "division by zero"
                                                              : "a root of a negative number");
    return operation(OP_POWER, base, exponent);
}

const expr *expr_pow_si(const expr *base, slong exponent)
{
    return base != NULL ? expr_pow(base, expr_integer(base->graph, exponent)) : NULL;
}

/* The number r, if the constant is written as r pi; else NULL. */
static const expr *multiple_of_pi(const expr *node, int depth)
{
    if (node->op == OP_PI)
        return expr_integer(node->graph, 1);
    if ((node->op != OP_MUL && node->op != OP_DIV) || depth == 0)
        return NULL;
    if (node->op == OP_MUL && node->a->op == OP_NUMBER)
        return expr_mul(node->a, multiple_of_pi(node->b, depth - 1));
    return node->b->op == OP_NUMBER
               ? expr_rebuild(node, multiple_of_pi(node->a, depth - 1), node->b)
               : NULL;
}

/* The values by which functions such as sin(pi x/2) and 2^x - 1 reach exactly 1 at x = 1. */
static const expr *special_value(expr_op op, const expr *a)
{
    static const slong SINES[] = {0, 1, 0, -1};
    if (op == OP_EXP && a->op == OP_LOG && a->a->op == OP_NUMBER)
        return a->a;
    if (op == OP_ATAN && expr_is_integer(a, 1))
        return expr_div(expr_leaf(a->graph, OP_PI), expr_integer(a->graph, 4));
    const expr *multiple = op == OP_SIN || op == OP_COS ? multiple_of_pi(a, 4) : NULL;
    const expr *quarters = expr_add(multiple, multiple);
    if (quarters == NULL || !fmpz_is_one(fmpq_denref(quarters->number)))
        return NULL;
    return expr_integer(
        a->graph, SINES[(fmpz_fdiv_ui(fmpq_numref(quarters->number), 4) + (op == OP_COS)) % 4]);
}

const expr *expr_function(expr_op op, const expr *a)
{
    if (a == NULL)
        return NULL;
    if (op == OP_LAMBERTW && a->has_x)
        return refuse(a->graph, "lambertw takes a constant; for a series use inverse(x*exp(x), g)");
    if (op == OP_LOG && a->op == OP_NUMBER && fmpq_sgn(a->number) <= 0)
        return refuse(a->graph, "the logarithm of a number that is not positive");
    if (op == OP_LOG && expr_is_integer(a, 1))
        return expr_integer(a->graph, 0);
    if (expr_is_integer(a, 0))
        return expr_integer(a->graph, op == OP_EXP || op == OP_COS ? 1 : 0);
    const expr *special = special_value(op, a);
    return special != NULL ? special : operation(op, a, NULL);
}

const expr *expr_polynomial(const fmpq_poly_t polynomial, const expr *a)
{
    if (a == NULL)
        return NULL;
    const slong length = fmpq_poly_length(polynomial);
    const bool foldable =
        a->op == OP_NUMBER && (fmpq_height_bits(a->number) <= 1 ||
                               (slong)fmpq_height_bits(a->number) * length <= MAX_NUMBER_BITS / 8);
    if (length > 1 && !foldable)
        return expr_intern(a->graph,
                           &(expr){.op = OP_POLYNOMIAL, .a = a, .polynomial = {*polynomial}});
    fmpq_t value;
    fmpq_init(value);
    if (foldable)
        fmpq_poly_evaluate_fmpq(value, polynomial, a->number);
    else
        fmpq_poly_get_coeff_fmpq(value, polynomial, 0);
    const expr *node = expr_number(a->graph, value);
    fmpq_clear(value);
    return node;
}

const expr *expr_rebuild(const expr *node, const expr *a, const expr *b)
{
    if (a == node->a && b == node->b)
        return node;
    if (a == NULL || (b == NULL && node->b != NULL))
        return NULL;
    switch (node->op) {
    case OP_ADD:
        return expr_add(a, b);
    case OP_SUB:
        return expr_sub(a, b);
    case OP_MUL:
        return expr_mul(a, b);
    case OP_DIV:
        return expr_div(a, b);
    case OP_INTEGER_POWER:
        return expr_pow_si(a, node->count);
    case OP_POWER:
        return expr_pow(a, b);
    case OP_POLYNOMIAL:
        return expr_polynomial(node->polynomial, a);
    case OP_SHIFT:
    case OP_INTEGRAL:
    case OP_INVERSE:
    case OP_ROOT: {
        expr model = *node;
        model.a = a;
        model.b = b;
        return expr_intern(node->graph, &model);
    }
    default:
        return expr_function(node->op, a);
    }
}
