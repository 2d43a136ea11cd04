#include "formula/rational.h"

#include "core/limits.h"
#include "formula/rational_parts.h"

enum {
    LONGEST = 1024, /* coefficients in a numerator or a denominator */
    BITS_PER_LENGTH = MAX_NUMBER_BITS / 8 / LONGEST
};

static slong length_of(const fmpz_poly_q_t function)
{
    return FLINT_MAX(fmpz_poly_length(function->num), fmpz_poly_length(function->den));
}

/* Whether the given power of a function stays small enough to expand. */
static bool power_is_modest(const fmpz_poly_q_t function, slong power, slong longest)
{
    const slong bits = FLINT_MAX(FLINT_ABS(fmpz_poly_max_bits(function->num)),
                                 FLINT_ABS(fmpz_poly_max_bits(function->den)));
    return (length_of(function) - 1) * power < longest && bits * power <= longest * BITS_PER_LENGTH;
}

static bool compose_polynomial(fmpz_poly_q_t result, const fmpq_poly_t outer,
                               const fmpz_poly_q_t inner, slong longest)
{
    if (!power_is_modest(inner, fmpq_poly_degree(outer), longest))
        return false;
    fmpz_poly_q_t term;
    fmpz_poly_q_init(term);
    for (slong i = fmpq_poly_degree(outer); i >= 0; i--) {
        fmpz_poly_q_mul(result, result, inner);
        fmpz_poly_set_fmpz(term->num, fmpq_poly_numref(outer) + i);
        fmpz_poly_q_add(result, result, term);
    }
    fmpz_poly_set_fmpz(term->num, fmpq_poly_denref(outer));
    fmpz_poly_q_div(result, result, term);
    fmpz_poly_q_clear(term);
    return true;
}

static bool rational_step(fmpz_poly_q_t result, const expr *node, const fmpz_poly_q_t a,
                          const fmpz_poly_q_t b, slong longest)
{
    switch (node->op) {
    case OP_NUMBER:
        fmpz_poly_set_fmpz(result->num, fmpq_numref(node->number));
        fmpz_poly_set_fmpz(result->den, fmpq_denref(node->number));
        return true;
    case OP_X:
        fmpz_poly_set_coeff_si(result->num, 1, 1);
        return true;
    case OP_ADD:
        fmpz_poly_q_add(result, a, b);
        return true;
    case OP_SUB:
        fmpz_poly_q_sub(result, a, b);
        return true;
    case OP_MUL:
        fmpz_poly_q_mul(result, a, b);
        return true;
    case OP_DIV:
        if (fmpz_poly_q_is_zero(b))
            return false;
        fmpz_poly_q_div(result, a, b);
        return true;
    case OP_INTEGER_POWER:
        if (!power_is_modest(a, node->count, longest))
            return false;
        fmpz_poly_q_pow(result, a, (ulong)node->count);
        return true;
    case OP_SHIFT:
        fmpz_poly_shift_right(result->num, a->num, node->count);
        fmpz_poly_set(result->den, a->den);
        return true;
    case OP_POLYNOMIAL:
        return compose_polynomial(result, node->polynomial, a, longest);
    default:
        return false;
    }
}

/* Stops at the first step that is not rational, unless all are wanted. */
static void find_parts(rational_parts *parts, const program *code, slong longest, bool wants_all)
{
    const size_t count = (size_t)code->count;
    *parts = (rational_parts){flint_malloc(count * sizeof(fmpz_poly_q_struct)),
                              flint_calloc(count, sizeof(bool)), 0};
    for (bool goes_on = true; parts->count < code->count && goes_on; parts->count++) {
        const slong i = parts->count;
        const step *at = &code->steps[i];
        fmpz_poly_q_struct *values = parts->values;
        fmpz_poly_q_init(values + i);
        parts->is_rational[i] =
            (at->a == i || parts->is_rational[at->a]) &&
            (at->b == i || parts->is_rational[at->b]) &&
            rational_step(values + i, at->node, values + at->a, values + at->b, longest) &&
            power_is_modest(values + i, 1, longest) && !expr_is_overdue(at->node);
        goes_on = wants_all || parts->is_rational[i];
    }
}

void rational_parts_init(rational_parts *parts, const program *code, slong longest)
{
    find_parts(parts, code, longest, true);
}

void rational_parts_clear(rational_parts *parts)
{
    for (slong i = 0; i < parts->count; i++)
        fmpz_poly_q_clear(parts->values + i);
    flint_free(parts->is_rational);
    flint_free(parts->values);
}

bool expr_as_rational_function(fmpz_poly_q_t function, const expr *formula)
{
    program code;
    rational_parts parts;
    program_init(&code, formula);
    find_parts(&parts, &code, LONGEST, false);
    const bool rational = parts.is_rational[code.count - 1];
    if (rational)
        fmpz_poly_q_set(function, parts.values + code.count - 1);
    rational_parts_clear(&parts);
    program_clear(&code);
    return rational;
}

bool expr_as_polynomial(fmpq_poly_t polynomial, const expr *formula)
{
    fmpz_poly_q_t function;
    fmpz_poly_q_init(function);
    const bool found =
        expr_as_rational_function(function, formula) && fmpz_poly_length(function->den) == 1;
    if (found) {
        fmpq_poly_set_fmpz_poly(polynomial, function->num);
        fmpq_poly_scalar_div_fmpz(polynomial, polynomial, function->den->coeffs);
    }
    fmpz_poly_q_clear(function);
    return found;
}

static const expr *polynomial_in_x(expr_graph *graph, const fmpz_poly_t integers)
{
    fmpq_poly_t polynomial;
    fmpq_poly_init(polynomial);
    fmpq_poly_set_fmpz_poly(polynomial, integers);
    const expr *result = expr_polynomial(polynomial, expr_leaf(graph, OP_X));
    fmpq_poly_clear(polynomial);
    return result;
}

const expr *expr_of_rational_function(expr_graph *graph, const fmpz_poly_q_t function)
{
    return expr_div(polynomial_in_x(graph, function->num), polynomial_in_x(graph, function->den));
}

static const expr *unshifted_step(const expr *node, const expr *a, const expr *b)
{
    fmpz_poly_q_t function;
    fmpz_poly_q_init(function);
    const expr *result = node->op == OP_SHIFT && expr_as_rational_function(function, node)
                             ? expr_of_rational_function(node->graph, function)
                             : expr_rebuild(node, a, b);
    fmpz_poly_q_clear(function);
    return result;
}

const expr *expr_without_shifts(const expr *formula)
{
    const expr *result = formula_rewrite(formula, unshifted_step);
    return result != NULL ? result : formula;
}
