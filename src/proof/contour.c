/* The upper half of the boundary is walked from -R over the circle to R, back along the lip to
 * 1 + t0, and round the tip to 1 - t0. The lower half is its mirror image. A series in x^k has k
 * singularities on the circle, so there the walk keeps to radius 1/2 until the angle is pi/k. */
#include "proof/contour.h"

#include <math.h>

#include "core/limits.h"
#include "core/number.h"
#include "formula/jet.h"
#include "proof/branch.h"
#include "proof/tip.h"

enum {
    SHALLOWEST = 6, /* halvings of a leg: narrow pieces make the tail bound sharp */
    DEEPEST = 60,
    DEEPEST_IF_VARIED =
        14,          /* beyond the tip's halvings; past that the constants' width is at fault */
    SHARPENINGS = 5, /* further halvings, for the sake of the bound alone */
    PROGRESS_EVERY = 1024
};

typedef enum {
    APPROACH, /* from 0 to -R, to find which solution an inverse() is there */
    INNER_ARC,
    RAY,
    CIRCLE,
    LIP,
    TIP_ARC
} leg_kind;

/* Every leg is x = centre + exp(from + s (to - from)), for s from 0 to 1. */
typedef struct {
    leg_kind kind;
    slong centre;
    acb_t from, to;
} leg;

typedef struct {
    lac_context *context;
    slong precision;
    complex_evaluator evaluator;
    winding angles;
    const singularity *at;
    branch y; /* if there is an inverse() to follow */
    solutions chosen;
    slong deepest;
    int sharpenings;
    arb_t radius;
    leg path;
    acb_t x;             /* the piece in hand */
    acb_ptr derivatives; /* on it */
    slong effort;        /* steps evaluated */
    slong pieces_tried;
    tail_bound *bound;
} walker;

static slong cost_of(const program *code)
{
    slong cost = 0;
    for (slong i = 0; i < code->count; i++) {
        const expr *node = code->steps[i].node;
        cost += node->op == OP_POLYNOMIAL ? node->polynomial->length : 1;
        if (node->op == OP_INVERSE) {
            program slope;
            program_init(&slope, node->slope);
            cost += 8 * cost_of(&slope);
            program_clear(&slope);
        }
    }
    return cost;
}

lac_status contour_admits(const expr *formula)
{
    program code;
    program_init(&code, formula);
    const char *obstacle = cost_of(&code) > MAX_CONTOUR_STEPS ? "is too long for the method" : NULL;

    for (slong i = 0; i < code.count && obstacle == NULL; i++) {
        const expr *node = code.steps[i].node;
        if (node->op == OP_INTEGRAL && node->has_x)
            obstacle = "has an integral with no closed form";
        if (node->op == OP_INVERSE && !primitive_is_supported(node))
            obstacle = "is not explicit, and its inverse() is neither of a closed form nor of the "
                       "integral of one";
    }
    program_clear(&code);
    if (obstacle == NULL)
        return LAC_OK;
    return FAIL(expr_graph_context(formula->graph), LAC_UNDECIDED, "the formula %s", obstacle);
}

/* The points of the leg for s in [index, index + width] / 2^depth, where width is 0 or 1. */
static void locate(const walker *walk, acb_t x, ulong index, ulong width, slong depth)
{
    arb_t s;
    arb_init(s);
    arb_set_ui(s, 2 * index + width);
    mag_set_ui(arb_radref(s), width);
    arb_mul_2exp_si(s, s, -depth - 1);
    acb_sub(x, walk->path.to, walk->path.from, walk->precision);
    acb_mul_arb(x, x, s, walk->precision);
    acb_add(x, x, walk->path.from, walk->precision);
    acb_exp(x, x, walk->precision);
    acb_add_si(x, x, walk->path.centre, walk->precision);
    arb_clear(s);
}

/* Continues every step onto the piece in hand. */
static bool follow_formula(walker *walk)
{
    complex_evaluator *evaluator = &walk->evaluator;
    acb_t x, logarithm;
    acb_init(x);
    acb_init(logarithm);
    acb_mul_arb(x, walk->x, walk->at->place, walk->precision);
    bool followed = true;
    for (slong i = 0; i < evaluator->code.count && followed; i++) {
        const step *at = &evaluator->code.steps[i];
        acb_srcptr guard = guard_of(evaluator, i);
        if (at->node == walk->at->followed) {
            followed = branch_follow(&walk->y, evaluator->values + at->a);
            acb_set(evaluator->values + i, walk->y.next);
        } else if (walk->chosen.sheets[i] != NULL) {
            followed = univalent_solve(walk->chosen.sheets[i], evaluator->values + i, logarithm,
                                       evaluator->values + at->a);
        } else {
            followed = (guard == NULL ||
                        winding_follow(&walk->angles, i, logarithm, guard, walk->precision)) &&
                       complex_step(evaluator, i, x, logarithm);
        }
    }
    acb_clear(logarithm);
    acb_clear(x);
    return followed;
}

static bool follow_approach(walker *walk)
{
    acb_t target;
    acb_init(target);
    arb_ptr real = acb_realref(target);
    arb_sub_si(real, acb_realref(walk->x), 1, walk->precision);
    arb_neg(real, real);
    arb_pow_fmpq(real, real, walk->at->followed->a->b->number, walk->precision);
    const bool followed = branch_follow(&walk->y, target);
    acb_clear(target);
    return followed;
}

static void record_cut_piece(walker *walk, const arb_t jump, ulong index, slong depth)
{
    const slong precision = walk->precision;
    cut_piece *piece = tail_bound_add_piece(walk->bound);
    acb_t far, near;
    acb_init(far);
    acb_init(near);
    locate(walk, far, index, 0, depth);
    locate(walk, near, index + 1, 0, depth);
    arb_div(piece->ratio, walk->radius, acb_realref(far), precision);
    acb_sub(near, far, near, precision);
    acb_div(near, near, far, precision);
    acb_const_pi(far, precision);
    acb_div(near, near, far, precision);
    arf_t least;
    arf_init(least);
    arb_get_lbound_arf(least, jump, precision);
    arb_mul_arf(piece->weight, acb_realref(near), least, precision);
    arf_clear(least);
    acb_clear(near);
    acb_clear(far);
}

static void record_size(walker *walk, const acb_t value)
{
    mag_t size;
    mag_init(size);
    acb_get_mag(size, value);
    mag_max(walk->bound->largest, walk->bound->largest, size);
    mag_clear(size);
}

/* Coefficient k of a(x e^t) is D^k a / k!, with D = x d/dx. */
static void differentiate(walker *walk)
{
    const slong length = walk->bound->parts + 1;
    acb_poly_t x, jet;
    acb_t term;
    acb_poly_init(x);
    acb_poly_init(jet);
    acb_init(term);
    acb_mul_arb(term, walk->x, walk->at->place, walk->precision);
    for (slong k = 0; k < length; k++) {
        acb_poly_set_coeff_acb(x, k, term);
        acb_div_si(term, term, k + 1, walk->precision);
    }
    const bool finite = jet_evaluate(jet, &walk->evaluator, x, length);
    for (slong k = 0, factorial = 1; k < length; factorial *= ++k) {
        acb_poly_get_coeff_acb(term, jet, k);
        acb_mul_si(walk->derivatives + k, term, factorial, walk->precision);
        if (!finite)
            acb_indeterminate(walk->derivatives + k);
    }
    acb_clear(term);
    acb_poly_clear(jet);
    acb_poly_clear(x);
}

/* The last piece to be recorded holds R. */
static void record_derivatives(walker *walk, slong depth)
{
    tail_bound *bound = walk->bound;
    mag_t share;
    mag_init(share);
    for (slong k = 1; k <= bound->parts; k++) {
        acb_get_mag(share, walk->derivatives + k);
        mag_mul_2exp_si(share, share, -depth);
        mag_add(bound->means + k, bound->means + k, share);
        arb_get_mag(bound->ends + k, acb_imagref(walk->derivatives + k));
    }
    mag_clear(share);
}

/* Whether halving the piece in hand would help the bound much. Soundness does not depend on it. */
static bool is_blunt(const walker *walk, const acb_t value, slong depth)
{
    const slong parts = walk->bound->parts;
    if (parts == 0 || walk->path.kind != CIRCLE)
        return parts > 0 && walk->path.kind == LIP && arb_rel_accuracy_bits(acb_imagref(value)) < 0;
    acb_srcptr top = walk->derivatives + parts;
    const double share = ldexp(mag_get_d(arb_radref(acb_realref(top))), -(int)depth);
    return acb_rel_accuracy_bits(top) < 0 && share > mag_get_d(walk->bound->means + parts) / 1024;
}

static void accept_piece(walker *walk, const acb_t value, ulong index, slong depth)
{
    const leg_kind kind = walk->path.kind;
    if (walk->at->followed != NULL)
        branch_accept(&walk->y);
    if (kind == APPROACH)
        return;
    winding_accept(&walk->angles);
    for (slong i = 0; i < walk->evaluator.code.count; i++)
        if (walk->chosen.sheets[i] != NULL)
            univalent_accept(walk->chosen.sheets[i]);
    if (kind == CIRCLE)
        record_derivatives(walk, depth);
    if (kind == CIRCLE || (kind == LIP && walk->bound->is_pole))
        record_size(walk, value);
    else if (kind == LIP)
        record_cut_piece(walk, acb_imagref(value), index, depth);
}

static lac_status give_up(const walker *walk, const char *what)
{
    return FAIL(walk->context, LAC_UNDECIDED, "%s near %.6g%+.6gi times the singularity", what,
                ball_midpoint(acb_realref(walk->x)), ball_midpoint(acb_imagref(walk->x)));
}

/* Takes a piece whole if its enclosures are narrow enough, and otherwise its halves in turn. */
static lac_status walk_piece(walker *walk, ulong index, slong depth, int sharpenings)
{
    const leg_kind kind = walk->path.kind;
    acb_srcptr value = walk->evaluator.values + walk->evaluator.code.count - 1;
    locate(walk, walk->x, index, 1, depth);
    if (++walk->pieces_tried * walk->effort > MAX_CONTOUR_EFFORT)
        return give_up(walk, "the work allowed for one contour ran out");
    if (walk->pieces_tried % PROGRESS_EVERY == 0)
        TRY(context_progress(walk->context, "following the contour", (double)kind / (TIP_ARC + 1)));

    const bool followed =
        depth >= SHALLOWEST && (kind == APPROACH ? follow_approach(walk) : follow_formula(walk));
    const bool needs_jump = kind == LIP && !walk->bound->is_pole;
    if (followed && needs_jump && arb_is_negative(acb_imagref(value)))
        return give_up(walk, "the jump across the cut is negative");
    const bool holds = followed && (!needs_jump || arb_is_nonnegative(acb_imagref(value)));
    if (holds && kind == CIRCLE && walk->bound->parts > 0)
        differentiate(walk);
    if (holds && (sharpenings == walk->sharpenings || depth == walk->deepest ||
                  !is_blunt(walk, value, depth))) {
        accept_piece(walk, value, index, depth);
        return LAC_OK;
    }
    if (depth == walk->deepest)
        return give_up(walk, followed ? "the jump across the cut may change sign"
                                      : "there may be another singularity");
    TRY(walk_piece(walk, 2 * index, depth + 1, sharpenings + holds));
    return walk_piece(walk, 2 * index + 1, depth + 1, sharpenings + holds);
}

typedef enum {
    NO_TURN,
    SECTOR_EDGE,
    HALF_TURN
} direction;

/* log(distance) + i * angle */
static void set_end(const walker *walk, acb_t end, const arb_t distance, direction angle)
{
    arb_log(acb_realref(end), distance, walk->precision);
    arb_const_pi(acb_imagref(end), walk->precision);
    if (angle == NO_TURN)
        arb_zero(acb_imagref(end));
    if (angle == SECTOR_EDGE)
        arb_div_si(acb_imagref(end), acb_imagref(end), walk->at->period, walk->precision);
}

static bool has_leg(const singularity *at, leg_kind kind)
{
    return kind == APPROACH ? at->followed != NULL : kind >= CIRCLE || at->period > 1;
}

static lac_status walk_boundary(walker *walk, slong halvings)
{
    enum {
        HALF,
        ONE,
        BEYOND,
        RADIUS,
        CUT,
        TIP,
        DISTANCES
    };
    static const struct {
        slong centre;
        int from;
        direction from_angle;
        int to;
        direction to_angle;
    } LEGS[] = {[APPROACH] = {1, ONE, HALF_TURN, BEYOND, HALF_TURN},
                [INNER_ARC] = {0, HALF, HALF_TURN, HALF, SECTOR_EDGE},
                [RAY] = {0, HALF, SECTOR_EDGE, RADIUS, SECTOR_EDGE},
                [CIRCLE] = {0, RADIUS, SECTOR_EDGE, RADIUS, NO_TURN},
                [LIP] = {1, CUT, NO_TURN, TIP, NO_TURN},
                [TIP_ARC] = {1, TIP, NO_TURN, TIP, HALF_TURN}};
    arb_ptr distances = _arb_vec_init(DISTANCES);
    arb_one(distances + ONE);
    arb_mul_2exp_si(distances + HALF, distances + ONE, -1);
    arb_add_si(distances + BEYOND, walk->radius, 1, walk->precision);
    arb_set(distances + RADIUS, walk->radius);
    arb_sub_si(distances + CUT, walk->radius, 1, walk->precision);
    arb_mul_2exp_si(distances + TIP, distances + ONE, -halvings);
    /* A tip of radius at most 1/k lies inside the sector. */
    const bool fits = arb_lt(distances + TIP, distances + CUT) &&
                      halvings >= (slong)FLINT_BIT_COUNT((ulong)walk->at->period);
    lac_status status =
        fits ? LAC_OK : FAIL(walk->context, LAC_UNDECIDED, "the tip is not inside the circle");
    for (leg_kind kind = APPROACH; kind <= TIP_ARC && status == LAC_OK; kind++) {
        if (!has_leg(walk->at, kind))
            continue;
        walk->path.kind = kind;
        walk->path.centre = LEGS[kind].centre;
        set_end(walk, walk->path.from, distances + LEGS[kind].from, LEGS[kind].from_angle);
        set_end(walk, walk->path.to, distances + LEGS[kind].to, LEGS[kind].to_angle);
        status = walk_piece(walk, 0, 0, 0);
    }
    _arb_vec_clear(distances, DISTANCES);
    return status;
}

static void walker_init(walker *walk, tail_bound *bound, const singularity *at, slong halvings)
{
    const slong precision = DEFAULT_PRECISION + halvings;
    *walk = (walker){.context = expr_graph_context(at->formula->graph),
                     .precision = precision,
                     .at = at,
                     .deepest = DEEPEST,
                     .sharpenings = at->formula->varied != NULL ? SHARPENINGS / 2 : SHARPENINGS,
                     .bound = bound};
    if (at->formula->varied != NULL)
        walk->deepest = FLINT_MIN(DEEPEST, DEEPEST_IF_VARIED + halvings / 2);
    complex_evaluator_init(&walk->evaluator, at->formula, NULL, precision);
    const program *code = &walk->evaluator.code;
    walk->effort = cost_of(code);
    winding_init(&walk->angles, code->count);
    if (at->followed != NULL)
        branch_init(&walk->y, at->followed, precision);
    walk->chosen.sheets = flint_calloc((size_t)code->count, sizeof(univalent *));
    for (slong i = 0; i < code->count; i++) {
        const expr *node = code->steps[i].node;
        if (node->op == OP_INVERSE && node != at->followed) {
            walk->chosen.sheets[i] = flint_malloc(sizeof(univalent));
            univalent_init(walk->chosen.sheets[i], node, precision);
        }
    }
    acb_init(walk->chosen.reach);
    arb_init(walk->radius);
    acb_init(walk->path.from);
    acb_init(walk->path.to);
    acb_init(walk->x);
    walk->derivatives = _acb_vec_init(MOST_PARTS + 1);
}

static void walker_clear(walker *walk)
{
    _acb_vec_clear(walk->derivatives, MOST_PARTS + 1);
    acb_clear(walk->x);
    acb_clear(walk->path.to);
    acb_clear(walk->path.from);
    arb_clear(walk->radius);
    acb_clear(walk->chosen.reach);
    for (slong i = 0; i < walk->evaluator.code.count; i++) {
        if (walk->chosen.sheets[i] != NULL)
            univalent_clear(walk->chosen.sheets[i]);
        flint_free(walk->chosen.sheets[i]);
    }
    flint_free((void *)walk->chosen.sheets);
    if (walk->at->followed != NULL)
        branch_clear(&walk->y);
    winding_clear(&walk->angles);
    complex_evaluator_clear(&walk->evaluator);
}

/* By the argument principle nothing that must not vanish does so inside, and each inverse() is one
 * function on the boundary and on the tip. */
static bool encloses_no_singularity(walker *walk)
{
    bool clear = winding_numbers_vanish(&walk->angles, walk->precision) &&
                 (walk->at->followed == NULL ||
                  (acb_contains(walk->chosen.reach, walk->y.last) &&
                   winding_numbers_vanish(&walk->y.divisors, walk->precision)));
    for (slong i = 0; i < walk->evaluator.code.count && clear; i++)
        clear = walk->chosen.sheets[i] == NULL || univalent_holds(walk->chosen.sheets[i]);
    return clear;
}

lac_status contour_check(tail_bound *bound, const singularity *at, const contour_shape *shape)
{
    TRY(contour_admits(at->formula));
    walker walk;
    walker_init(&walk, bound, at, shape->halvings);
    arb_set_fmpq(walk.radius, shape->radius, walk.precision);
    bound->parts = shape->parts;
    lac_status status = tip_check(bound, &walk.chosen, at, shape->halvings, walk.precision);
    if (status == LAC_OK)
        status = walk_boundary(&walk, shape->halvings);
    if (status == LAC_OK && !encloses_no_singularity(&walk))
        status =
            FAIL(walk.context, LAC_UNDECIDED,
                 "there may be another singularity within %.6g times the distance of the first",
                 ball_midpoint(walk.radius));
    walker_clear(&walk);
    return status;
}

lac_status contour_check_tip(tail_bound *bound, const singularity *at, slong halvings)
{
    TRY(contour_admits(at->formula));
    walker walk;
    walker_init(&walk, bound, at, halvings);
    const lac_status status = tip_check(bound, &walk.chosen, at, halvings, walk.precision);
    walker_clear(&walk);
    return status;
}
