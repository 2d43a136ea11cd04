#include "search/pieces.h"

#include <math.h>

#include "check/instance.h"
#include "core/decimal.h"
#include "core/text.h"
#include "formula/fraction_sign.h"
#include "search/head.h"
#include "search/patience.h"
#include "search/proofs.h"

enum {
    MOST_ATTEMPTS = 2000,
    DEEPEST = 160,     /* cuts, where an early coefficient is what fails: that finds a sliver */
    DEEPEST_TAIL = 16, /* where it is anything else, which costs far more */
    FIRST_LOOK = 512,
    LONGEST_VARIED_HEAD = 50000,

    SHORT_HEAD = 64 /* up to this order, no tail is sought that the claim does not need */
};

static const double SECONDS_TO_LOOK = 8;

void piece_search_init(piece_search *work, lac_context *context, const domain *whole, slong reach)
{
    *work = (piece_search){context, whole, .reach = reach, .attempts_left = MOST_ATTEMPTS,
                           .seconds_to_look = SECONDS_TO_LOOK};
    head_fault_init(&work->fault);
    fmpq_init(work->witness);
}

void piece_search_clear(piece_search *work)
{
    fmpq_clear(work->witness);
    head_fault_clear(&work->fault);
    pieces_truncate(&work->pieces, 0);
}

lac_status signs_at(family_signs *signs, lac_context *context, const claim *what,
                    const fmpq_t value, slong order)
{
    char *text = decimal_or_fraction(value);
    instance which;
    *signs = (family_signs){0};
    lac_status status = instance_at(&which, context, &what->request, what->name, text);
    if (status == LAC_OK) {
        status = family_check_signs(signs, &which.member, order);
        if (status != LAC_OK)
            context_add_place(context, "at %.40s = %.80s", what->name, text);
    }
    instance_clear(&which);
    flint_free(text);
    return status;
}

typedef struct {
    family_signs *signs;
    lac_context *context;
    const claim *what;
    const fmpq *value;
} look;

static lac_status look_to_order(void *data, slong order)
{
    const look *at = data;
    const lac_status status = signs_at(at->signs, at->context, at->what, at->value, order);
    return context_is_overdue(at->context) ? LAC_CANCELLED : status;
}

lac_status signs_in_time(family_signs *signs, lac_context *context, const claim *what,
                         const fmpq_t value, slong order, double *seconds)
{
    return climb_orders(context, seconds, order, look_to_order,
                        &(look){signs, context, what, value});
}

/* LAC_REFUTED, with the witness, if a value that is to be valid has a negative coefficient.
 * Otherwise the status, and any reason, are as they were. A mere guess gets only so much time. */
static lac_status look_for_negative(piece_search *work, const fmpq_t value, slong order,
                                    bool is_guess, lac_status otherwise)
{
    const claim *what = work->whole->what;
    int edge = 0;
    if (!domain_contains(work->whole, value) ||
        role_of(&edge, work->whole, &(piece){{*value}, .high = {*value}}) != IS_VALID)
        return otherwise;
    char *reason = text_copy(lac_context_error(work->context));
    family_signs signs;
    order = what->order == ALL_ORDERS ? order : FLINT_MIN(order, what->order);
    lac_status status =
        is_guess ? signs_in_time(&signs, work->context, what, value, order, &work->seconds_to_look)
                 : signs_at(&signs, work->context, what, value, order);
    if (status == LAC_REFUTED) {
        fmpq_set(work->witness, value);
        work->degree = signs.sides[signs.worst].degree;
    } else if (status == LAC_OK || status == LAC_UNDECIDED) {
        status = FAIL(work->context, otherwise, "%s", reason);
    }
    flint_free(reason);
    return status;
}

static lac_status complete(piece_search *work, piece *part, const expr *series, slong order)
{
    return find_head_hints(&work->fault, work->context, work->whole, part, series, order);
}

/* The head that is left is that of the series which vary. */
static lac_status try_criterion(piece_search *work, piece *part, const family *member, criterion by)
{
    premises needed;
    const slong claimed = work->whole->what->order;
    TRY(find_criterion_hints(&part->tails, &needed, member, by));
    part->has_tails = true;
    const expr *varying = needed.series[0];
    slong order = by == MIXTURE ? part->tails.order : 0;
    for (int i = 0; i < needed.count; i++) {
        if (claimed != ALL_ORDERS && part->tails.series[i].order > claimed)
            return FAIL(work->context, LAC_UNDECIDED, "the tail starts too late to help");
        if (needed.series[i]->varied != NULL && part->tails.series[i].order >= order) {
            varying = needed.series[i];
            order = part->tails.series[i].order;
        }
    }
    if (order > LONGEST_VARIED_HEAD)
        return FAIL(work->context, LAC_UNDECIDED, "the tail starts only at degree %ld", order);
    work->longest_head = order;

    return complete(work, part, varying, order);
}

static const expr *varying_side(const family *member)
{
    const expr *bits = member->sides[BIT_SIDE].signs;
    return bits->varied != NULL || member->side_count == 1 ? bits : member->sides[CHECK_SIDE].signs;
}

/* The range lemma then needs one proof, for all values. */
static bool only_the_bend_varies(const family *member)
{
    bool is_fixed = family_has_bend(member);
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++)
        is_fixed =
            is_fixed && (member->sides[of].base == NULL || member->sides[of].base->varied == NULL);
    return is_fixed;
}

static lac_status try_valid(piece_search *work, piece *part, const family *member, piece_role role)
{
    const slong order = work->whole->what->order;
    part->is_limit = piece_is_point(part);
    if (part->is_limit && complete(work, part, NULL, 0) == LAC_OK)
        return LAC_OK;
    part->is_limit = false;
    const bool is_short = order != ALL_ORDERS && (order <= SHORT_HEAD || piece_is_point(part));
    lac_status status =
        is_short ? complete(work, part, varying_side(member), order) : LAC_UNDECIDED;
    if (is_short && (piece_is_point(part) || work->fault.has_witness))
        return status;
    /* A tail is only a way round a head that failed, so the reason is the head's. */
    char *reason = is_short ? text_copy(lac_context_error(work->context)) : NULL;
    if (status == LAC_UNDECIDED && role == IS_VALID && family_has_implicit_side(member))
        status = try_criterion(work, part, member, MIXTURE);
    if (status == LAC_UNDECIDED && role == IS_VALID && !piece_is_point(part) &&
        only_the_bend_varies(member))
        status = try_criterion(work, part, member, RANGE_LEMMA);
    if (status == LAC_UNDECIDED && !work->fault.has_witness)
        status = try_criterion(work, part, member, DIRECT);
    if (status == LAC_UNDECIDED && is_short)
        context_set_error(work->context, "%s", reason);
    flint_free(reason);
    if (status != LAC_UNDECIDED || order == ALL_ORDERS || is_short || work->fault.has_witness)
        return status;
    part->has_tails = false;
    return complete(work, part, varying_side(member), order);
}

/* A coefficient that is negative at the middle, or near an end, may be so throughout. */
static lac_status try_invalid(piece_search *work, piece *part, const family *member)
{
    const claim *what = work->whole->what;
    fmpq_t middle, value;
    fmpq_init(middle);
    fmpq_init(value);
    point_between(middle, part->low, piece_high(part));
    lac_status status = LAC_UNDECIDED;
    slong tried = -1;
    char *reason = NULL; /* why the last coefficient that was tried did not serve */
    for (int place = 0; place < (piece_is_point(part) ? 1 : 3) && status == LAC_UNDECIDED;
         place++) {
        fmpq_set(value, middle);
        for (int i = 0; i < 30 && place > 0; i++)
            point_between(value, place == 1 ? part->low : value,
                          place == 1 ? value : piece_high(part));
        family_signs signs;
        status = signs_at(&signs, work->context, what, value,
                          what->order == ALL_ORDERS ? work->reach : what->order);
        if (status == LAC_OK && place == 0)
            context_set_error(
                work->context,
                "no negative coefficient is found, so the valid values may not be one interval");
        const slong degree = signs.sides[signs.worst].degree;
        if (status != LAC_REFUTED || degree == tried) {
            status = status == LAC_CANCELLED ? status : LAC_UNDECIDED;
            continue;
        }
        part->of = signs.worst;
        part->degree = tried = degree;
        status = complete(work, part, member->sides[part->of].signs, degree);
        flint_free(reason);
        reason = text_copy(lac_context_error(work->context));
    }
    if (status == LAC_UNDECIDED && reason != NULL)
        context_set_error(work->context, "%s", reason);
    flint_free(reason);
    fmpq_clear(value);
    fmpq_clear(middle);
    return status;
}

/* Appends the piece if hints are found for it. */
static lac_status try_piece(piece_search *work, const fmpq_t low, const fmpq *high)
{
    const claim *what = work->whole->what;
    piece *part = piece_add(&work->pieces, low, high);
    int edge = 0;
    const piece_role role = role_of(&edge, work->whole, part);
    instance which;
    work->fault.degree = -1;
    work->fault.has_witness = false;
    work->longest_head = 0;
    lac_status status = instance_over(&which, work->context, &what->request,
                                      (family_span){what->name, part->low, piece_high(part)});
    if (status == LAC_OK)
        status = role == IS_OUTER_END ? complete(work, part, NULL, 0)
                 : role == IS_INVALID ? try_invalid(work, part, &which.member)
                                      : try_valid(work, part, &which.member, role);
    instance_clear(&which);
    if (status == LAC_OK)
        return LAC_OK;
    status = status == LAC_BAD_INPUT && !piece_is_point(part) ? LAC_UNDECIDED : status;
    piece_add_place(work->context, what->name, part);
    const bool is_point = piece_is_point(part);
    pieces_truncate(&work->pieces, work->pieces.count - 1);
    if (status == LAC_UNDECIDED && work->fault.has_witness)
        return look_for_negative(work, work->fault.witness, work->fault.degree, false, status);
    return status == LAC_UNDECIDED && is_point
               ? look_for_negative(work, low, FLINT_MAX(work->reach, work->longest_head),
                                   work->longest_head == 0, status)
               : status;
}

/* The simplest fraction near the middle, which is the likeliest to be a special value. */
static void choose_cut(fmpq_t cut, const fmpq_t low, const fmpq *high)
{
    fmpq_t left, right;
    fmpq_init(left);
    fmpq_init(right);
    point_between(cut, low, high);
    point_between(left, low, cut);
    point_between(left, left, cut);
    point_between(right, cut, high);
    point_between(right, cut, right);
    fmpq_simplest_between(cut, left, right);
    fmpq_clear(right);
    fmpq_clear(left);
}

static double share_before(const domain *whole, const fmpq_t value)
{
    const double passed = fmpq_get_d(value) - fmpq_get_d(whole->low);
    const double share =
        passed /
        (whole->is_unbounded ? 1 + passed : fmpq_get_d(whole->high) - fmpq_get_d(whole->low));
    return share >= 0 && share <= 1 ? share : 0;
}

static lac_status cover_open(piece_search *work, const fmpq_t low, const fmpq *high, int depth)
{
    TRY(context_progress(work->context, "covering the interval", share_before(work->whole, low)));
    lac_status status = try_piece(work, low, high);
    const bool is_early = work->fault.degree >= 0 && work->fault.degree <= SHORT_HEAD;
    if (status != LAC_UNDECIDED || depth >= (is_early ? DEEPEST : DEEPEST_TAIL) ||
        work->attempts_left-- <= 0)
        return status;
    fmpq_t cut;
    fmpq_init(cut);
    choose_cut(cut, low, high);
    status = look_for_negative(work, cut, FIRST_LOOK, false, LAC_OK);
    if (status == LAC_OK)
        status = cover_open(work, low, cut, depth + 1);
    if (status == LAC_OK)
        status = try_piece(work, cut, cut);
    if (status == LAC_OK)
        status = cover_open(work, cut, high, depth + 1);
    if (status == LAC_UNDECIDED && depth < DEEPEST_TAIL)
        status = look_for_negative(work, cut, work->reach, true, status);
    fmpq_clear(cut);
    return status;
}

lac_status find_pieces(piece_search *work)
{
    const domain *whole = work->whole;
    const fmpq *stops[2 * EDGES + 1];
    size_t count = 0;
    for (int i = 0; i < 2 * EDGES; i++)
        if (whole->what->edges[i / 2].lower != NULL)
            stops[count++] = whole->edges[i / 2][i % 2];
    stops[count++] = domain_high(whole);
    const fmpq *reached = whole->low;
    if (domain_contains(whole, reached))
        TRY(try_piece(work, reached, reached));
    for (size_t i = 0; i < count; reached = stops[i++]) {
        if (stops[i] != NULL && fmpq_equal(stops[i], reached))
            continue;
        int edge = 0;
        piece span = {{*reached},
                      {stops[i] != NULL ? *stops[i] : *reached},
                      .is_unbounded = stops[i] == NULL};
        TRY(cover_open(work, reached, stops[i],
                       role_of(&edge, whole, &span) == IS_EDGE ? DEEPEST : 0));
        if (stops[i] != NULL && domain_contains(whole, stops[i]))
            TRY(try_piece(work, stops[i], stops[i]));
    }
    return LAC_OK;
}
