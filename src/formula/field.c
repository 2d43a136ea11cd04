#include "formula/field.h"

#include "formula/rational.h"

void field_init(number_field *field, lac_context *context)
{
    field->context = context;
    fmpq_poly_init(field->modulus);
    fmpq_poly_set_coeff_si(field->modulus, 1, 1);
    field->degree = 1;
    field->root = NULL;
}

void field_clear(number_field *field)
{
    fmpq_poly_clear(field->modulus);
}

/* Every series has room for the largest field, so that adopting a generator changes none. */
void field_series_init(field_series *s)
{
    s->part = flint_malloc(MAX_FIELD_DEGREE * sizeof(fmpq_poly_struct));
    for (slong j = 0; j < MAX_FIELD_DEGREE; j++)
        fmpq_poly_init(s->part + j);
}

void field_series_clear(field_series *s)
{
    for (slong j = 0; j < MAX_FIELD_DEGREE; j++)
        fmpq_poly_clear(s->part + j);
    flint_free(s->part);
}

void field_series_set_rational(field_series *s, const fmpq_poly_t polynomial)
{
    fmpq_poly_set(s->part, polynomial);
    for (slong j = 1; j < MAX_FIELD_DEGREE; j++)
        fmpq_poly_zero(s->part + j);
}

bool field_series_is_rational(const field_series *s)
{
    for (slong j = 1; j < MAX_FIELD_DEGREE; j++)
        if (!fmpq_poly_is_zero(s->part + j))
            return false;
    return true;
}

static bool parts_vanish(const field_series *s, slong first_part, slong index)
{
    for (slong j = first_part; j < MAX_FIELD_DEGREE; j++)
        if (index < s->part[j].length && !fmpz_is_zero(s->part[j].coeffs + index))
            return false;
    return true;
}

bool field_coefficient_is_zero(const field_series *s, slong index)
{
    return parts_vanish(s, 0, index);
}

bool field_coefficient_is_rational(const field_series *s, slong index)
{
    return parts_vanish(s, 1, index);
}

bool field_coefficient_get(fmpq_t value, const field_series *s, slong index)
{
    fmpq_poly_get_coeff_fmpq(value, s->part, index);
    return parts_vanish(s, 1, index);
}

slong field_series_bits(const field_series *s)
{
    slong bits = 0;
    for (slong j = 0; j < MAX_FIELD_DEGREE; j++) {
        const fmpq_poly_struct *part = s->part + j;
        bits += part->length * FLINT_ABS(_fmpz_vec_max_bits(part->coeffs, part->length)) +
                (slong)fmpz_bits(part->den);
    }
    return bits;
}

/* At x = r, the terms of ab below x^n sum to that of a_i r^i B(n - i), where B(m) sums the first m
 * terms of b. Modulo a prime that takes n steps, and shares no code with FLINT's products. */
static bool is_product(const fmpq_poly_t c, const fmpq_poly_t a, const fmpq_poly_t b, slong length)
{
    const ulong prime = 2147483629; /* below 2^31, so that products fit in a word */
    const ulong r = 1103515245;
    length = FLINT_MIN(length, a->length + b->length);
    ulong *sums = flint_calloc((size_t)length + 1, sizeof(ulong));
    ulong power = 1;
    for (slong j = 0; j < length; j++, power = power * r % prime)
        sums[j + 1] =
            (sums[j] + (j < b->length ? fmpz_fdiv_ui(b->coeffs + j, prime) * power : 0)) % prime;
    ulong expected = 0;
    for (slong i = FLINT_MIN(a->length, length) - 1; i >= 0; i--)
        expected = (expected * r + fmpz_fdiv_ui(a->coeffs + i, prime) * sums[length - i]) % prime;
    flint_free(sums);
    ulong found = 0;
    for (slong i = c->length - 1; i >= 0; i--)
        found = (found * r + fmpz_fdiv_ui(c->coeffs + i, prime)) % prime;
    return found * fmpz_fdiv_ui(a->den, prime) % prime * fmpz_fdiv_ui(b->den, prime) % prime ==
           expected * fmpz_fdiv_ui(c->den, prime) % prime;
}

bool field_mul(const number_field *field, field_series *result, const field_series *a,
               const field_series *b, slong length)
{
    bool confirmed = true;
    const slong degree = field->degree;
    fmpq_poly_struct wide[2 * MAX_FIELD_DEGREE];
    fmpq_poly_t term;
    fmpq_t factor;
    fmpq_poly_init(term);
    fmpq_init(factor);
    for (slong j = 0; j < 2 * degree; j++)
        fmpq_poly_init(wide + j);
    for (slong i = 0; i < degree; i++) {
        for (slong j = 0; j < degree; j++) {
            fmpq_poly_mullow(term, a->part + i, b->part + j, length);
            confirmed = confirmed && is_product(term, a->part + i, b->part + j, length);
            fmpq_poly_add(wide + i + j, wide + i + j, term);
        }
    }
    /* The modulus is monic: t^degree is minus its lower terms. */
    for (slong top = 2 * degree - 2; top >= degree; top--) {
        for (slong j = 0; j < degree; j++) {
            fmpq_poly_get_coeff_fmpq(factor, field->modulus, j);
            fmpq_poly_scalar_mul_fmpq(term, wide + top, factor);
            fmpq_poly_sub(wide + top - degree + j, wide + top - degree + j, term);
        }
    }
    for (slong j = 0; j < degree; j++)
        fmpq_poly_swap(result->part + j, wide + j);
    for (slong j = 0; j < 2 * degree; j++)
        fmpq_poly_clear(wide + j);
    fmpq_clear(factor);
    fmpq_poly_clear(term);
    if (!confirmed)
        context_distrust(field->context, "a product of exact series");
    return confirmed;
}

/* The constant series whose value is element(t). */
static void set_element(field_series *result, const fmpq_poly_t element)
{
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (slong j = 0; j < MAX_FIELD_DEGREE; j++) {
        fmpq_poly_get_coeff_fmpq(coefficient, element, j);
        fmpq_poly_set_fmpq(result->part + j, coefficient);
    }
    fmpq_clear(coefficient);
}

bool field_invert_constant(const number_field *field, field_series *result, const field_series *a)
{
    fmpq_poly_t element, common, inverse, cofactor;
    fmpq_t coefficient;
    fmpq_poly_init(element);
    fmpq_poly_init(common);
    fmpq_poly_init(inverse);
    fmpq_poly_init(cofactor);
    fmpq_init(coefficient);
    for (slong j = 0; j < field->degree; j++) {
        fmpq_poly_get_coeff_fmpq(coefficient, a->part + j, 0);
        fmpq_poly_set_coeff_fmpq(element, j, coefficient);
    }
    fmpq_poly_xgcd(common, inverse, cofactor, element, field->modulus);
    const bool invertible = fmpq_poly_is_one(common);
    if (invertible)
        set_element(result, inverse);
    fmpq_clear(coefficient);
    fmpq_poly_clear(cofactor);
    fmpq_poly_clear(inverse);
    fmpq_poly_clear(common);
    fmpq_poly_clear(element);
    return invertible;
}

static void adopt_radical(number_field *field, const fmpq_t base, const fmpz_t index)
{
    if (field->degree > 1 || fmpz_cmp_si(index, MAX_FIELD_DEGREE) > 0)
        return;
    field->degree = fmpz_get_si(index);
    fmpq_poly_set_fmpq(field->modulus, base);
    fmpq_poly_neg(field->modulus, field->modulus);
    fmpq_poly_set_coeff_si(field->modulus, field->degree, 1);
}

/* With t = r^(1/k) and exponent p/q, base^exponent = s t^j exactly when base^p / t^(jq) is the q-th
 * power of a rational s. Both sides are positive, so no other root of unity can enter. */
static bool express_radical(const number_field *field, fmpq_poly_t element, const fmpq_t base,
                            const fmpq_t exponent)
{
    fmpq_t radicand, power, rest, factor;
    fmpq_init(radicand);
    fmpq_init(power);
    fmpq_init(rest);
    fmpq_init(factor);
    fmpq_poly_get_coeff_fmpq(radicand, field->modulus, 0);
    fmpq_neg(radicand, radicand);
    bool found = false;
    for (slong j = 1; j < field->degree && !found; j++) {
        fmpq_set_fmpz(power, fmpq_numref(exponent));
        if (!rational_power(rest, base, power))
            break;
        fmpq_set_si(power, j, (ulong)field->degree);
        fmpq_mul_fmpz(power, power, fmpq_denref(exponent));
        if (!rational_power(factor, radicand, power))
            continue;
        fmpq_div(rest, rest, factor);
        fmpq_set_fmpz(power, fmpq_denref(exponent));
        fmpq_inv(power, power);
        found = rational_power(factor, rest, power);
        if (found)
            fmpq_poly_set_coeff_fmpq(element, j, factor);
    }
    fmpq_clear(factor);
    fmpq_clear(rest);
    fmpq_clear(power);
    fmpq_clear(radicand);
    return found;
}

bool field_set_radical(number_field *field, field_series *result, const fmpq_t base,
                       const fmpq_t exponent)
{
    fmpq_poly_t element;
    fmpq_t root;
    fmpq_poly_init(element);
    fmpq_init(root);
    bool found = rational_power(root, base, exponent);
    if (found) {
        fmpq_poly_set_fmpq(element, root);
    } else if (fmpq_sgn(base) > 0 && !fmpz_is_one(fmpq_denref(exponent))) {
        adopt_radical(field, base, fmpq_denref(exponent));
        found = field->root == NULL && express_radical(field, element, base, exponent);
    }
    set_element(result, element);
    fmpq_clear(root);
    fmpq_poly_clear(element);
    return found;
}

bool field_set_root(number_field *field, field_series *result, const expr *root)
{
    fmpq_poly_t polynomial, element;
    fmpq_poly_init(polynomial);
    fmpq_poly_init(element);
    bool found = expr_as_polynomial(polynomial, root->body) && fmpq_poly_degree(polynomial) >= 1;
    const slong degree = fmpq_poly_degree(polynomial);
    if (found && degree > 1 && degree <= MAX_FIELD_DEGREE && field->degree == 1) {
        fmpq_poly_make_monic(field->modulus, polynomial);
        field->degree = degree;
        field->root = root;
    }
    found = found && (degree == 1 || field->root == root);
    if (found) {
        fmpq_poly_set_coeff_si(element, 1, 1);
        fmpq_poly_rem(element, element, polynomial);
        set_element(result, element);
    }
    fmpq_poly_clear(element);
    fmpq_poly_clear(polynomial);
    return found;
}
