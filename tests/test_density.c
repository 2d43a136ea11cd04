/* The pieces of quantised density evolution, each against brute force or Arb. */
#include <math.h>

#include "channel/symmetric.h"
#include "noisy/capacity.h"
#include "noisy/decoder.h"
#include "noisy/gaussian.h"
#include "support.h"

static void j_agrees_with_arb_at_both_ends(void **state)
{
    (void)state;
    j_table j;
    j_table_init(&j);
    arb_t ball;
    arb_init(ball);
    for (int i = 0; i < 54; i++) {
        const double mean = 1e-10 * pow(1.77, i);
        arb_set_d(ball, mean);
        gaussian_entropy_enclose(ball, ball, 100);
        const double entropy = ball_midpoint(ball);
        arb_sub_si(ball, ball, 1, 200);
        assert_true(arb_rel_accuracy_bits(ball) > 50);
        const double information = -ball_midpoint(ball);
        assert_near(j_entropy(&j, mean) / entropy, 1, 1e-12);
        assert_near(j_information(&j, mean) / information, 1, 1e-12);
        assert_near(
            (mean < 4 ? j_mean_for_information(&j, information) : j_mean_for_entropy(&j, entropy)) /
                mean,
            1, 1e-12);
    }
    assert_true(j_information(&j, 0) == 0 && j_mean_for_entropy(&j, 1) == 0);
    assert_true(j_entropy(&j, INFINITY) == 0 && isinf(j_mean_for_information(&j, 1)));
    arb_clear(ball);
}

/* The paper's (44), by a plain Riemann sum. */
static void a_gaussian_message_on_the_bsc(void **state)
{
    (void)state;
    const double p = 0.11;
    const double v = log((1 - p) / p);
    llr_law law = {0};
    law_add(&law, v, 1);
    octave_table table;
    aided_entropy_init(&table, &law);
    for (int i = 0; i < 6; i++) {
        const double mean = 0.003 * pow(6, i);
        double sum = 0;
        for (int k = -12000; k <= 12000; k++) {
            const double x = mean + sqrt(2 * mean) * k / 1000;
            sum += exp(-k * 1e-6 * k / 2) * ((1 - p) * log1p(exp(-x - v)) + p * log1p(exp(-x + v)));
        }
        assert_near(aided_entropy(&table, mean) / (sum / 1000 / sqrt(2 * M_PI) / M_LN2), 1, 1e-10);
    }
}

static double *random_density(const llr_grid *grid, uint64_t *seed)
{
    double *density = density_new(grid);
    const int sparseness = 1 + random_below(seed, 6);
    double total = 0;
    for (int j = 0; j <= grid->count; j++)
        total += density[j] =
            j == 0 || random_below(seed, sparseness) == 0 ? 1 + random_below(seed, 100) : 0;
    for (int j = 0; j <= grid->count; j++)
        density[j] /= total;
    return density;
}

/* One channel is a degradation of another exactly when this is nowhere larger. */
static double shortfall(const double *density, const llr_grid *grid, double doubt)
{
    double sum = 0;
    for (int j = 0; j <= grid->count; j++)
        sum += density[j] * fmax(doubt - grid->doubt[j], 0);
    return sum;
}

static double exact_shortfall(const double *u, const double *v, const llr_grid *grid, bool at_check,
                              double doubt)
{
    double sum = 0;
    for (int a = 0; a <= grid->count; a++) {
        for (int b = 0; b <= grid->count; b++) {
            const double p = grid->doubt[a] / 2;
            const double q = grid->doubt[b] / 2;
            const double differ = p * (1 - q) + q * (1 - p);
            /* At a bit, each outcome adds the excess of its doubt * probability over its error. */
            sum += u[a] * v[b] *
                   (at_check ? fmax(doubt - 2 * differ, 0)
                             : fmax(doubt * (1 - differ) - 2 * p * q, 0) +
                                   fmax(doubt * differ - 2 * fmin(p * (1 - q), q * (1 - p)), 0));
        }
    }
    return sum;
}

static void compare_with_all_pairs(quantiser rule, bool at_check, uint64_t *seed)
{
    llr_grid grid;
    grid_init(&grid, 0.1, 18, true, rule);
    double *u = random_density(&grid, seed);
    double *v = random_density(&grid, seed);
    double *result = density_new(&grid);
    check_rule *checks = check_rule_new(&grid);
    bit_rule *bits = bit_rule_new(&grid);
    spectrum a = spectrum_new(bits);
    spectrum b = spectrum_new(bits);
    spectrum_of_density(bits, &a, u);
    spectrum_of_density(bits, &b, v);
    spectrum_add(bits, &a, &a, &b);
    if (at_check)
        check_combine(checks, result, u, v);
    else
        density_of_spectrum(bits, result, &a);
    double total = 0;
    for (int j = 0; j <= grid.count; j++) {
        assert_true(result[j] >= 0);
        total += result[j];
    }
    assert_near(total, 1, 1e-12);
    for (int k = 0; k < 100; k++) {
        const double doubt = 2 / (1 + exp(k * 0.083));
        const double excess =
            shortfall(result, &grid, doubt) - exact_shortfall(u, v, &grid, at_check, doubt);
        /* The right way, but for what wraps round the transform. */
        assert_true((rule == UPGRADING ? excess : -excess) > (at_check ? -1e-13 : -1e-9));
    }
    flint_free(b.values);
    flint_free(a.values);
    bit_rule_free(bits);
    check_rule_free(checks);
    flint_free(result);
    flint_free(v);
    flint_free(u);
    grid_clear(&grid);
}

static void the_quantisers_degrade_and_upgrade(void **state)
{
    (void)state;
    uint64_t seed = 11;
    for (int i = 0; i < 40; i++)
        compare_with_all_pairs(i % 2 == 0 ? DEGRADING : UPGRADING, i % 4 < 2, &seed);
}

static double entropy_after_iterations(quantiser rule, double step)
{
    degree_share three = {3, 1, 1};
    degree_share six = {6, 1, 1};
    const profile code = {.shape = &(structure){.bits_sent = true},
                          .sides = {{&three, 1}, {&six, 1}}};
    const llr_law law = law_gaussian(2.5);
    density_decoder *decoder = decoder_new(&code, &law, (resolution){step, rule, SHORT_TOP});
    for (int i = 0; i < 5; i++) {
        decoder_iterate(decoder);
    }
    const double entropy = decoder_entropy(decoder, BIT_TO_CHECK);
    decoder_free(decoder);
    return entropy;
}

static void both_quantisers_err_to_second_order(void **state)
{
    (void)state;
    const double coarse =
        entropy_after_iterations(DEGRADING, 0.04) - entropy_after_iterations(UPGRADING, 0.04);
    const double fine =
        entropy_after_iterations(DEGRADING, 0.01) - entropy_after_iterations(UPGRADING, 0.01);
    assert_true(fine > 0);
    assert_near(coarse / fine, 16, 2);
}

/* At a check the mean of tanh(m/2) multiplies, and at a bit the Bhattacharyya parameter does. */
static void mixtures_have_the_right_moments(void **state)
{
    (void)state;
    double edges[201] = {
        [1] = 1, [2] = 3, [3] = 1, [7] = 2, [8] = 1, [16] = 1, [64] = 2, [200] = 1};
    side_profile degrees = {0};
    side_profile_set(&degrees, edges, 200);
    const profile code = {.shape = &(structure){.bits_sent = true}, .sides = {degrees, degrees}};
    for (int at_check = 0; at_check <= 1; at_check++) {
        const llr_law law = law_gaussian(at_check ? 12 : 0.05);
        density_decoder *decoder =
            decoder_new(&code, &law, (resolution){0.005, UPGRADING, TALL_TOP});
        density_from_law(decoder->messages[at_check ? BIT_TO_CHECK : CHECK_TO_BIT], &decoder->grid,
                         &law);
        decoder_update(decoder, at_check ? CHECK_SIDE : BIT_SIDE);
        const double factor =
            at_check ? 1 - erfc(sqrt(law.gaussian_mean) / 2) : exp(-law.gaussian_mean / 4);
        double expected = 0;
        for (int degree = 1; degree <= 200; degree++)
            expected += edges[degree] / 12 * pow(factor, degree - at_check);
        if (at_check)
            assert_near(1 - 2 * decoder_message_error(decoder, CHECK_TO_BIT), expected, 1e-12);
        else
            assert_near(decoder_bhattacharyya(decoder, BIT_TO_CHECK), expected, 1e-5);
        decoder_free(decoder);
    }
    flint_free(degrees.shares);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(j_agrees_with_arb_at_both_ends),
        cmocka_unit_test(a_gaussian_message_on_the_bsc),
        cmocka_unit_test(the_quantisers_degrade_and_upgrade),
        cmocka_unit_test(both_quantisers_err_to_second_order),
        cmocka_unit_test(mixtures_have_the_right_moments),
    };
    return RUN_TESTS(tests);
}
