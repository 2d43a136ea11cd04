#include "search/keyhole.h"

#include <math.h>

#include "core/limits.h"
#include "formula/program.h"
#include "formula/regular.h"
#include "numeric/bisection.h"
#include "proof/explicit.h"
#include "search/dominant.h"
#include "search/scout.h"

enum {
    TIP_CLEARANCE = 4, /* halvings from the length of the cut to the tip */
    SHORT_HEAD = 128,  /* not worth shortening */
    USUAL_PARTS = 2,
    FINEST_POLE_TIP = 18
};

static const double LEAST_CLEARANCE = 2e-6;
static const double CAUTIOUS_CLEARANCE = 0.2;

/* A head that is short comes from a round radius, which is easier to read. */
static const double ROUND_CLEARANCES[] = {1, 0.5, 0.3, 0.2, 0.1};

/* The parts of the way to the next singularity that are tried. Balls need some room. */
static const double SHARES[] = {0.93, 0.7, 0.35, 0.1, 0.02};

static lac_context *context_of(const singularity *at)
{
    return expr_graph_context(at->formula->graph);
}

static lac_status find_head(slong *order, lac_context *context, const tail_bound *bound)
{
    slong covered = 1;
    while (covered <= LONGEST_HEAD && !tail_is_positive_from(bound, covered))
        covered *= 2;
    if (covered > LONGEST_HEAD)
        return FAIL(context, LAC_UNDECIDED, "the %s does not outweigh the circle by degree %d",
                    bound->is_pole ? "pole" : "jump across the cut", LONGEST_HEAD);
    const slong uncovered = covered / 2;
    bisection span = {(double)covered, (double)uncovered, .mean = WHOLE_NUMBERS};
    while (bisection_next(&span))
        bisection_tell(&span, tail_is_positive_from(bound, (slong)span.middle));
    *order = (slong)span.fails;
    return LAC_OK;
}

/* The largest tip that passes. A pole's must leave room for the rest of the contour too. */
static lac_status find_tip(slong *halvings, bool *is_pole, const singularity *at)
{
    lac_status status = LAC_UNDECIDED;
    *is_pole = false;
    for (slong next = FLINT_MAX(TIP_CLEARANCE, (slong)FLINT_BIT_COUNT((ulong)at->period));
         next <= (*is_pole ? FINEST_POLE_TIP : MAX_TIP_HALVINGS) && status == LAC_UNDECIDED;
         next += *is_pole ? 1 : next / 3) {
        tail_bound bound;
        tail_bound_init(&bound);
        *halvings = next;
        status = contour_check_tip(&bound, at, next);
        *is_pole = bound.is_pole;
        slong order = 0;
        if (status == LAC_OK && bound.is_pole)
            status = find_head(&order, context_of(at), &bound);
        tail_bound_clear(&bound);
    }
    return status;
}

static lac_status try_contour(tail_hints *hints, const singularity *at, double clearance,
                              slong halvings, slong parts)
{
    contour_shape *shape = &hints->shape;
    round_down_to_digits(shape->radius, clearance * (1 + 1e-9), 2);
    fmpq_add_si(shape->radius, shape->radius, 1);
    shape->halvings = halvings;
    shape->parts = parts;
    tail_bound bound;
    tail_bound_init(&bound);
    lac_status status = contour_check(&bound, at, shape);
    if (status == LAC_OK)
        status = find_head(&hints->order, context_of(at), &bound);
    tail_bound_clear(&bound);
    return status;
}

static slong halvings_below(double length, slong at_least)
{
    return FLINT_MAX(at_least, (slong)ceil(-log2(length)));
}

/* Integrating by parts is most of the work, so a varied constant, which often fails, goes without
 * at first. */
static lac_status try_jump(tail_hints *hints, const singularity *at, double clearance,
                           slong halvings, slong parts)
{
    halvings = halvings_below(ldexp(clearance, -TIP_CLEARANCE), halvings);
    if (parts > 0 && at->formula->varied != NULL)
        TRY(try_contour(hints, at, clearance, halvings, 0));
    return try_contour(hints, at, clearance, halvings, parts);
}

static lac_status find_circle(tail_hints *hints, const singularity *at, double room, slong halvings,
                              bool is_pole)
{
    size_t fitting = 0;
    while (fitting < COUNT_OF(ROUND_CLEARANCES) && ROUND_CLEARANCES[fitting] > room)
        fitting++;
    lac_status status = LAC_UNDECIDED;
    if (!is_pole && fitting < COUNT_OF(ROUND_CLEARANCES))
        status = try_jump(hints, at, ROUND_CLEARANCES[fitting], halvings, 0);
    if (status == LAC_OK && hints->order > SHORT_HEAD)
        status = LAC_UNDECIDED;
    const size_t attempts = at->formula->varied != NULL ? 3 : COUNT_OF(SHARES);
    for (size_t i = 0; i < attempts && status == LAC_UNDECIDED; i++) {
        /* A pole's bound gains nothing from a circle far beyond its tip. */
        const slong for_pole = halvings_below(room * SHARES[i] / 2, halvings + (slong)i);
        status = is_pole ? try_contour(hints, at, ldexp(1.5, (int)-for_pole), for_pole, 0)
                         : try_jump(hints, at, room * SHARES[i], halvings, USUAL_PARTS);
    }
    return status;
}

/* Whether an inverse() is of an integral with a multiple zero, whose enclosures grow wide far out.
 */
static bool has_multiple_zero(const expr *formula)
{
    program code;
    program_init(&code, formula);
    bool found = false;
    for (slong i = 0; i < code.count && !found; i++) {
        const expr *node = code.steps[i].node;
        found = node->op == OP_INVERSE && formula_uses(node->slope, OP_INTEGRAL);
    }
    program_clear(&code);
    return found;
}

static lac_status find_contour(tail_hints *hints, const singularity *at)
{
    slong halvings = 0;
    bool is_pole = false;
    TRY(find_tip(&halvings, &is_pole, at));
    const double most = has_multiple_zero(at->formula) ? CAUTIOUS_CLEARANCE : 1;
    const double room = scout_clearance(at, !is_pole, halvings, LEAST_CLEARANCE, most);
    if (room > 0)
        return find_circle(hints, at, room, halvings, is_pole);
    /* Doubles can be wrong, and a failure in balls says where the trouble is. */
    return is_pole ? find_circle(hints, at, 1, halvings, true)
                   : try_jump(hints, at, 0.1, halvings, 0);
}

/* A varied constant moves the zero, so the bracket grows until it holds every place. */
static lac_status place_singularity(singularity *at, tail_hints *hints, const expr *formula,
                                    bool is_exact)
{
    fmpq_set_si(hints->within, 0, 1);
    if (!is_exact)
        round_down_to_digits(hints->within, 1e-9 * fmpq_get_d(hints->singularity), 1);
    lac_status status = singularity_init(at, formula, hints->singularity, hints->within);
    for (int i = 0; i < 8 && status == LAC_UNDECIDED && formula->varied != NULL; i++) {
        singularity_clear(at);
        fmpq_mul_si(hints->within, hints->within, 10);
        status = singularity_init(at, formula, hints->singularity, hints->within);
    }
    return status;
}

lac_status find_keyhole(tail_hints *hints, const expr *formula)
{
    slong taken = 0;
    formula = for_a_contour(&taken, formula);
    const expr *regular = expr_regular(formula);
    TRY(expr_status(formula->graph, regular));
    TRY(contour_admits(regular));
    bool is_exact = false;
    if (!find_dominant_singularity(hints->singularity, &is_exact, regular))
        return FAIL(expr_graph_context(formula->graph), LAC_UNDECIDED,
                    "the method needs a pole, a logarithm or a root with its singularity on the "
                    "positive axis, and none was found");
    singularity at;
    lac_status status = place_singularity(&at, hints, formula, is_exact);
    if (status == LAC_OK)
        status = find_contour(hints, &at);
    singularity_clear(&at);
    hints->order += taken;
    return status;
}
