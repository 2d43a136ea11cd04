#include "search/scout.h"

#include <complex.h>
#include <math.h>
#include <string.h>

#include "core/number.h"
#include "formula/ball.h"
#include "numeric/bisection.h"

enum {
    STEPS_PER_LEG = 48,
    MOST_POINTS = 20000,
    NEWTON_STEPS = 8,
    PANELS = 16,
    HEIGHTS = 4
};

static const double SHORTEST_STEP = 1e-12;
static const double SMALLEST_TIP = 1e-8;
static const double MOST_CHANGE = 0.4; /* in a guard's logarithm, from one point to the next */
static const double NOISE = 1e-13;
static const double OFF_ZERO = 1e-3; /* a shift cannot be evaluated at 0 */

typedef struct machine machine;

/* A formula's steps at one point. A guard is what must not vanish, an inverse's slope included. */
typedef struct {
    double complex value, guard, logarithm;
} reading;

struct machine {
    program code;
    reading *last, *next;
    machine *inner; /* two for each step: the body and the slope of a binder */
};

static void machine_init(machine *m, const expr *formula, arb_srcptr parameter)
{
    program_init(&m->code, formula);
    const size_t count = (size_t)m->code.count;
    m->last = flint_calloc(count, sizeof(reading));
    m->next = flint_calloc(count, sizeof(reading));
    m->inner = flint_calloc(2 * count, sizeof(machine));
    arb_t value;
    arb_init(value);
    for (size_t i = 0; i < count; i++) {
        const expr *node = m->code.steps[i].node;
        if (!node->has_x) {
            ball_value(value, node, value, parameter, DEFAULT_PRECISION);
            m->next[i].value = ball_midpoint(value);
            continue;
        }
        if (node->body != NULL)
            machine_init(&m->inner[2 * i], node->body, parameter);
        if (node->slope != NULL)
            machine_init(&m->inner[2 * i + 1], node->slope, parameter);
    }
    arb_clear(value);
}

static void machine_clear(machine *m)
{
    for (slong i = 0; i < 2 * m->code.count; i++)
        if (m->inner[i].inner != NULL)
            machine_clear(&m->inner[i]);
    flint_free(m->inner);
    flint_free(m->next);
    flint_free(m->last);
    program_clear(&m->code);
}

static double complex evaluate(machine *m, double complex x);

static double complex whole_power(double complex base, slong exponent)
{
    if (exponent <= 1)
        return base;
    const double complex half = whole_power(base, exponent / 2);
    return exponent % 2 == 0 ? half * half : half * half * base;
}

static double complex horner(const fmpq_poly_t polynomial, double complex at)
{
    double complex sum = 0;
    for (slong i = fmpq_poly_degree(polynomial); i >= 0; i--)
        sum = sum * at + fmpz_get_d(polynomial->coeffs + i);
    return sum / fmpz_get_d(polynomial->den);
}

/* By Gauss's rule with two points. */
static double complex integrate(machine *integrand, double complex limit)
{
    double complex sum = 0;
    for (int i = 0; i < PANELS; i++)
        for (int side = -1; side <= 1; side += 2)
            sum += evaluate(integrand, limit * (i + 0.5 + side / sqrt(12)) / PANELS);
    return sum * limit / (2 * PANELS);
}

/* Newton's iteration from the last value. NaN if it does not settle. */
static double complex invert(machine *m, slong i)
{
    const step *at = &m->code.steps[i];
    double complex y = m->last[i].guard != 0 ? m->last[i].value : m->next[at->b].value + OFF_ZERO;
    for (int round = 0; round < NEWTON_STEPS; round++) {
        m->next[i].guard = evaluate(&m->inner[2 * i + 1], y);
        const double complex move =
            (m->next[at->a].value - evaluate(&m->inner[2 * i], y)) / m->next[i].guard;
        y += move;
        if (cabs(move) <= 1e-7 * cabs(y))
            return y;
    }
    return NAN;
}

/* Sets a step's guard, and continues its logarithm from the last point if there was one. */
static double complex follow(machine *m, slong i, double complex guard)
{
    const reading *last = &m->last[i];
    m->next[i].guard = guard;
    const double complex principal = log(cabs(guard)) + I * carg(guard);
    const double turns = round(cimag(last->logarithm - principal) / (2 * M_PI));
    return m->next[i].logarithm = principal + 2 * M_PI * I * turns;
}

static double complex evaluate_step(machine *m, slong i, double complex x)
{
    const expr *node = m->code.steps[i].node;
    const double complex a = m->next[m->code.steps[i].a].value;
    const double complex b = m->next[m->code.steps[i].b].value;
    switch (node->op) {
    case OP_X:
        return x;
    case OP_ADD:
        return a + b;
    case OP_SUB:
        return a - b;
    case OP_MUL:
        return a * b;
    case OP_DIV:
        follow(m, i, b);
        return a / b;
    case OP_INTEGER_POWER:
        return whole_power(a, node->count);
    case OP_POWER:
        return cexp(b * follow(m, i, a));
    case OP_LOG:
        return follow(m, i, a);
    case OP_EXP:
        return cexp(a);
    case OP_SIN:
        return csin(a);
    case OP_COS:
        return ccos(a);
    case OP_ATAN:
        follow(m, i, 1 + a * a);
        return catan(a);
    case OP_POLYNOMIAL:
        return horner(node->polynomial, a);
    case OP_SHIFT:
        return a / whole_power(x, node->count);
    case OP_INTEGRAL:
        return integrate(&m->inner[2 * i], a);
    default: {
        const double complex y = invert(m, i);
        follow(m, i, m->next[i].guard);
        return y;
    }
    }
}

static double complex evaluate(machine *m, double complex x)
{
    for (slong i = 0; i < m->code.count; i++)
        if (m->code.steps[i].node->has_x)
            m->next[i].value = evaluate_step(m, i, x);
    return m->next[m->code.count - 1].value;
}

typedef struct {
    machine formula;
    const singularity *at;
    bool needs_jump;
    double tip;
    int points;
} rehearsal;

/* Moves to a point, unless something changes too much on the way. */
static bool advance(rehearsal *walk, double complex z)
{
    machine *m = &walk->formula;
    bool smooth = isfinite(cabs(evaluate(m, z * ball_midpoint(walk->at->place))));
    for (slong i = 0; i < m->code.count && smooth; i++)
        smooth = m->last[i].guard == 0 ||
                 cabs(m->next[i].logarithm - m->last[i].logarithm) < MOST_CHANGE;
    if (smooth)
        memcpy(m->last, m->next, (size_t)m->code.count * sizeof(reading));
    return smooth;
}

/* Whether the slope of each inverse() that must be univalent keeps the sign of its real part, from
 * its value straight down to the real axis. */
static bool sheets_are_flat(const rehearsal *walk, const reading *start)
{
    const machine *m = &walk->formula;
    for (slong i = 0; i < m->code.count; i++) {
        const expr *node = m->code.steps[i].node;
        if (node->op != OP_INVERSE || node == walk->at->followed)
            continue;
        const double complex y = m->last[i].value;
        for (int k = 0; k <= HEIGHTS; k++) {
            const double complex below = creal(y) + I * cimag(y) * k / HEIGHTS;
            if (creal(evaluate(&m->inner[2 * i + 1], below)) * creal(start[i].guard) <= 0)
                return false;
        }
    }
    return true;
}

/* Along z = centre + exp(w), for w from `from` to `to`. */
static bool walk_leg(rehearsal *walk, const reading *start, double centre, double complex from,
                     double complex to)
{
    const bool is_lip = centre == 1 && cimag(from) == 0 && cimag(to) == 0;
    const reading *result = &walk->formula.last[walk->formula.code.count - 1];
    double done = 0;
    double stride = 1.0 / STEPS_PER_LEG;
    while (done < 1) {
        const double next = fmin(done + stride, 1);
        if (++walk->points > MOST_POINTS || stride < SHORTEST_STEP)
            return false;
        if (!advance(walk, centre + cexp(from + next * (to - from)))) {
            stride /= 4;
            continue;
        }
        if (!sheets_are_flat(walk, start) ||
            (is_lip && walk->needs_jump && cimag(result->value) < -NOISE * cabs(result->value)))
            return false;
        done = next;
        stride = fmin(1.5 * stride, 1.0 / STEPS_PER_LEG);
    }
    return true;
}

static bool walk_legs(rehearsal *walk, const reading *start, double clearance)
{
    const double near = log(1.0 / 32);
    const double inner = log(0.5);
    const double outer = log1p(clearance);
    const double tip = log(fmin(walk->tip, clearance / 4));
    const double complex back = M_PI * I;
    const double complex edge = back / (double)walk->at->period;
    return walk_leg(walk, start, 0, near + back, inner + back) &&
           (walk->at->period == 1 || walk_leg(walk, start, 0, inner + back, inner + edge)) &&
           walk_leg(walk, start, 0, inner + edge, outer + edge) &&
           walk_leg(walk, start, 0, outer + edge, outer) &&
           walk_leg(walk, start, 1, log(clearance), tip) &&
           walk_leg(walk, start, 1, tip, tip + back);
}

static bool seems_clear(rehearsal *walk, double clearance)
{
    machine *m = &walk->formula;
    const size_t bytes = (size_t)m->code.count * sizeof(reading);
    reading *start = flint_malloc(bytes);
    memset(m->last, 0, bytes);
    walk->points = 0;
    bool clear = advance(walk, -1.0 / 32);
    memcpy(start, m->last, bytes);
    clear = clear && walk_legs(walk, start, clearance);
    for (slong i = 0; i < m->code.count && clear; i++)
        clear = fabs(cimag(m->last[i].logarithm - start[i].logarithm)) < 1e-3;
    flint_free(start);
    return clear;
}

static double largest_clearance(rehearsal *walk, double least, double most)
{
    if (seems_clear(walk, most))
        return most;
    bisection span = {least, most, .mean = GEOMETRIC, .width = 0.01};
    while (bisection_next(&span))
        bisection_tell(&span, seems_clear(walk, span.middle));
    return span.holds > least ? span.holds : 0;
}

/* A varied constant is tried at both its ends. */
double scout_clearance(const singularity *at, bool needs_jump, slong halvings, double least,
                       double most)
{
    const expr *varied = at->vanishing == NULL ? at->formula->varied : NULL;
    rehearsal walk = {
        .at = at, .needs_jump = needs_jump, .tip = fmax(ldexp(1, (int)-halvings), SMALLEST_TIP)};
    arb_t end;
    arb_init(end);
    double clearance = most;
    for (int side = 0; side < (varied != NULL ? 2 : 1) && clearance > 0; side++) {
        if (varied != NULL)
            ball_constant(end, side == 0 ? varied->a : varied->b, DEFAULT_PRECISION);
        machine_init(&walk.formula, at->formula, varied != NULL ? end : NULL);
        clearance = largest_clearance(&walk, least, clearance);
        machine_clear(&walk.formula);
    }
    arb_clear(end);
    return clearance;
}
