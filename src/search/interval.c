#include "search/interval.h"

#include "core/clock.h"
#include "core/decimal.h"
#include "core/limits.h"
#include "core/text.h"
#include "search/pieces.h"

enum {
    FIRST_ORDER = 128,
    USUAL_REACH = 5000,
    SHARES = 1 << 12, /* of the domain, in which samples are placed */
    SAMPLE_STEP = SHARES / 32,
    MOST_RESTARTS = 8,
    FREE_RESTARTS = 2, /* whatever time they take */
    LOOK_AHEAD = 4,    /* times the order at which an edge was found */
    MOST_SAMPLES = SHARES / SAMPLE_STEP + 3 + MOST_RESTARTS,
    EDGE_PLACES = 15,
    MOST_WITNESS_PLACES = 100
};

static const double SECONDS_TO_CHASE = 4; /* an edge that moves */

/* In rising order. */
typedef struct {
    fmpq values[MOST_SAMPLES];
    size_t count;
    const domain *whole; /* whose edges are not looked at */
} samples;

void interval_search_init(interval_search *work, lac_context *context)
{
    *work = (interval_search){context, {.kind = CLAIM_INTERVAL}, .reach = USUAL_REACH};
    for (int edge = FROM_EDGE; edge < EDGES; edge++)
        critical_point_init(&work->points[edge]);
}

void interval_search_clear(interval_search *work)
{
    for (int edge = FROM_EDGE; edge < EDGES; edge++) {
        critical_point_clear(&work->points[edge]);
        flint_free(work->texts[edge][0]);
        flint_free(work->texts[edge][1]);
    }
    flint_free(work->witness);
    verdict_free(work->answer);
    pieces_truncate(&work->pieces, 0);
}

void value_at_share(fmpq_t value, const domain *whole, slong share, slong whole_share)
{
    fmpq_t part;
    fmpq_init(part);
    fmpq_set_si(part, share,
                (ulong)(whole->is_unbounded ? FLINT_MAX(whole_share - share, 1) : whole_share));
    fmpq_one(value);
    if (!whole->is_unbounded)
        fmpq_sub(value, whole->high, whole->low);
    fmpq_mul(value, value, part);
    fmpq_add(value, value, whole->low);
    fmpq_clear(part);
}

static void add_sample(samples *places, const fmpq_t value)
{
    size_t i = places->count++;
    fmpq_init(places->values + i);
    fmpq_set(places->values + i, value);
    for (; i > 0 && fmpq_cmp(places->values + i - 1, places->values + i) > 0; i--)
        fmpq_swap(places->values + i - 1, places->values + i);
}

static void spread_samples(samples *places, const domain *whole)
{
    fmpq_t value;
    fmpq_init(value);
    for (slong share = 0; share <= SHARES; share++) {
        if (share % SAMPLE_STEP != 0 && share != 1 && share != SHARES - 1)
            continue;
        value_at_share(value, whole, share, SHARES);
        if (domain_contains(whole, value))
            add_sample(places, value);
    }
    fmpq_clear(value);
}

/* The counterexample is the shortest decimal near the value that serves as well. */
static lac_status refute(interval_search *work, const domain *whole, const fmpq_t value,
                         slong degree)
{
    fmpq_t shorter;
    arb_t ball;
    fmpq_init(shorter);
    arb_init(ball);
    const slong bits = (slong)fmpz_bits(fmpq_denref(value));
    arb_set_fmpq(ball, value, 2 * bits + DEFAULT_PRECISION);
    bool serves = false;
    for (slong tried = 0;
         tried < FLINT_MIN(bits, MOST_WITNESS_PLACES) * 2 && degree <= USUAL_REACH && !serves;
         tried++) {
        family_signs signs;
        ball_round_to_decimal(shorter, ball, tried / 2, tried % 2 == 0 ? ROUND_DOWN : ROUND_UP);
        serves = domain_contains(whole, shorter) &&
                 signs_at(&signs, work->context, &work->what, shorter, degree) == LAC_REFUTED;
    }
    work->what.witness = work->witness = decimal_or_fraction(serves ? shorter : value);
    work->what.reach = degree;
    arb_clear(ball);
    fmpq_clear(shorter);
    return check(&work->answer, work->context, &work->what);
}

/* Sets *first and *last to the valid samples, or *first past the end if there is none. With no
 * edges to find, any other sample refutes. */
static lac_status scan(interval_search *work, size_t *first, size_t *last, const samples *places,
                       slong order, bool has_edges)
{
    *first = *last = places->count;
    for (size_t i = 0; i < places->count; i++) {
        family_signs signs;
        const lac_status status =
            signs_at(&signs, work->context, &work->what, places->values + i, order);
        if (status == LAC_REFUTED && !has_edges)
            return refute(work, places->whole, places->values + i, signs.sides[signs.worst].degree);
        TRY(status == LAC_REFUTED || (status == LAC_UNDECIDED && !has_edges) ? LAC_OK : status);
        TRY(context_progress(work->context, "sampling the interval",
                             (double)i / (double)places->count));
        if (status != LAC_OK)
            continue;
        if (*first < places->count && *last + 1 < i && has_edges)
            return FAIL(work->context, LAC_UNDECIDED,
                        "the valid values are not one interval: %.6g is invalid, and there are "
                        "valid ones on both sides; vary each side alone",
                        fmpq_get_d(places->values + i - 1));
        *first = FLINT_MIN(*first, i);
        *last = i;
    }
    return LAC_OK;
}

/* A rational zero is the edge itself, where other coefficients may well vanish too. */
static lac_status locate_edge(interval_search *work, int which, const fmpq_t valid,
                              const fmpq_t invalid, slong order)
{
    const variation along = {work->context, work->what.request, work->what.name, .order = order};
    critical_point *point = &work->points[which];
    fmpq_set(point->ends.valid, valid);
    TRY(variation_probe(&point->ends, &along, invalid) == LAC_REFUTED ? LAC_OK : LAC_UNDECIDED);
    fmpq_t number;
    fmpq_init(number);
    fmpq_sub(number, valid, invalid);
    const slong tiny =
        ((slong)fmpz_bits(fmpq_denref(number)) - (slong)fmpz_bits(fmpq_numref(number))) * 3 / 10;
    const lac_status status = critical_point_find(point, &along, FLINT_MAX(EDGE_PLACES, tiny + 6));
    const bool is_rational =
        point->polynomial != NULL && number_parse(work->context, number, point->value) == LAC_OK;
    char **texts = work->texts[which];
    for (int end = 0; end < 2; end++) {
        flint_free(texts[end]);
        texts[end] = decimal_or_fraction(is_rational                        ? number
                                         : (end == 0) == (which == TO_EDGE) ? point->ends.valid
                                                                            : point->ends.invalid);
    }
    fmpq_clear(number);
    work->what.edges[which] =
        (valid_edge){texts[0], texts[1], point->ends.of, point->ends.degree,
                     point->polynomial != NULL && !is_rational ? point->value : NULL};
    return status;
}

static lac_status locate_edges(interval_search *work, const samples *places, slong order,
                               bool has_edges)
{
    size_t first = 0;
    size_t last = 0;
    work->what.edges[FROM_EDGE] = work->what.edges[TO_EDGE] = (valid_edge){0};
    TRY(scan(work, &first, &last, places, order, has_edges));
    if (!has_edges)
        return LAC_OK;
    if (first == places->count)
        return FAIL(work->context, LAC_UNDECIDED,
                    "no valid value was found: each of the %zu that were tried has a negative "
                    "coefficient; widen --vary, or ask --claim negative for a counterexample",
                    places->count);
    if (first > 0)
        TRY(locate_edge(work, FROM_EDGE, places->values + first, places->values + first - 1,
                        order));
    return last + 1 < places->count
               ? locate_edge(work, TO_EDGE, places->values + last, places->values + last + 1, order)
               : LAC_OK;
}

/* A value that was to be valid and is not becomes one more sample, and raises *order past its
 * degree. */
static void learn(const interval_search *work, samples *places, slong *order, const fmpq_t value,
                  slong degree)
{
    add_sample(places, value);
    *order = FLINT_MIN(FLINT_MAX(*order, 2 * degree),
                       work->what.order == ALL_ORDERS ? MAX_ORDER : work->what.order);
}

/* An edge that moves with the order shows that at once, and the pieces beyond it would cost much.
 */
static lac_status look_ahead(interval_search *work, samples *places, slong *order)
{
    const slong last = work->what.order == ALL_ORDERS ? MAX_ORDER : work->what.order;
    const slong ahead = FLINT_MIN(LOOK_AHEAD * *order, last);
    double seconds = SECONDS_TO_CHASE;
    for (int edge = FROM_EDGE; edge < EDGES && ahead > *order; edge++) {
        const fmpq *valid = work->points[edge].ends.valid;
        family_signs signs;
        const lac_status status =
            work->what.edges[edge].lower != NULL
                ? signs_in_time(&signs, work->context, &work->what, valid, ahead, &seconds)
                : LAC_OK;
        if (status == LAC_REFUTED)
            learn(work, places, order, valid, signs.sides[signs.worst].degree);
        TRY(status == LAC_UNDECIDED ? LAC_OK : status);
    }
    return LAC_OK;
}

static lac_status cover(interval_search *work, samples *places, slong *order, bool has_edges)
{
    domain whole;
    piece_search pieces;
    piece_search_init(&pieces, work->context, &whole, FLINT_MAX(work->reach, *order));
    lac_status status = domain_init(&whole, work->context, &work->what);
    if (status == LAC_OK)
        status = find_pieces(&pieces);
    if (status == LAC_OK) {
        work->pieces = pieces.pieces;
        pieces.pieces = (piece_list){0};
        work->what.pieces = &work->pieces;
        status = check(&work->answer, work->context, &work->what);
    } else if (status == LAC_REFUTED && !has_edges) {
        status = refute(work, &whole, pieces.witness, pieces.degree);
    } else if (status == LAC_REFUTED) {
        learn(work, places, order, pieces.witness, pieces.degree);
    }
    piece_search_clear(&pieces);
    domain_clear(&whole);
    return status;
}

lac_status find_interval_proof(interval_search *work, bool has_edges)
{
    domain whole;
    samples places = {.whole = &whole};
    slong order =
        work->what.order == ALL_ORDERS ? FIRST_ORDER : FLINT_MIN(work->what.order, USUAL_REACH);
    lac_status status = domain_init(&whole, work->context, &work->what);
    if (status == LAC_OK)
        spread_samples(&places, &whole);
    double chased = 0;
    for (int round = 0; round < (chased < SECONDS_TO_CHASE ? MOST_RESTARTS : FREE_RESTARTS + 1) &&
                        work->answer == NULL && status == (round == 0 ? LAC_OK : LAC_REFUTED);
         round++) {
        const double start = wall_seconds();
        status = locate_edges(work, &places, order, has_edges);
        if (status == LAC_OK)
            status = look_ahead(work, &places, &order);
        chased += wall_seconds() - start;
        if (status == LAC_OK)
            status = cover(work, &places, &order, has_edges);
    }
    for (size_t i = 0; i < places.count; i++)
        fmpq_clear(places.values + i);
    domain_clear(&whole);
    if (status == LAC_REFUTED && has_edges)
        return FAIL(work->context, LAC_UNDECIDED,
                    "the edge moves on as more degrees are checked, up to degree %ld; ask for the "
                    "range to a lower --order",
                    order / 2);
    return status;
}

lac_status find_interval_fallback(interval_search *work, verdict **partial, slong order,
                                  bool has_edges)
{
    interval_search shorter;
    interval_search_init(&shorter, work->context);
    shorter.what = work->what;
    shorter.what.order = shorter.reach = order;
    shorter.what.pieces = NULL;
    shorter.what.witness = NULL;
    shorter.what.edges[FROM_EDGE] = shorter.what.edges[TO_EDGE] = (valid_edge){0};
    char *reason = text_copy(lac_context_error(work->context));
    lac_status status = find_interval_proof(&shorter, has_edges);
    if (status == LAC_OK) {
        *partial = shorter.answer;
        shorter.answer = NULL;
    }
    if (status == LAC_REFUTED && shorter.witness != NULL) {
        flint_free(work->witness);
        work->what.witness = work->witness = text_copy(shorter.witness);
        work->what.reach = shorter.what.reach;
        status = check(&work->answer, work->context, &work->what);
    } else if (is_verdict(status)) {
        status = FAIL(work->context, LAC_UNDECIDED, "%s", reason);
    }
    flint_free(reason);
    interval_search_clear(&shorter);
    return status;
}
