#include "proof/exponential.h"

#include "core/limits.h"
#include "formula/exact.h"
#include "formula/program.h"
#include "formula/rational.h"

enum {
    HIGHEST_ORDER = 128 /* of the recurrence */
};

/* A sum of terms c x^j exp(kx), with j <= degree and each k a zero of `rates`. */
typedef struct {
    fmpq_poly_t rates; /* squarefree */
    slong degree;
} spectrum;

/* Multiplies or divides coefficient n by n!. */
static void weigh(fmpq_poly_t series, void (*scale)(fmpq *, const fmpq *, const fmpz *))
{
    fmpq_t term;
    fmpz_t factorial;
    fmpq_init(term);
    fmpz_init_set_ui(factorial, 1);
    for (slong n = 1; n < series->length; n++) {
        fmpz_mul_si(factorial, factorial, n);
        fmpq_poly_get_coeff_fmpq(term, series, n);
        scale(term, term, factorial);
        fmpq_poly_set_coeff_fmpq(series, n, term);
    }
    fmpz_clear(factorial);
    fmpq_clear(term);
}

/* Rates add. The sum of exp(kt) over the zeros k has their power sums for its n! a_n. */
static bool multiply(spectrum *result, const spectrum *a, const spectrum *b)
{
    const slong count = fmpq_poly_degree(a->rates) * fmpq_poly_degree(b->rates);
    result->degree = a->degree + b->degree;
    if (count > HIGHEST_ORDER || result->degree > HIGHEST_ORDER)
        return false;
    fmpq_poly_t sums, other;
    fmpq_poly_init(sums);
    fmpq_poly_init(other);
    fmpq_poly_power_sums(sums, a->rates, count + 1);
    fmpq_poly_power_sums(other, b->rates, count + 1);
    weigh(sums, fmpq_div_fmpz);
    weigh(other, fmpq_div_fmpz);
    fmpq_poly_mullow(sums, sums, other, count + 1);
    weigh(sums, fmpq_mul_fmpz);
    fmpq_poly_power_sums_to_poly(result->rates, sums);
    fmpq_poly_derivative(other, result->rates);
    fmpq_poly_gcd(other, other, result->rates);
    fmpq_poly_div(result->rates, result->rates, other);
    fmpq_poly_clear(other);
    fmpq_poly_clear(sums);
    return true;
}

/* exp(kx) has the rate k, and sin(kx) and cos(kx) have ik and -ik. */
static bool of_function(spectrum *result, const expr *node)
{
    fmpq_poly_t argument;
    fmpq_t k;
    fmpq_poly_init(argument);
    fmpq_init(k);
    const bool is_linear = expr_as_polynomial(argument, node->a) && argument->length == 2;
    fmpq_poly_get_coeff_fmpq(k, argument, 1);
    if (node->op == OP_EXP)
        fmpq_neg(k, k);
    else
        fmpq_mul(k, k, k);
    fmpq_poly_set_fmpq(result->rates, k);
    fmpq_poly_set_coeff_si(result->rates, node->op == OP_EXP ? 1 : 2, 1);
    fmpq_clear(k);
    fmpq_poly_clear(argument);
    return is_linear;
}

/* On entry the result is that of a constant. */
static bool of_step(spectrum *result, const expr *node, const spectrum *a, const spectrum *b)
{
    bool known = true;
    switch (node->op) {
    case OP_NUMBER:
        return true;
    case OP_X:
        result->degree = 1;
        return true;
    case OP_ADD:
    case OP_SUB:
        fmpq_poly_lcm(result->rates, a->rates, b->rates);
        result->degree = FLINT_MAX(a->degree, b->degree);
        return true;
    case OP_MUL:
    case OP_DIV:
        return (node->op == OP_MUL || !node->b->has_x) && multiply(result, a, b);
    case OP_INTEGER_POWER:
        for (slong i = 0; i < node->count && known; i++)
            known = i < HIGHEST_ORDER && multiply(result, result, a);
        return known;
    case OP_POLYNOMIAL:
        result->degree = fmpq_poly_degree(node->polynomial);
        return node->a->op == OP_X;
    case OP_EXP:
    case OP_SIN:
    case OP_COS:
        return of_function(result, node);
    default:
        return false;
    }
}

/* A polynomial in d/dx that takes the formula to 0. */
static bool find_annihilator(fmpq_poly_t annihilator, const expr *formula)
{
    program code;
    program_init(&code, formula);
    spectrum *spectra = flint_calloc((size_t)code.count, sizeof(spectrum));
    slong done = 0;
    bool known = code.count <= MAX_CONTOUR_STEPS;
    for (; done < code.count && known; done++) {
        const step *at = &code.steps[done];
        spectrum *result = spectra + done;
        fmpq_poly_init(result->rates);
        fmpq_poly_set_coeff_si(result->rates, 1, 1);
        known = of_step(result, at->node, spectra + at->a, spectra + at->b) &&
                fmpq_poly_degree(result->rates) * (result->degree + 1) <= HIGHEST_ORDER &&
                fmpz_bits(result->rates->den) <= MAX_NUMBER_BITS / 8 && !expr_is_overdue(formula);
    }
    if (known)
        fmpq_poly_pow(annihilator, spectra[done - 1].rates, (ulong)spectra[done - 1].degree + 1);
    for (slong i = 0; i < done; i++)
        fmpq_poly_clear(spectra[i].rates);
    flint_free(spectra);
    program_clear(&code);
    return known;
}

/* The reversed annihilator, of order d, is the denominator. So d terms give the numerator, and as
 * many again confirm it. */
bool exponential_as_rational(fmpz_poly_q_t function, const expr *formula)
{
    fmpq_poly_t below;
    fmpq_poly_init(below);
    bool found = find_annihilator(below, formula);
    if (found) {
        const slong order = fmpq_poly_degree(below);
        exact_series exact;
        exact_series_init(&exact, formula, 2 * order);
        fmpq_poly_struct *above = exact.terms.part;
        found = exact.length == 2 * order && field_series_is_rational(&exact.terms);
        weigh(above, fmpq_mul_fmpz);
        fmpq_poly_reverse(below, below, order + 1);
        fmpq_poly_mullow(above, above, below, 2 * order);
        found = found && above->length <= order;
        fmpq_poly_get_numerator(function->num, above);
        fmpq_poly_get_numerator(function->den, below);
        fmpz_poly_scalar_mul_fmpz(function->num, function->num, below->den);
        fmpz_poly_scalar_mul_fmpz(function->den, function->den, above->den);
        fmpz_poly_q_canonicalise(function);
        exact_series_clear(&exact);
    }
    fmpq_poly_clear(below);
    return found;
}
