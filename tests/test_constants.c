/* The two ways in which a constant is shown to be zero: in a number field, and by cancellation. */
#include "formula_fixture.h"

#include "formula/coefficients.h"
#include "formula/symbolic.h"

enum {
    BITS = 400
};

static void assert_same(const arb_t a, const arb_t b)
{
    assert_true(arb_overlaps(a, b));
    assert_true(mag_cmp_2exp_si(arb_radref(a), -BITS / 2) < 0);
    assert_true(mag_cmp_2exp_si(arb_radref(b), -BITS / 2) < 0);
}

static void set_random(field_series *s, uint64_t *seed, slong degree, slong length)
{
    for (slong j = 0; j < degree; j++) {
        fmpq_poly_zero(s->part + j);
        for (slong i = 0; i < length; i++)
            fmpq_poly_set_coeff_si(s->part + j, i, random_below(seed, 2001) - 1000);
        fmpq_poly_scalar_div_si(s->part + j, s->part + j, 1 + random_below(seed, 30));
    }
}

static void products_and_inverses_match_the_real_numbers(void **state)
{
    static const char *const ROOTS[] = {
        "root(x^2 - 2, 1, 2)", "root(x^2 - 2, -2, -1)", "root(3*x^2 - x - 1, 1/2, 1)",
        "root(x^3 - x - 1, 1.3, 1.4)", "root(5*x^12 + x^11 - 3*x^4 - 7, 1.03, 1.06)"};
    uint64_t seed = 1;
    arb_t t, found, expected, left, right;
    arb_ptr const balls[] = {t, found, expected, left, right};
    for (size_t i = 0; i < COUNT_OF(balls); i++)
        arb_init(balls[i]);
    for (size_t trial = 0; trial < 6 * COUNT_OF(ROOTS); trial++) {
        const expr *root = regular(state, ROOTS[trial % COUNT_OF(ROOTS)]);
        assert_int_equal(constant_enclose(t, root, BITS), LAC_OK);
        number_field field;
        field_series a, b, c;
        field_init(&field, context_of(state));
        field_series_init(&a);
        field_series_init(&b);
        field_series_init(&c);
        assert_true(field_set_root(&field, &c, root));
        embed(found, &c, 0, t, BITS);
        assert_same(found, t);
        set_random(&a, &seed, field.degree, 1 + random_below(&seed, 6));
        set_random(&b, &seed, field.degree, 1 + random_below(&seed, 6));
        const slong length = 1 + random_below(&seed, 13);
        assert_true(field_mul(&field, &c, &a, &b, length));
        for (slong n = 0; n < 13; n++) {
            arb_zero(expected);
            for (slong i = 0; i <= n && n < length; i++) {
                embed(left, &a, i, t, BITS);
                embed(right, &b, n - i, t, BITS);
                arb_addmul(expected, left, right, BITS);
            }
            embed(found, &c, n, t, BITS);
            assert_same(found, expected);
            assert_int_equal(field_coefficient_is_zero(&c, n), arb_is_zero(expected));
        }
        assert_true(field_invert_constant(&field, &c, &a));
        embed(found, &c, 0, t, BITS);
        embed(expected, &a, 0, t, BITS);
        arb_inv(expected, expected, BITS);
        assert_same(found, expected);
        field_series_clear(&c);
        field_series_clear(&b);
        field_series_clear(&a);
        field_clear(&field);
    }
    for (size_t i = 0; i < COUNT_OF(balls); i++)
        arb_clear(balls[i]);
}

/* With t = 12^(1/6), 2^a 3^b is a rational times t^j exactly when a - j/3 and b - j/6 are whole. */
static void a_radical_is_held_exactly_when_it_lies_in_the_field(void **state)
{
    number_field field;
    field_series s;
    fmpq_t base, exponent;
    arb_t t, found, expected;
    field_init(&field, context_of(state));
    field_series_init(&s);
    fmpq_init(base);
    fmpq_init(exponent);
    arb_init(t);
    arb_init(found);
    arb_init(expected);
    fmpq_set_si(base, 12, 1);
    fmpq_set_si(exponent, 1, 6);
    assert_true(field_set_radical(&field, &s, base, exponent));
    arb_set_ui(t, 12);
    arb_root_ui(t, t, 6, BITS);
    for (int twos = 0; twos < 7; twos++) {
        for (int threes = 0, divisor = 1; threes < 7; threes++, divisor *= 3) {
            for (int twelfths = -13; twelfths <= 13; twelfths++) {
                fmpq_set_si(base, 1 << twos, (ulong)divisor);
                fmpq_set_si(exponent, twelfths, 12);
                int power = 0;
                while (power < 6 && ((twos * twelfths - 4 * power) % 12 != 0 ||
                                     (threes * twelfths + 2 * power) % 12 != 0))
                    power++;
                if (field_set_radical(&field, &s, base, exponent) != (power < 6))
                    fail_msg("(%d/%d)^(%d/12) is misplaced", 1 << twos, divisor, twelfths);
                if (power == 6)
                    continue;
                assert_int_equal(field_coefficient_is_rational(&s, 0), power == 0);
                embed(found, &s, 0, t, BITS);
                arb_set_fmpq(expected, base, BITS);
                arb_pow_fmpq(expected, expected, exponent, BITS);
                assert_same(found, expected);
            }
        }
    }
    fmpq_set_si(base, -12, 1);
    fmpq_set_si(exponent, 1, 6);
    assert_false(field_set_radical(&field, &s, base, exponent));
    assert_false(field_set_root(&field, &s, parsed(state, "root(x^6 - 12, -2, -1)")));
    arb_clear(expected);
    arb_clear(found);
    arb_clear(t);
    fmpq_clear(exponent);
    fmpq_clear(base);
    field_series_clear(&s);
    field_clear(&field);
}

static void a_field_does_not_confuse_the_roots_of_its_modulus(void **state)
{
    number_field field;
    field_series s, inverse;
    field_init(&field, context_of(state));
    field_series_init(&s);
    field_series_init(&inverse);
    assert_false(field_set_root(&field, &s, parsed(state, "root(x^13 - 2, 1, 2)")));
    assert_false(field_set_root(&field, &s, parsed(state, "root(exp(x) - 2, 0, 1)")));
    assert_true(field_set_root(&field, &s, parsed(state, "root(x^2 - 4, -3, -1)")));
    /* t is -2. The modulus cannot tell that t + 2 is zero, so it must not invert it either. */
    fmpq_poly_set_si(s.part, 2);
    assert_false(field_invert_constant(&field, &inverse, &s));
    assert_false(field_set_root(&field, &s, parsed(state, "root(x^2 - 4, 1, 3)")));
    field_clear(&field);

    field_init(&field, context_of(state));
    assert_true(field_set_root(&field, &s, parsed(state, "root(x^2 - 2, -2, -1)")));
    assert_false(
        field_set_radical(&field, &s, parsed(state, "2")->number, parsed(state, "1/2")->number));
    field_series_clear(&inverse);
    field_series_clear(&s);
    field_clear(&field);
}

static void identities_of_arithmetic_cancel(void **state)
{
    static const char *const ZEROS[] = {"3*log(2)/log(2) - 3",
                                        "(pi + e)*(pi - e) - pi*pi + e*e",
                                        "1/pi + 1/e - (pi + e)/(e*pi)",
                                        "1/(1 + 1/pi) - pi/(pi + 1)",
                                        "sin(1)/3 + sin(1)/6 - sin(1)/2",
                                        "(log(2)/log(3))/(log(5)/log(3)) - log(2)/log(5)"};
    for (size_t i = 0; i < COUNT_OF(ZEROS); i++) {
        if (!constant_cancels(parsed(state, ZEROS[i])))
            fail_msg("%s does not cancel", ZEROS[i]);
        assert_false(constant_cancels(parsed(state, at("%s + 1e-1000", ZEROS[i]))));
    }
    static const char *const OTHERS[] = {"log(2) - log(3)",
                                         "sin(1) - cos(1)",
                                         "pi/e - e/pi",
                                         "pi^2 - pi^3",
                                         "pi - e - (e - pi)",
                                         "pi",
                                         "exp(pi + 1e-1000) - exp(pi)"};
    for (size_t i = 0; i < COUNT_OF(OTHERS); i++)
        if (constant_cancels(parsed(state, OTHERS[i])))
            fail_msg("%s cancels", OTHERS[i]);
}

/* Writes one expression twice: in transcendental numbers, and with rationals in their place. */
static void append_twice(text_buffer texts[2], uint64_t *seed, int depth)
{
    static const char *const LEAVES[][2] = {
        {"pi", "(1000003/7919)"}, {"log(2)", "(104729/15485863)"}, {"1", "1"}, {"2", "2"}};
    const int choice = random_below(seed, 4);
    for (int i = 0; i < 2; i++)
        text_append(&texts[i], "%s", depth == 0 ? LEAVES[choice][i] : "(");
    for (int operand = 0; operand < 2 && depth > 0; operand++) {
        append_twice(texts, seed, depth - 1);
        for (int i = 0; i < 2; i++)
            text_append(&texts[i], "%c", operand == 0 ? "+-*/"[choice] : ')');
    }
}

/* An expression this small that vanishes at such rationals vanishes everywhere. */
static void a_constant_cancels_exactly_when_rationals_in_its_place_do(void **state)
{
    uint64_t seed = 2;
    int unfolded_zeros = 0;
    for (int trial = 0; trial < 4000; trial++) {
        text_buffer texts[2] = {{0}, {0}};
        append_twice(texts, &seed, 2 + trial % 2);
        const expr *rational = scope_parse(*state, texts[1].bytes);
        if (rational != NULL) { /* else it divides by zero */
            const expr *constant = parsed(state, texts[0].bytes);
            const bool is_zero = expr_is_integer(rational, 0);
            if (constant_cancels(constant) != is_zero)
                fail_msg("%s is misjudged", texts[0].bytes);
            unfolded_zeros += is_zero && constant->op != OP_NUMBER;
        }
        flint_free(texts[0].bytes);
        flint_free(texts[1].bytes);
        if (trial % 100 == 0)
            scope_renew(state);
    }
    assert_true(unfolded_zeros >= 20);
}

/* Giving up halfway must not look like a zero, though the last step reached may be one. */
static void a_constant_past_the_limits_does_not_cancel(void **state)
{
    for (int unknowns = 28; unknowns <= 36; unknowns++) {
        text_buffer text = {0};
        text_append(&text, "0");
        for (int k = 1; k < unknowns; k++)
            text_append(&text, " + 2*sin(%d) - sin(%d)*2", k, k);
        if (unknowns <= 32)
            assert_true(constant_cancels(parsed(state, text.bytes)));
        text_append(&text, " + sin(%d) - sin(1)", unknowns);
        assert_false(constant_cancels(parsed(state, text.bytes)));
        flint_free(text.bytes);
    }
    assert_false(constant_cancels(parsed(state, "(2*pi - pi*2)/1e3000/1e3000 + 1")));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCOPED_TEST(products_and_inverses_match_the_real_numbers),
        SCOPED_TEST(a_radical_is_held_exactly_when_it_lies_in_the_field),
        SCOPED_TEST(a_field_does_not_confuse_the_roots_of_its_modulus),
        SCOPED_TEST(identities_of_arithmetic_cancel),
        SCOPED_TEST(a_constant_cancels_exactly_when_rationals_in_its_place_do),
        SCOPED_TEST(a_constant_past_the_limits_does_not_cancel),
    };
    return RUN_TESTS(tests);
}
