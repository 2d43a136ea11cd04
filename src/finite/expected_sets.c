/* A set of bits with e edges stops the decoder if no check gets exactly one of them. Its edges fall
 * on each of the C(E, e) sets of the checks' sockets alike, and the good ones are counted by the
 * product of (1 + y)^d - d y over the checks. */
#include "finite/expected_sets.h"

enum {
    MOST_EDGES = 720 /* of a set, which limits its size where degrees are high */
};

/* How many nodes have each degree. Free it with flint_free. */
static uint32_t *tally_degrees(const degree_plan *plan, side of, uint32_t *highest)
{
    *highest = 0;
    for (uint32_t i = 0; i < plan->nodes[of]; i++)
        *highest = FLINT_MAX(*highest, plan->degrees[of][i]);
    uint32_t *counts = indices_new(*highest);
    for (uint32_t i = 0; i < plan->nodes[of]; i++)
        counts[plan->degrees[of][i]]++;
    return counts;
}

/* By J. C. P. Miller's recurrence, for a base whose constant term is 1. */
static void raise_series(fmpz_poly_t power, const fmpz_poly_t base, slong exponent, slong length)
{
    fmpz_t sum, factor;
    fmpz_init(sum);
    fmpz_init(factor);
    fmpz_poly_one(power);
    for (slong n = 1; n < length; n++) {
        fmpz_zero(sum);
        for (slong k = FLINT_MAX(n - power->length + 1, 1); k <= FLINT_MIN(n, base->length - 1);
             k++) {
            fmpz_mul_si(factor, base->coeffs + k, (exponent + 1) * k - n);
            fmpz_addmul(sum, factor, power->coeffs + n - k);
        }
        fmpz_divexact_si(sum, sum, n);
        fmpz_poly_set_coeff_fmpz(power, n, sum);
    }
    fmpz_clear(factor);
    fmpz_clear(sum);
}

static void count_good_sockets(fmpz_poly_t good, const degree_plan *plan, slong length)
{
    uint32_t highest = 0;
    uint32_t *checks = tally_degrees(plan, CHECK_SIDE, &highest);
    fmpz_poly_t one_check, all_checks;
    fmpz_poly_init(one_check);
    fmpz_poly_init(all_checks);
    fmpz_t ways;
    fmpz_init(ways);
    fmpz_poly_one(good);
    for (uint32_t degree = 2; degree <= highest; degree++) {
        if (checks[degree] == 0)
            continue;
        fmpz_poly_one(one_check);
        for (slong k = 2; k <= FLINT_MIN(degree, length - 1); k++) {
            fmpz_bin_uiui(ways, degree, (ulong)k);
            fmpz_poly_set_coeff_fmpz(one_check, k, ways);
        }
        raise_series(all_checks, one_check, checks[degree], length);
        fmpz_poly_mullow(good, good, all_checks, length);
    }
    fmpz_clear(ways);
    fmpz_poly_clear(all_checks);
    fmpz_poly_clear(one_check);
    flint_free(checks);
}

/* Entry s * width + e counts the sets of s bits with e edges. This lets them take of more bits. */
static void admit_bits(fmpz *sets, slong largest, slong width, slong degree, uint32_t count)
{
    fmpz_t ways;
    fmpz_init(ways);
    for (slong size = largest; size > 0; size--) {
        for (slong k = 1; k <= FLINT_MIN(size, count); k++) {
            fmpz_bin_uiui(ways, count, (ulong)k);
            _fmpz_vec_scalar_addmul_fmpz(sets + size * width + k * degree,
                                         sets + (size - k) * width, (size - k) * degree + 1, ways);
        }
    }
    fmpz_clear(ways);
}

slong expected_stopping_sets(fmpq_poly_t counts, const degree_plan *plan)
{
    uint32_t highest = 0;
    uint32_t *bits = tally_degrees(plan, BIT_SIDE, &highest);
    for (highest = FLINT_MIN(highest, HEAVIEST_COUNTED_BIT); highest > 1 && bits[highest] == 0;)
        highest--;
    const slong largest = FLINT_MIN(
        FLINT_MIN(MOST_EDGES / FLINT_MAX(highest, 1), LARGEST_COUNTED_SET), plan->nodes[BIT_SIDE]);
    const slong width = largest * highest + 1;
    fmpz *sets = _fmpz_vec_init((largest + 1) * width);
    fmpz_one(sets);
    for (uint32_t degree = 1; degree <= highest; degree++)
        admit_bits(sets, largest, width, degree, bits[degree]);
    fmpz_poly_t good;
    fmpz_poly_init(good);
    count_good_sockets(good, plan, FLINT_MIN(width, plan->edges + 1));
    /* Over the denominator E!/(E - w)!, a set with e edges weighs good_e e! (E - e)!/(E - w)!. */
    fmpz_poly_t numerators;
    fmpz_poly_init(numerators);
    fmpz *sums = _fmpz_vec_init(largest + 1);
    fmpz_t falling, weight;
    fmpz_init_set_ui(falling, 1);
    fmpz_init(weight);
    for (slong edges = good->length - 1; edges >= 0; edges--) {
        fmpz_fac_ui(weight, (ulong)edges);
        fmpz_mul(weight, weight, falling);
        fmpz_mul(weight, weight, good->coeffs + edges);
        for (slong size = 0; size <= largest; size++)
            fmpz_addmul(sums + size, weight, sets + size * width + edges);
        fmpz_mul_si(falling, falling, edges > 0 ? plan->edges - edges + 1 : 1);
    }
    for (slong size = 0; size <= largest; size++)
        fmpz_poly_set_coeff_fmpz(numerators, size, sums + size);
    fmpq_poly_set_fmpz_poly(counts, numerators);
    fmpq_poly_scalar_div_fmpz(counts, counts, falling);
    fmpz_clear(weight);
    fmpz_clear(falling);
    _fmpz_vec_clear(sums, largest + 1);
    fmpz_poly_clear(numerators);
    fmpz_poly_clear(good);
    _fmpz_vec_clear(sets, (largest + 1) * width);
    flint_free(bits);
    return largest;
}
