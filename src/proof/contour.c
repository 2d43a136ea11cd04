/* The upper half of the boundary is walked from -R over the circle to R, back along the lip to
 * 1 + t0, and round the tip to 1 - t0. The lower half is its mirror image. */
#include "proof/contour.h"

#include "core/limits.h"
#include "core/number.h"
#include "proof/branch.h"
#include "proof/tip.h"

enum {
    SHALLOWEST = 6, /* halvings of a leg: narrow pieces make the tail bound sharp */
    DEEPEST = 60,
    PROGRESS_EVERY = 1024
};

typedef enum {
    APPROACH, /* from 0 to -R, to find which solution an inverse() is there */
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
    const expr *inverse; /* or NULL */
    branch y;
    arb_t radius;
    leg path;
    acb_t x;      /* the piece in hand */
    slong effort; /* steps evaluated */
    slong pieces_tried;
    tail_bound *bound;
} walker;

void tail_bound_init(tail_bound *bound)
{
    *bound = (tail_bound){0};
    arb_init(bound->circle_bound);
}

void tail_bound_clear(tail_bound *bound)
{
    for (slong i = 0; i < bound->count; i++) {
        arb_clear(bound->pieces[i].weight);
        arb_clear(bound->pieces[i].ratio);
    }
    flint_free(bound->pieces);
    arb_clear(bound->circle_bound);
}

bool tail_is_positive_from(const tail_bound *bound, slong degree)
{
    arb_t sum, power;
    arb_init(sum);
    arb_init(power);
    for (slong i = 0; i < bound->count; i++) {
        arb_pow_ui(power, bound->pieces[i].ratio, (ulong)degree, DEFAULT_PRECISION);
        arb_addmul(sum, power, bound->pieces[i].weight, DEFAULT_PRECISION);
    }
    const bool positive = arb_gt(sum, bound->circle_bound);
    arb_clear(power);
    arb_clear(sum);
    return positive;
}

slong contour_precision(slong halvings)
{
    return DEFAULT_PRECISION + halvings;
}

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
    int inverses = 0;
    for (slong i = 0; i < code.count && obstacle == NULL; i++) {
        const expr *node = code.steps[i].node;
        if (node->op == OP_INTEGRAL && node->has_x)
            obstacle = "has an integral with no closed form";
        if (node->op == OP_INVERSE && (++inverses > 1 || !branch_is_supported(node)))
            obstacle = "is not explicit; the one equation that the method can follow is "
                       "F(y) = (1 - x)^a, with 0 < a < 1 and F(0) = 0";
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
    acb_t logarithm;
    acb_init(logarithm);
    bool followed = true;
    for (slong i = 0; i < evaluator->code.count && followed; i++) {
        const step *at = &evaluator->code.steps[i];
        acb_srcptr guard = guard_of(evaluator, i);
        if (at->node == walk->inverse) {
            followed = branch_follow(&walk->y, evaluator->values + at->a);
            acb_set(evaluator->values + i, walk->y.next);
        } else {
            followed = (guard == NULL ||
                        winding_follow(&walk->angles, i, logarithm, guard, walk->precision)) &&
                       complex_step(evaluator, i, walk->x, logarithm);
        }
    }
    acb_clear(logarithm);
    return followed;
}

static bool follow_approach(walker *walk)
{
    acb_t target;
    acb_init(target);
    arb_ptr real = acb_realref(target);
    arb_sub_si(real, acb_realref(walk->x), 1, walk->precision);
    arb_neg(real, real);
    arb_pow_fmpq(real, real, walk->inverse->a->b->number, walk->precision);
    const bool followed = branch_follow(&walk->y, target);
    acb_clear(target);
    return followed;
}

static void record_cut_piece(walker *walk, const arb_t jump, ulong index, slong depth)
{
    const slong precision = walk->precision;
    tail_bound *bound = walk->bound;
    if ((bound->count & (bound->count - 1)) == 0)
        bound->pieces =
            flint_realloc(bound->pieces, (size_t)(2 * bound->count + 1) * sizeof(cut_piece));
    cut_piece *piece = &bound->pieces[bound->count++];
    arb_init(piece->weight);
    arb_init(piece->ratio);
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
    arb_get_lbound_arf(arb_midref(piece->weight), jump, precision);
    arb_mul(piece->weight, piece->weight, acb_realref(near), precision);
    acb_clear(near);
    acb_clear(far);
}

static void record_circle_piece(walker *walk, const acb_t value)
{
    arf_t size;
    arf_init(size);
    acb_get_abs_ubound_arf(size, value, MAG_BITS);
    arf_max(arb_midref(walk->bound->circle_bound), arb_midref(walk->bound->circle_bound), size);
    arf_clear(size);
}

static lac_status give_up(const walker *walk, const char *what)
{
    return FAIL(walk->context, LAC_UNDECIDED, "%s near %.6g%+.6gi times the singularity", what,
                ball_midpoint(acb_realref(walk->x)), ball_midpoint(acb_imagref(walk->x)));
}

/* Takes a piece whole if its enclosures are narrow enough, and otherwise its halves in turn. */
static lac_status walk_piece(walker *walk, ulong index, slong depth)
{
    const leg_kind kind = walk->path.kind;
    acb_srcptr value = walk->evaluator.values + walk->evaluator.code.count - 1;
    locate(walk, walk->x, index, 1, depth);
    if (++walk->pieces_tried * walk->effort > MAX_CONTOUR_EFFORT)
        return give_up(walk, "the work allowed for one contour ran out");
    if (walk->pieces_tried % PROGRESS_EVERY == 0)
        TRY(context_progress(walk->context, "following the contour", (double)kind / 4));

    const bool followed =
        depth >= SHALLOWEST && (kind == APPROACH ? follow_approach(walk) : follow_formula(walk));
    if (followed && kind == LIP && arb_is_negative(acb_imagref(value)))
        return give_up(walk, "the jump across the cut is negative");
    if (!followed || (kind == LIP && !arb_is_nonnegative(acb_imagref(value)))) {
        if (depth == DEEPEST)
            return give_up(walk, followed ? "the jump across the cut may change sign"
                                          : "there may be another singularity");
        TRY(walk_piece(walk, 2 * index, depth + 1));
        return walk_piece(walk, 2 * index + 1, depth + 1);
    }
    if (walk->inverse != NULL)
        branch_accept(&walk->y);
    if (kind != APPROACH)
        winding_accept(&walk->angles);
    if (kind == CIRCLE)
        record_circle_piece(walk, value);
    if (kind == LIP)
        record_cut_piece(walk, acb_imagref(value), index, depth);
    return LAC_OK;
}

/* log(distance) + i pi * half_turns */
static void set_end(acb_t end, const arb_t distance, slong half_turns, slong precision)
{
    arb_log(acb_realref(end), distance, precision);
    arb_const_pi(acb_imagref(end), precision);
    arb_mul_si(acb_imagref(end), acb_imagref(end), half_turns, precision);
}

static lac_status walk_boundary(walker *walk, const arb_t tip)
{
    enum {
        ONE,
        BEYOND,
        RADIUS,
        CUT,
        TIP,
        DISTANCES
    };
    static const struct {
        slong centre;
        int from, from_half_turns, to, to_half_turns;
    } LEGS[] = {[APPROACH] = {1, ONE, 1, BEYOND, 1},
                [CIRCLE] = {0, RADIUS, 1, RADIUS, 0},
                [LIP] = {1, CUT, 0, TIP, 0},
                [TIP_ARC] = {1, TIP, 0, TIP, 1}};
    arb_ptr distances = _arb_vec_init(DISTANCES);
    arb_one(distances + ONE);
    arb_add_si(distances + BEYOND, walk->radius, 1, walk->precision);
    arb_set(distances + RADIUS, walk->radius);
    arb_sub_si(distances + CUT, walk->radius, 1, walk->precision);
    arb_set(distances + TIP, tip);
    lac_status status = arb_lt(tip, distances + CUT) ? LAC_OK
                                                     : FAIL(walk->context, LAC_UNDECIDED,
                                                            "the tip is not inside the circle");
    for (leg_kind kind = walk->inverse != NULL ? APPROACH : CIRCLE;
         kind <= TIP_ARC && status == LAC_OK; kind++) {
        walk->path.kind = kind;
        walk->path.centre = LEGS[kind].centre;
        set_end(walk->path.from, distances + LEGS[kind].from, LEGS[kind].from_half_turns,
                walk->precision);
        set_end(walk->path.to, distances + LEGS[kind].to, LEGS[kind].to_half_turns,
                walk->precision);
        status = walk_piece(walk, 0, 0);
    }
    _arb_vec_clear(distances, DISTANCES);
    return status;
}

static void walker_init(walker *walk, tail_bound *bound, const expr *formula, slong precision)
{
    *walk = (walker){
        .context = expr_graph_context(formula->graph), .precision = precision, .bound = bound};
    complex_evaluator_init(&walk->evaluator, formula, NULL, precision);
    const program *code = &walk->evaluator.code;
    walk->effort = cost_of(code);
    winding_init(&walk->angles, code->count);
    for (slong i = 0; i < code->count; i++)
        if (code->steps[i].node->op == OP_INVERSE)
            walk->inverse = code->steps[i].node;
    if (walk->inverse != NULL)
        branch_init(&walk->y, walk->inverse, precision);
    arb_init(walk->radius);
    acb_init(walk->path.from);
    acb_init(walk->path.to);
    acb_init(walk->x);
}

static void walker_clear(walker *walk)
{
    acb_clear(walk->x);
    acb_clear(walk->path.to);
    acb_clear(walk->path.from);
    arb_clear(walk->radius);
    if (walk->inverse != NULL)
        branch_clear(&walk->y);
    winding_clear(&walk->angles);
    complex_evaluator_clear(&walk->evaluator);
}

/* By the argument principle nothing that must not vanish does so inside, and the inverse() has
 * arrived as the solution that the tip was checked for. */
static bool encloses_no_singularity(const walker *walk, const acb_t reach)
{
    return winding_numbers_vanish(&walk->angles, walk->precision) &&
           (walk->inverse == NULL || (acb_contains(reach, walk->y.last) &&
                                      winding_numbers_vanish(&walk->y.divisors, walk->precision)));
}

lac_status contour_check(tail_bound *bound, const expr *formula, const fmpq_t radius,
                         slong halvings)
{
    TRY(contour_admits(formula));
    walker walk;
    walker_init(&walk, bound, formula, contour_precision(halvings));
    arb_set_fmpq(walk.radius, radius, walk.precision);
    arb_t tip;
    acb_t reach;
    arb_init(tip);
    acb_init(reach);
    arb_one(tip);
    arb_mul_2exp_si(tip, tip, -halvings);
    lac_status status = tip_check(reach, formula, halvings, walk.precision);
    if (status == LAC_OK)
        status = walk_boundary(&walk, tip);
    if (status == LAC_OK && !encloses_no_singularity(&walk, reach))
        status =
            FAIL(walk.context, LAC_UNDECIDED,
                 "there may be another singularity within %.6g times the distance of the first",
                 fmpq_get_d(radius));
    acb_clear(reach);
    arb_clear(tip);
    walker_clear(&walk);
    return status;
}
