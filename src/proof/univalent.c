#include "proof/univalent.h"

#include "formula/ball.h"

enum {
    MOST_NEWTON_STEPS = 64,
    CONTRACTIONS = 3,
    FINEST_BOX = 9 /* halvings */
};

/* W is where p Re w + q |Im w| is at most hull[i], for each (p, q). */
static const slong NORMALS[HULL_SIDES][2] = {{1, 0},  {2, 1},  {1, 1},  {1, 2}, {0, 1},
                                             {-1, 2}, {-1, 1}, {-2, 1}, {-1, 0}};

static void project(arb_t extent, const acb_t w, int side)
{
    arb_abs(extent, acb_imagref(w));
    arb_mul_si(extent, extent, NORMALS[side][1], DEFAULT_PRECISION);
    arb_addmul_si(extent, acb_realref(w), NORMALS[side][0], DEFAULT_PRECISION);
}

void univalent_init(univalent *sheet, const expr *inverse, slong precision)
{
    primitive_init(&sheet->function, inverse, precision);
    acb_init(sheet->region);
    acb_init(sheet->guess);
    for (int side = 0; side < HULL_SIDES; side++) {
        arf_init(sheet->hull + side);
        arf_neg_inf(sheet->hull + side);
    }
    ball_constant(acb_realref(sheet->region), inverse->b, precision);
    univalent_accept(sheet);
}

void univalent_clear(univalent *sheet)
{
    for (int side = 0; side < HULL_SIDES; side++)
        arf_clear(sheet->hull + side);
    acb_clear(sheet->guess);
    acb_clear(sheet->region);
    primitive_clear(&sheet->function);
}

void univalent_accept(univalent *sheet)
{
    arb_t extent;
    arf_t most;
    arb_init(extent);
    arf_init(most);
    for (int side = 0; side < HULL_SIDES; side++) {
        project(extent, sheet->region, side);
        arb_get_ubound_arf(most, extent, MAG_BITS);
        arf_max(sheet->hull + side, sheet->hull + side, most);
    }
    acb_get_mid(sheet->guess, sheet->region);
    arf_clear(most);
    arb_clear(extent);
}

static void get_width(mag_t width, const acb_t ball)
{
    mag_max(width, arb_radref(acb_realref(ball)), arb_radref(acb_imagref(ball)));
}

/* Moves the point c near a solution, by steps short enough to stay on its sheet. Only the last
 * evaluation matters to the proof: miss = target - F(c), and move = miss / F'(c). */
static bool aim(univalent *sheet, acb_t c, acb_t miss, acb_t move, const acb_t target)
{
    const slong precision = sheet->function.slope.precision;
    mag_t width, length;
    mag_init(width);
    mag_init(length);
    bool near = false;
    for (int i = 0; i < MOST_NEWTON_STEPS; i++) {
        if (!primitive_value(&sheet->function, miss, c) ||
            !primitive_slope(&sheet->function, move, c) || acb_contains_zero(move))
            break;
        acb_sub(miss, target, miss, precision);
        acb_div(move, miss, move, precision);
        get_width(width, move);
        acb_get_mag(length, move);
        mag_mul_2exp_si(length, length, -1);
        near = mag_cmp(length, width) <= 0;
        if (near)
            break;
        acb_get_mid(move, move);
        acb_get_mag(length, move);
        acb_mul_2exp_si(move, move, mag_cmp_2exp_si(length, -3) > 0 ? -2 : 0);
        acb_add(c, c, move, precision);
        acb_get_mid(c, c);
    }
    mag_clear(length);
    mag_clear(width);
    return near;
}

/* The test is that of newton_image in branch.c. Later rounds only narrow the solution. */
bool univalent_solve(univalent *sheet, acb_t y, acb_t slope, const acb_t target)
{
    const slong precision = sheet->function.slope.precision;
    acb_t c, miss, region;
    mag_t size;
    acb_init(c);
    acb_init(miss);
    acb_init(region);
    mag_init(size);
    acb_set(c, sheet->guess);
    bool solved = aim(sheet, c, miss, y, target);
    acb_get_mag(size, y);
    mag_mul_2exp_si(size, size, 1);
    acb_set(region, c);
    acb_add_error_mag(region, size);
    acb_set(sheet->region, region);
    for (int i = 0; i < CONTRACTIONS && solved; i++) {
        solved = primitive_slope(&sheet->function, slope, region) && !acb_contains_zero(slope);
        acb_div(y, miss, slope, precision);
        acb_add(y, y, c, precision);
        solved = solved && (i > 0 || acb_contains(region, y));
        acb_union(region, y, c, precision);
    }
    mag_clear(size);
    acb_clear(region);
    acb_clear(miss);
    acb_clear(c);
    return solved;
}

static bool misses_hull(const univalent *sheet, const acb_t box)
{
    arb_t extent;
    arb_init(extent);
    bool outside = false;
    for (int side = 0; side < HULL_SIDES && !outside; side++) {
        project(extent, box, side);
        arb_sub_arf(extent, extent, sheet->hull + side, DEFAULT_PRECISION);
        outside = arb_is_positive(extent);
    }
    arb_clear(extent);
    return outside;
}

/* The lower half of a ball, or the upper. */
static void take_half(arb_t half, const arb_t whole, bool upper)
{
    arf_t offset;
    arf_init(offset);
    mag_mul_2exp_si(arb_radref(half), arb_radref(whole), -1);
    arf_set_mag(offset, arb_radref(half));
    (upper ? arf_add : arf_sub)(arb_midref(half), arb_midref(whole), offset, ARF_PREC_EXACT,
                                ARF_RND_DOWN);
    arf_clear(offset);
}

static bool holds_on(univalent *sheet, const acb_t box, int depth)
{
    acb_t part;
    acb_init(part);
    bool holds = misses_hull(sheet, box) || (primitive_slope(&sheet->function, part, box) &&
                                             !arb_contains_zero(acb_realref(part)));
    if (!holds && depth < FINEST_BOX) {
        holds = true;
        for (int quarter = 0; quarter < 4 && holds; quarter++) {
            take_half(acb_realref(part), acb_realref(box), quarter % 2 == 1);
            take_half(acb_imagref(part), acb_imagref(box), quarter >= 2);
            holds = holds_on(sheet, part, depth + 1);
        }
    }
    acb_clear(part);
    return holds;
}

/* F is real on the reals, so the upper half of W is enough. */
bool univalent_holds(univalent *sheet)
{
    acb_t box;
    arf_t low;
    acb_init(box);
    arf_init(low);
    arb_set_interval_arf(acb_imagref(box), low, sheet->hull + HULL_SIDES / 2, DEFAULT_PRECISION);
    arf_neg(low, sheet->hull + HULL_SIDES - 1);
    arb_set_interval_arf(acb_realref(box), low, sheet->hull, DEFAULT_PRECISION);
    const bool holds = acb_is_finite(box) && holds_on(sheet, box, 0);
    arf_clear(low);
    acb_clear(box);
    return holds;
}
