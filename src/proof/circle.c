#include "proof/circle.h"

#include "core/limits.h"
#include "core/number.h"
#include "formula/complex_series.h"
#include "proof/branch.h"

enum {
    SHALLOWEST = 3,
    MOST_PIECES = 1 << 14
};

/* An inverse() is followed out from 0 to -radius, round the circle, and home again. */
typedef enum {
    OUTWARD,
    ROUND,
    HOMEWARD
} leg;

typedef struct {
    complex_evaluator evaluator;
    winding angles;
    const expr *inverse; /* or NULL */
    branch y;
    arb_t radius;
    acb_ptr x; /* the piece in hand */
    leg along;
    slong finest, pieces_left;
    mag_ptr mean;
} circuit;

static const expr *find_inverse(bool *is_admitted, const program *code)
{
    const expr *inverse = NULL;
    *is_admitted = code->count <= MAX_CONTOUR_STEPS;
    for (slong i = 0; i < code->count; i++) {
        const expr *node = code->steps[i].node;
        if (node->op == OP_INTEGRAL && node->has_x)
            *is_admitted = false;
        if (node->op != OP_INVERSE)
            continue;
        *is_admitted = *is_admitted && inverse == NULL && node->b->op == OP_NUMBER &&
                       branch_is_supported(node);
        inverse = node;
    }
    return inverse;
}

bool circle_admits(const expr *formula)
{
    program code;
    program_init(&code, formula);
    bool is_admitted = false;
    find_inverse(&is_admitted, &code);
    program_clear(&code);
    return is_admitted;
}

/* An evaluator starts with its constants real. */
static void vary_constants(complex_evaluator *evaluator, const acb_t varied)
{
    acb_poly_t value;
    acb_poly_init(value);
    for (slong i = 0; i < evaluator->code.count; i++) {
        const expr *node = evaluator->code.steps[i].node;
        if (node->has_x || node->varied == NULL)
            continue;
        if (complex_series_expand(value, node, varied, 1, evaluator->precision))
            acb_poly_get_coeff_acb(evaluator->values + i, value, 0);
        else
            acb_indeterminate(evaluator->values + i);
    }
    acb_poly_clear(value);
}

/* The points of the leg for s in [index, index + 1] / 2^depth. */
static void locate(circuit *walk, ulong index, slong depth)
{
    const slong precision = walk->evaluator.precision;
    arb_t s, sine;
    arb_init(s);
    arb_init(sine);
    ball_set_dyadic(
        s, walk->along == HOMEWARD ? ((slong)1 << depth) - 1 - (slong)index : (slong)index, depth);
    if (walk->along == ROUND) {
        arb_mul_2exp_si(s, s, 1);
        arb_sin_cos_pi(sine, s, s, precision);
    }
    acb_set_arb_arb(walk->x, s, sine);
    acb_mul_arb(walk->x, walk->x, walk->radius, precision);
    acb_neg(walk->x, walk->x);
    arb_clear(sine);
    arb_clear(s);
}

static bool follow_inverse(circuit *walk)
{
    const slong precision = walk->evaluator.precision;
    acb_t target, exponent;
    acb_init(target);
    acb_init(exponent);
    acb_sub_si(target, walk->x, 1, precision);
    acb_neg(target, target);
    acb_set_fmpq(exponent, walk->inverse->a->b->number, precision);
    acb_pow_analytic(target, target, exponent, 1, precision);
    const bool followed = acb_is_finite(target) && branch_follow(&walk->y, target);
    acb_clear(exponent);
    acb_clear(target);
    return followed;
}

/* Logarithms and powers keep their principal branches. Only divisors may turn further. */
static bool follow_formula(circuit *walk)
{
    complex_evaluator *evaluator = &walk->evaluator;
    acb_t logarithm;
    acb_init(logarithm);
    bool followed = true;
    for (slong i = 0; i < evaluator->code.count && followed; i++) {
        const expr *node = evaluator->code.steps[i].node;
        acb_srcptr guard = node->op == OP_DIV ? guard_of(evaluator, i) : NULL;
        if (node == walk->inverse)
            acb_set(evaluator->values + i, walk->y.next);
        else
            followed = (guard == NULL ||
                        winding_follow(&walk->angles, i, logarithm, guard, evaluator->precision)) &&
                       complex_step(evaluator, i, walk->x, NULL);
    }
    acb_clear(logarithm);
    return followed;
}

static bool walk_piece(circuit *walk, ulong index, slong depth)
{
    locate(walk, index, depth);
    if (walk->pieces_left-- <= 0)
        return false;
    if ((walk->along == ROUND && depth < SHALLOWEST) ||
        (walk->inverse != NULL && !follow_inverse(walk)) ||
        (walk->along == ROUND && !follow_formula(walk)))
        return depth < walk->finest && walk_piece(walk, 2 * index, depth + 1) &&
               walk_piece(walk, 2 * index + 1, depth + 1);
    if (walk->inverse != NULL)
        branch_accept(&walk->y);
    if (walk->along == ROUND) {
        mag_t size;
        mag_init(size);
        winding_accept(&walk->angles);
        acb_get_mag(size, walk->evaluator.values + walk->evaluator.code.count - 1);
        mag_mul_2exp_si(size, size, -depth);
        mag_add(walk->mean, walk->mean, size);
        mag_clear(size);
    }
    return true;
}

/* The last enclosure of y holds just one solution. So if it holds y(0), the curve is closed. */
static bool walk_with_inverse(circuit *walk, const acb_t varied)
{
    const slong precision = walk->evaluator.precision;
    acb_t start;
    acb_init(start);
    branch_init(&walk->y, walk->inverse, precision);
    vary_constants(&walk->y.function, varied);
    vary_constants(&walk->y.slope, varied);
    if (walk->y.is_quotient) {
        vary_constants(&walk->y.above_slope, varied);
        vary_constants(&walk->y.below_slope, varied);
    }
    acb_set(start, walk->y.last);
    bool followed = true;
    for (leg along = OUTWARD; along <= HOMEWARD && followed; along++) {
        walk->along = along;
        followed = walk_piece(walk, 0, 0);
    }
    followed = followed && acb_contains(walk->y.last, start) &&
               winding_numbers_vanish(&walk->y.divisors, precision);
    branch_clear(&walk->y);
    acb_clear(start);
    return followed;
}

bool circle_mean(mag_t mean, const expr *formula, const acb_t varied, const fmpq_t radius,
                 slong finest)
{
    const slong precision = 64 + finest;
    circuit walk = {
        .along = ROUND, .finest = FLINT_MIN(finest, 60), .pieces_left = MOST_PIECES, .mean = mean};
    complex_evaluator_init(&walk.evaluator, formula, NULL, precision);
    vary_constants(&walk.evaluator, varied);
    winding_init(&walk.angles, walk.evaluator.code.count);
    arb_init(walk.radius);
    walk.x = _acb_vec_init(1);
    arb_set_fmpq(walk.radius, radius, precision);
    mag_zero(mean);
    bool bounded = false;
    walk.inverse = find_inverse(&bounded, &walk.evaluator.code);
    bounded = bounded && fmpq_sgn(radius) > 0 && !expr_is_overdue(formula) &&
              (walk.inverse != NULL ? fmpq_cmp_si(radius, 1) < 0 && walk_with_inverse(&walk, varied)
                                    : walk_piece(&walk, 0, 0)) &&
              winding_numbers_vanish(&walk.angles, precision);
    _acb_vec_clear(walk.x, 1);
    arb_clear(walk.radius);
    winding_clear(&walk.angles);
    complex_evaluator_clear(&walk.evaluator);
    return bounded;
}
