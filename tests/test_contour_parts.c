/* Winding numbers and implicit functions along paths, against roots and inverses that are known. */
#include "formula_fixture.h"

#include <math.h>

#include "proof/branch.h"
#include "proof/contour.h"

enum {
    BITS = 128,
    PIECES = 512
};

/* The reference is in doubles, so it is given twelve digits. */
static bool meets(const acb_t ball, double complex reference)
{
    acb_t near;
    acb_init(near);
    set_square(near, reference, 1e-12);
    const bool met = acb_overlaps(ball, near);
    acb_clear(near);
    return met;
}

static double complex on_circle(double complex centre, double radius, double angle)
{
    return centre + radius * cexp(I * angle);
}

/* Follows the product of (x - root)^power over the upper half of the unit circle, from 1 to -1. */
static bool follow_product(winding *angles, const double complex *roots, const int *powers,
                           int count)
{
    acb_t factor, value, logarithm;
    acb_init(factor);
    acb_init(value);
    acb_init(logarithm);
    bool followed = true;
    for (int piece = 0; piece <= PIECES && followed; piece++) {
        const double complex x = on_circle(0, 1, M_PI * piece / PIECES);
        acb_one(value);
        for (int i = 0; i < count; i++) {
            set_square(factor, x - roots[i], 2.0 / PIECES);
            acb_pow_si(factor, factor, powers[i], BITS);
            acb_mul(value, value, factor, BITS);
        }
        followed = winding_follow(angles, angles->count - 1, logarithm, value, BITS);
        if (followed)
            winding_accept(angles);
    }
    acb_clear(logarithm);
    acb_clear(value);
    acb_clear(factor);
    return followed;
}

static void the_argument_counts_the_zeros_inside(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (int trial = 0; trial < 40; trial++) {
        /* A real root and a conjugate pair, each inside or outside by the bits of the trial. */
        double sizes[2];
        for (int i = 0; i < 2; i++)
            sizes[i] = ((trial >> i & 1) != 0 ? 0 : 1.25) + random_below(&seed, 76) / 100.0;
        const double complex pair = on_circle(0, sizes[1], random_below(&seed, 314) / 100.0);
        const double complex roots[] = {random_below(&seed, 2) == 0 ? sizes[0] : -sizes[0], pair,
                                        conj(pair)};
        const int powers[] = {1 + random_below(&seed, 3), 1, 1};
        const int inside = (sizes[0] < 1) * powers[0] + (sizes[1] < 1) * 2;
        winding angles;
        winding_init(&angles, 1 + trial % 3);
        assert_true(follow_product(&angles, roots, powers, 3));
        const slong last = angles.count - 1;
        assert_near(ball_midpoint(angles.last + last) - ball_midpoint(angles.first + last),
                    inside * M_PI, 0.01);
        assert_int_equal(winding_numbers_vanish(&angles, BITS), inside == 0);
        winding_clear(&angles);
    }
}

static void a_zero_on_the_path_stops_the_walk(void **state)
{
    (void)state;
    const double complex roots[] = {on_circle(0, 1, 2), on_circle(0, 1, -2)};
    winding angles;
    winding_init(&angles, 1);
    assert_false(follow_product(&angles, roots, (const int[]){1, 1}, 2));
    winding_clear(&angles);
}

static void a_logarithm_is_continued_across_the_principal_cut(void **state)
{
    (void)state;
    acb_t value, logarithm;
    acb_init(value);
    acb_init(logarithm);
    for (int direction = -1; direction <= 1; direction += 2) {
        winding angles;
        winding_init(&angles, 1);
        for (int piece = 0; piece <= 200; piece++) {
            const double angle = direction * piece / 10.0;
            set_square(value, on_circle(0, 3, angle), 0.2);
            assert_true(winding_follow(&angles, 0, logarithm, value, BITS));
            for (int side = -1; side <= 1; side++)
                assert_true(meets(logarithm, log(3) + I * (angle + side / 20.0)));
            assert_true(mag_get_d(arb_radref(acb_imagref(logarithm))) < 0.2);
            winding_accept(&angles);
            /* A piece that is tried and not accepted must leave no trace. */
            set_square(value, on_circle(0, 3, angle), 2);
            assert_false(winding_follow(&angles, 0, logarithm, value, BITS));
        }
        assert_false(winding_numbers_vanish(&angles, BITS));
        winding_clear(&angles);
    }
    acb_clear(logarithm);
    acb_clear(value);
}

static void guards_are_the_operands_that_must_not_vanish(void **state)
{
    static const char *const CASES[][2] = {
        {"x/(2 - x)", "2 - x"}, {"log(3 + x)", "3 + x"}, {"(1 - x)^(1/3)", "1 - x"}, {"x/pi", NULL},
        {"log(pi)", NULL},      {"(1 - x)^3", NULL},     {"exp(1 - x)", NULL},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        complex_evaluator evaluator;
        complex_evaluator_init(&evaluator, parsed(state, CASES[i][0]), NULL, BITS);
        acb_srcptr guard = guard_of(&evaluator, evaluator.code.count - 1);
        assert_ptr_equal(guard != NULL ? evaluator.code.steps[guard - evaluator.values].node : NULL,
                         CASES[i][1] != NULL ? parsed(state, CASES[i][1]) : NULL);
        complex_evaluator_clear(&evaluator);
    }
}

/* y = (-1 +- sqrt(1 + 8g))/2, whose two values meet at g = -1/8. */
static const char QUADRATIC[] = "inverse((x + x^2)/2, sqrt(1 - x), 1)";

/* y = g/(2 - g). The divisor 1 + y has a pole at g = 2. */
static const char MOEBIUS[] = "inverse(2*x/(1 + x), sqrt(1 - x), 1)";

static void only_the_documented_equation_is_supported(void **state)
{
    assert_true(branch_is_supported(regular(state, QUADRATIC)));
    assert_true(branch_is_supported(regular(state, MOEBIUS)));
    static const char *const OTHERS[] = {"inverse((1 + x^2)/2, sqrt(1 - x), 1)",
                                         "inverse(x^3, (1 - x)^(3/2), 1)",
                                         "inverse(x^3, (1 - x)^(-1/2), 1)",
                                         "inverse(x^3, (1 - x)^(1/pi), 1)",
                                         "inverse(x^3, sqrt(1 + x), 1)",
                                         "inverse(x^3, sqrt(1 - x^2), 1)",
                                         "inverse(x^3, sqrt(2 - exp(x)), 1)",
                                         "inverse(x^3, 1 - x, 1)",
                                         "inverse(x - x^2)"};
    for (size_t i = 0; i < COUNT_OF(OTHERS); i++) {
        const expr *inverse = regular(state, OTHERS[i]);
        assert_int_equal(inverse->op, OP_INVERSE);
        if (branch_is_supported(inverse))
            fail_msg("%s is supported", OTHERS[i]);
    }
}

/* Takes g once round a circle that starts at 1. `reference` gives the solution nearest to its
 * second argument, which is the continuation when the steps are this short. */
static bool follow_circle(branch *y, double centre,
                          double complex (*reference)(double complex, double complex))
{
    const int pieces = 4 * PIECES;
    const double radius = 1 - centre;
    double complex expected = 1;
    double widest = 0;
    acb_t target;
    acb_init(target);
    bool followed = true;
    for (int piece = 0; piece <= pieces && followed; piece++) {
        const double complex g = on_circle(centre, radius, 2 * M_PI * piece / pieces);
        set_square(target, g, 4 * fabs(radius) / pieces);
        followed = branch_follow(y, target);
        if (!followed)
            break;
        for (int side = -1; side <= 1; side++) {
            const double angle = M_PI * (2 * piece + side) / pieces;
            expected = reference(on_circle(centre, radius, angle), expected);
            assert_true(meets(y->next, expected));
        }
        widest = fmax(widest, mag_get_d(arb_radref(acb_realref(y->next))));
        branch_accept(y);
    }
    acb_clear(target);
    /* On the way to a pole, a piece's true image is itself wider. */
    assert_true(!followed || widest < 0.1);
    return followed;
}

static double complex solve_quadratic(double complex g, double complex near)
{
    const double complex y = (csqrt(1 + 8 * g) - 1) / 2;
    return cabs(y - near) < cabs(-1 - y - near) ? y : -1 - y;
}

static double complex solve_moebius(double complex g, double complex near)
{
    (void)near;
    return g / (2 - g);
}

static void a_loop_round_a_branch_point_ends_on_the_other_solution(void **state)
{
    static const struct {
        double centre, end;
    } LOOPS[] = {{0.5, 1}, {0, -2}, {2, 1}, {-1, -2}};
    for (size_t i = 0; i < COUNT_OF(LOOPS); i++) {
        branch y;
        branch_init(&y, regular(state, QUADRATIC), BITS);
        assert_true(follow_circle(&y, LOOPS[i].centre, solve_quadratic));
        assert_true(meets(y.last, LOOPS[i].end));
        assert_false(meets(y.last, -1 - LOOPS[i].end));
        branch_clear(&y);
    }
}

static void a_path_through_a_singularity_is_not_followed(void **state)
{
    branch y;
    branch_init(&y, regular(state, QUADRATIC), BITS);
    assert_false(follow_circle(&y, 7 / 16.0, solve_quadratic));
    branch_clear(&y);
    branch_init(&y, regular(state, MOEBIUS), BITS);
    assert_false(follow_circle(&y, 1.5, solve_moebius));
    branch_clear(&y);
}

static void a_loop_round_a_pole_shows_in_the_divisors(void **state)
{
    for (int centre = 0; centre <= 2; centre += 2) {
        branch y;
        branch_init(&y, regular(state, MOEBIUS), BITS);
        assert_true(follow_circle(&y, centre, solve_moebius));
        assert_true(meets(y.last, 1));
        assert_int_equal(winding_numbers_vanish(&y.divisors, BITS), centre == 0);
        branch_clear(&y);
    }
}

/* One step may fail however it likes, but what it accepts must hold every solution. */
static void a_wide_step_is_refused_or_right(void **state)
{
    int accepted = 0;
    acb_t target;
    acb_init(target);
    for (int step_size = 1; step_size <= 150; step_size++) {
        const double radius = step_size / 100.0;
        branch y;
        branch_init(&y, regular(state, QUADRATIC), BITS);
        set_square(target, 1, radius);
        if (branch_follow(&y, target)) {
            accepted++;
            assert_true(radius < 1.125);
            for (int across = -1; across <= 1; across++)
                for (int up = -1; up <= 1; up++)
                    assert_true(meets(y.next, solve_quadratic(1 + radius * (across + I * up), 1)));
        }
        branch_clear(&y);
    }
    assert_true(accepted >= 10);
    acb_clear(target);
}

static void the_solution_near_zero_is_enclosed_until_the_branch_point(void **state)
{
    acb_t ratio, reach, target;
    acb_init(ratio);
    acb_init(reach);
    acb_init(target);
    for (int size = 1; size <= 200; size++) {
        const double radius = size / 1024.0;
        set_square(target, 0, radius);
        if (!branch_near_zero(ratio, reach, regular(state, QUADRATIC), target, BITS)) {
            assert_true(size > 8);
            continue;
        }
        assert_true(radius < 0.125);
        for (int across = -1; across <= 1; across++) {
            for (int up = -1; up <= 1; up++) {
                const double complex g = radius * (across + I * up);
                const double complex y = solve_quadratic(g, 0);
                assert_true(meets(reach, y));
                assert_false(meets(reach, -1 - y));
                assert_true(meets(ratio, 2 / (1 + y)));
            }
        }
    }
    acb_clear(target);
    acb_clear(reach);
    acb_clear(ratio);
}

static lac_status check_contour(void **state, const char *formula, const char *radius)
{
    const fmpq *one = parsed(state, "1")->number;
    const contour_shape shape = {{*parsed(state, radius)->number}, .halvings = 20};
    singularity at;
    tail_bound bound;
    tail_bound_init(&bound);
    assert_int_equal(singularity_init(&at, parsed(state, formula), one, parsed(state, "0")->number),
                     LAC_OK);
    const lac_status status = contour_check(&bound, &at, &shape);
    singularity_clear(&at);
    tail_bound_clear(&bound);
    return status;
}

/* Each has a second singularity between the two radii, which no piece of either boundary meets. */
static void a_singularity_inside_the_contour_is_found(void **state)
{
    static const char *const FORMULAS[] = {
        "-sqrt(1 - x) + 1e-30/(3/2 + x)",
        "-sqrt(1 - x) + 1e-30/(9/4 + x^2)",
        "-sqrt(1 - x)/(9/4 + x^2)^(1/3)",
        "-sqrt(1 - x) + 1e-30*log(9/4 + x + x^2)",
    };
    for (size_t i = 0; i < COUNT_OF(FORMULAS); i++) {
        if (check_contour(state, FORMULAS[i], "5/4") != LAC_OK)
            fail_msg("%s: %s", FORMULAS[i], lac_context_error(context_of(state)));
        assert_int_equal(check_contour(state, FORMULAS[i], "7/4"), LAC_UNDECIDED);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_argument_counts_the_zeros_inside),
        cmocka_unit_test(a_zero_on_the_path_stops_the_walk),
        cmocka_unit_test(a_logarithm_is_continued_across_the_principal_cut),
        SCOPED_TEST(guards_are_the_operands_that_must_not_vanish),
        SCOPED_TEST(only_the_documented_equation_is_supported),
        SCOPED_TEST(a_loop_round_a_branch_point_ends_on_the_other_solution),
        SCOPED_TEST(a_path_through_a_singularity_is_not_followed),
        SCOPED_TEST(a_loop_round_a_pole_shows_in_the_divisors),
        SCOPED_TEST(a_wide_step_is_refused_or_right),
        SCOPED_TEST(the_solution_near_zero_is_enclosed_until_the_branch_point),
        SCOPED_TEST(a_singularity_inside_the_contour_is_found),
    };
    return RUN_TESTS(tests);
}
