#include "search/algebraic.h"

#include "core/decimal.h"
#include "core/text.h"
#include "formula/field.h"

enum {
    LARGEST_SQUARE_ROOT_REMOVED = 1000
};

/* The shortest vector of the lattice with rows (e_i, 2^GUESS_BITS value^i). */
static void shortest_relation(fmpz_poly_t polynomial, const fmpq_t value, slong degree)
{
    fmpz_mat_t lattice;
    fmpq_t power;
    fmpz_lll_t parameters;
    fmpz_mat_init(lattice, degree + 1, degree + 2);
    fmpq_init(power);
    fmpq_one(power);
    fmpq_mul_2exp(power, power, GUESS_BITS);
    for (slong i = 0; i <= degree; i++) {
        fmpz_one(fmpz_mat_entry(lattice, i, i));
        fmpz_fdiv_q(fmpz_mat_entry(lattice, i, degree + 1), fmpq_numref(power), fmpq_denref(power));
        fmpq_mul(power, power, value);
    }
    fmpz_lll_context_init_default(parameters);
    fmpz_lll(lattice, NULL, parameters);
    fmpz_poly_zero(polynomial);
    for (slong i = 0; i <= degree; i++)
        fmpz_poly_set_coeff_fmpz(polynomial, i, fmpz_mat_entry(lattice, 0, i));
    fmpz_poly_primitive_part(polynomial, polynomial);
    fmpq_clear(power);
    fmpz_mat_clear(lattice);
}

static bool is_irreducible(const fmpz_poly_t polynomial)
{
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    fmpz_poly_factor(factors, polynomial);
    const bool irreducible = factors->num == 1 && factors->exp[0] == 1;
    fmpz_poly_factor_clear(factors);
    return irreducible;
}

bool guess_minimal_polynomial(fmpz_poly_t polynomial, const fmpq_t value)
{
    for (slong degree = 1; degree <= MAX_FIELD_DEGREE; degree++) {
        shortest_relation(polynomial, value, degree);
        const slong bits = (degree + 1) * FLINT_ABS(fmpz_poly_max_bits(polynomial));
        if (fmpz_poly_degree(polynomial) == degree && bits < 2 * GUESS_BITS / 3)
            return is_irreducible(polynomial);
    }
    return false;
}

/* (p + q sqrt(n))/r, or with a minus sign if the root is below the vertex. */
static char *quadratic_formula(const fmpz_poly_t polynomial, const fmpq_t near)
{
    enum {
        P,
        Q,
        N,
        R,
        COMMON,
        NUMBERS
    };
    fmpz *n = _fmpz_vec_init(NUMBERS);
    fmpz_neg(n + P, polynomial->coeffs + 1);
    fmpz_one(n + Q);
    fmpz_poly_discriminant(n + N, polynomial);
    fmpz_mul_2exp(n + R, polynomial->coeffs + 2, 1);
    for (slong k = 2; k <= LARGEST_SQUARE_ROOT_REMOVED; k++) {
        while (fmpz_divisible_si(n + N, k * k)) {
            fmpz_divexact_si(n + N, n + N, k * k);
            fmpz_mul_si(n + Q, n + Q, k);
        }
    }
    fmpq_t vertex;
    fmpq_init(vertex);
    fmpq_set_fmpz_frac(vertex, n + P, n + R);
    const bool above = fmpq_cmp(near, vertex) > 0;
    fmpq_clear(vertex);
    fmpz_gcd(n + COMMON, n + P, n + Q);
    fmpz_gcd(n + COMMON, n + COMMON, n + R);
    char *digits[COMMON];
    for (int i = P; i < COMMON; i++) {
        if (i != N)
            fmpz_divexact(n + i, n + i, n + COMMON);
        digits[i] = fmpz_get_str(NULL, 10, n + i);
    }
    const bool scaled = !fmpz_is_one(n + Q);
    char *text = text_format("(%s %c %s%ssqrt(%s))/%s", digits[P], above ? '+' : '-',
                             scaled ? digits[Q] : "", scaled ? "*" : "", digits[N], digits[R]);
    for (int i = P; i < COMMON; i++)
        flint_free(digits[i]);
    _fmpz_vec_clear(n, NUMBERS);
    return text;
}

char *algebraic_formula(const fmpz_poly_t polynomial, const fmpq_t one_end, const fmpq_t other_end)
{
    if (fmpz_poly_degree(polynomial) == 2)
        return quadratic_formula(polynomial, one_end);
    if (fmpz_poly_degree(polynomial) == 1) {
        fmpq_t root;
        fmpq_init(root);
        fmpq_set_fmpz_frac(root, polynomial->coeffs, polynomial->coeffs + 1);
        fmpq_neg(root, root);
        char *text = fmpq_get_str(NULL, 10, root);
        fmpq_clear(root);
        return text;
    }
    const bool ordered = fmpq_cmp(one_end, other_end) < 0;
    char *function = fmpz_poly_get_str_pretty(polynomial, "x");
    char *low = decimal_or_fraction(ordered ? one_end : other_end);
    char *high = decimal_or_fraction(ordered ? other_end : one_end);
    char *text = text_format("root(%s, %s, %s)", function, low, high);
    flint_free(high);
    flint_free(low);
    flint_free(function);
    return text;
}
