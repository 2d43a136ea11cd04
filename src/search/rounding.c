#include "search/rounding.h"

#include "core/number.h"
#include "formula/rational.h"
#include "formula/regular.h"

grain grain_for_gap(const arb_t gap)
{
    const slong gap_bits = -arf_abs_bound_lt_2exp_si(arb_midref(gap));
    const slong margin_bits = FLINT_MAX(34, gap_bits + 14);
    /* Rounding a million degrees down must cost less than the margin. */
    return (grain){margin_bits, margin_bits + 20, margin_bits * 3 / 10 + 14, 2 * margin_bits + 128};
}

void apply_margin(arb_t result, const arb_t value, slong margins, grain fineness)
{
    arb_t change;
    arb_init(change);
    arb_mul_2exp_si(change, value, -fineness.margin_bits);
    arb_set(result, value);
    arb_addmul_si(result, change, margins, fineness.precision);
    arb_clear(change);
}

/* Whole numbers of nodes by degree, out of `whole` ideal ones. */
typedef struct {
    fmpz *counts;
    slong length;
    fmpz_t whole, nodes, edges;
    grain fineness;
} census;

static void census_init(census *tally, slong length, grain fineness)
{
    tally->counts = _fmpz_vec_init(length);
    tally->length = length;
    tally->fineness = fineness;
    fmpz_init_set_ui(tally->whole, 10);
    fmpz_pow_ui(tally->whole, tally->whole, (ulong)fineness.places);
    fmpz_init(tally->nodes);
    fmpz_init(tally->edges);
}

static void census_clear(census *tally)
{
    _fmpz_vec_clear(tally->counts, tally->length);
    fmpz_clear(tally->whole);
    fmpz_clear(tally->nodes);
    fmpz_clear(tally->edges);
}

static void count_of(fmpz_t count, const census *tally, const arb_t fraction, rounding direction)
{
    arb_t scaled;
    arb_init(scaled);
    arb_mul_fmpz(scaled, fraction, tally->whole, tally->fineness.precision);
    ball_round_to_integer(count, scaled, direction);
    if (fmpz_sgn(count) < 0)
        fmpz_zero(count);
    arb_clear(scaled);
}

static void census_add(census *tally, slong degree, const fmpz_t count)
{
    fmpz_add(tally->counts + degree, tally->counts + degree, count);
    fmpz_add(tally->nodes, tally->nodes, count);
    fmpz_addmul_ui(tally->edges, count, (ulong)degree);
}

/* Counts the degrees that the census has room for, each short by the margin. */
static void census_take(census *tally, const coefficients *nodes)
{
    arb_t fraction;
    fmpz_t count;
    arb_init(fraction);
    fmpz_init(count);
    for (slong degree = 1; degree < tally->length; degree++) {
        apply_margin(fraction, nodes->values + degree, -1, tally->fineness);
        count_of(count, tally, fraction, ROUND_DOWN);
        census_add(tally, degree, count);
    }
    fmpz_clear(count);
    arb_clear(fraction);
}

/* 1 - part/all */
static void set_remainder(fmpq_t fraction, const fmpz_t part, const fmpz_t all)
{
    fmpz_sub(fmpq_numref(fraction), all, part);
    fmpz_set(fmpq_denref(fraction), all);
    fmpq_canonicalise(fraction);
}

bool round_bits_to_mean(ensemble *code, const coefficients *nodes, const arb_t mean, grain fineness)
{
    census tally;
    census_init(&tally, nodes->length, fineness);
    fmpz_t target, count, missing;
    fmpz_init(target);
    fmpz_init(count);
    fmpz_init(missing);
    count_of(target, &tally, mean, ROUND_UP);
    for (slong degree = 1; degree < tally.length && fmpz_cmp(tally.edges, target) < 0; degree++) {
        fmpz_sub(missing, target, tally.edges);
        fmpz_cdiv_q_ui(missing, missing, (ulong)degree);
        count_of(count, &tally, nodes->values + degree, ROUND_DOWN);
        census_add(&tally, degree, fmpz_cmp(count, missing) < 0 ? count : missing);
    }
    const bool reached = fmpz_cmp(tally.edges, target) >= 0;
    if (reached) {
        distribution_from_node_counts(code->edges[BIT_SIDE], tally.counts, tally.length);
        set_remainder(code->channel_pilots, tally.whole, tally.nodes);
        fmpq_neg(code->channel_pilots, code->channel_pilots);
    }
    fmpz_clear(missing);
    fmpz_clear(count);
    fmpz_clear(target);
    census_clear(&tally);
    return reached;
}

void round_bits_to_degree(ensemble *code, const coefficients *nodes, slong degree, const arb_t mean,
                          grain fineness)
{
    census tally;
    census_init(&tally, degree + 1, fineness);
    census_take(&tally, nodes);
    distribution_from_node_counts(code->edges[BIT_SIDE], tally.counts, tally.length);
    fmpz_t all_edges;
    fmpz_init(all_edges);
    count_of(all_edges, &tally, mean, ROUND_UP);
    set_remainder(code->pilot_nodes, tally.nodes, tally.whole);
    set_remainder(code->pilot_edges, tally.edges, all_edges);
    fmpz_clear(all_edges);
    census_clear(&tally);
}

void round_checks_to_degree(ensemble *code, const coefficients *nodes, slong degree,
                            const arb_t mean, arb_srcptr starters, grain fineness)
{
    census tally;
    census_init(&tally, degree + 1, fineness);
    census_take(&tally, nodes);
    fmpz_t tail;
    fmpz_init(tail);
    count_of(tail, &tally, mean, ROUND_UP);
    fmpz_sub(tail, tail, tally.edges);
    if (starters == NULL) {
        census_add(&tally, 1, tail);
    } else {
        arb_t share;
        arb_init(share);
        fmpz_cdiv_q_ui(tail, tail, (ulong)degree);
        census_add(&tally, degree, tail);
        arb_mul_fmpz(share, starters, tally.edges, fineness.precision);
        ball_round_to_integer(tail, share, ROUND_UP);
        census_add(&tally, 1, tail);
        arb_clear(share);
    }
    distribution_from_node_counts(code->edges[CHECK_SIDE], tally.counts, tally.length);
    fmpz_clear(tail);
    census_clear(&tally);
}

/* False if the series has not come within the margin of 1 by its end. */
static bool round_series_up(fmpq_poly_t edges, const coefficients *series, grain fineness)
{
    census tally;
    census_init(&tally, series->length, fineness);
    fmpz_t left, negligible;
    fmpz_init_set(left, tally.whole);
    fmpz_init(negligible);
    fmpz_fdiv_q_2exp(negligible, left, (ulong)fineness.margin_bits);
    for (slong i = 0; i < tally.length && !fmpz_is_zero(left); i++) {
        count_of(tally.counts + i, &tally, series->values + i, ROUND_UP);
        fmpz_sub(left, left, tally.counts + i);
        if (fmpz_cmp(left, negligible) <= 0) {
            fmpz_add(tally.counts + i, tally.counts + i, left);
            fmpz_zero(left);
        }
    }
    fmpq_poly_fit_length(edges, tally.length);
    _fmpz_vec_set(edges->coeffs, tally.counts, tally.length);
    _fmpq_poly_set_length(edges, tally.length);
    fmpz_set(edges->den, tally.whole);
    fmpq_poly_canonicalise(edges);
    const bool complete = fmpz_is_zero(left);
    fmpz_clear(negligible);
    fmpz_clear(left);
    census_clear(&tally);
    return complete;
}

lac_status round_rho(ensemble *code, const expr *rho, grain fineness)
{
    if (expr_as_polynomial(code->edges[CHECK_SIDE], rho))
        return LAC_OK;
    const expr *regular = expr_regular(rho);
    TRY(expr_status(rho->graph, regular));
    const slong longest = 1 << 16;
    coefficients series;
    coefficients_init(&series);
    lac_status status = LAC_OK;
    bool complete = false;
    for (slong length = 64; length <= longest && status == LAC_OK && !complete; length *= 4) {
        status = coefficients_compute(&series, regular, length, fineness.accuracy, WANT_ALL);
        complete = status == LAC_OK && _arb_vec_is_finite(series.values, length) &&
                   round_series_up(code->edges[CHECK_SIDE], &series, fineness);
    }
    coefficients_clear(&series);
    if (status == LAC_OK && !complete)
        status = FAIL(expr_graph_context(rho->graph), LAC_BAD_INPUT,
                      "rho does not come close enough to 1 by the limit of degree %ld", longest);
    return status;
}
