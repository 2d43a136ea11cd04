/* Each x at which the tunnel is closed bounds the threshold from above, by the level at which it
 * opens there. The search descends through such bounds until none is left, and the proof of
 * decoding just below either succeeds or supplies another x. */
#include "search/threshold.h"

#include "core/decimal.h"
#include "formula/ball.h"
#include "search/valleys.h"

enum {
    MAX_DESCENTS = 200
};

typedef struct {
    threshold *result;
    const ensemble *code;
    const level_scale *scale;
    program margin;
    positivity proof;
    arb_t width, previous;
} descent;

void threshold_init(threshold *result)
{
    fmpq_init(result->below);
    fmpq_init(result->above);
    arb_init(result->estimate);
    arb_init(result->bottleneck);
}

void threshold_clear(threshold *result)
{
    fmpq_clear(result->below);
    fmpq_clear(result->above);
    arb_clear(result->estimate);
    arb_clear(result->bottleneck);
}

static bool is_open_at_bottleneck(void *data, const arb_t level)
{
    descent *work = data;
    tunnel_width(work->width, &work->margin, work->result->bottleneck, level,
                 work->scale->precision);
    return arb_is_positive(work->width);
}

static bool has_just_fallen(descent *work)
{
    arb_sub(work->previous, work->previous, work->result->estimate, work->scale->precision);
    return arf_cmp_2exp_si(arb_midref(work->previous), -bits_for_digits(work->scale->places) - 4) >
           0;
}

/* Lowers the estimate until the bottleneck's valley is just open. */
static void open_valley(descent *work)
{
    threshold *result = work->result;
    for (int round = 0; round < MAX_DESCENTS; round++) {
        valley_polish(result->bottleneck, &work->margin, result->estimate, work->scale->precision);
        arb_set(work->previous, result->estimate);
        level_descend(result->estimate, work->scale, is_open_at_bottleneck, work);
        if (!has_just_fallen(work))
            return;
    }
}

static void open_all_valleys(descent *work)
{
    threshold *result = work->result;
    valleys found;
    valleys_init(&found);
    arb_t start;
    arb_init(start);
    for (int round = 0; round < MAX_DESCENTS; round++) {
        valleys_find(&found, &work->margin, result->estimate, work->scale->precision);
        if (arb_is_positive(found.widths + found.deepest))
            break;
        arb_set(start, result->estimate);
        arb_swap(result->bottleneck, found.places + found.deepest);
        open_valley(work);
        arb_set(work->previous, start);
        if (!has_just_fallen(work))
            break;
    }
    arb_clear(start);
    valleys_clear(&found);
}

static lac_status decodes_at(descent *work, const fmpq_t level)
{
    channel over;
    expr_graph *graph = work->scale->channels.f->graph;
    TRY(channel_at(&over, &work->scale->channels, expr_number(graph, level)));
    return prove_decoding(&work->proof, work->code, &over, work->scale->precision);
}

static lac_status prove_lower_end(descent *work)
{
    threshold *result = work->result;
    lac_context *context = expr_graph_context(work->scale->channels.f->graph);
    for (int round = 0; round < MAX_DESCENTS; round++) {
        level_bracket(result->below, result->above, work->scale, result->estimate);
        if (fmpq_equal(result->below, work->scale->low))
            return LAC_OK;
        const lac_status status = decodes_at(work, result->below);
        if (status != LAC_REFUTED)
            return status;
        arb_set_fmpq(result->estimate, result->below, work->scale->precision);
        if (work->proof.failure == FAILS_NEAR_ZERO)
            arb_zero(result->bottleneck);
        else
            arb_set(result->bottleneck, work->proof.point);
        open_valley(work);
    }
    return FAIL(context, LAC_UNDECIDED, "the search for the threshold did not settle");
}

static bool is_closed_at_bottleneck(descent *work)
{
    threshold *result = work->result;
    if (arb_is_zero(result->bottleneck) || arb_is_one(result->bottleneck))
        return false;
    arb_poly_t value;
    arb_poly_init(value);
    arb_set_fmpq(work->previous, result->above, work->scale->precision);
    const bool closed = ball_taylor(value, &work->margin, result->bottleneck, work->previous, 1,
                                    work->scale->precision) &&
                        value->length == 1 && arb_is_negative(value->coeffs);
    arb_poly_clear(value);
    return closed;
}

static threshold_limit classify(const descent *work)
{
    const positivity *proof = &work->proof;
    const bool at_low_end = fmpq_equal(work->result->below, work->scale->low);
    if (proof->failure == FAILS_NEAR_ZERO)
        return proof->order == 0 && at_low_end ? NEVER_FINISHES : LIMITED_BY_STABILITY;
    if (!arb_is_one(proof->point))
        return LIMITED_BY_FIXED_POINT;
    return at_low_end ? NEVER_STARTS : LIMITED_AT_START;
}

static lac_status prove_upper_end(descent *work)
{
    threshold *result = work->result;
    result->limit = LIMITED_BY_FIXED_POINT;
    if (!fmpq_equal(result->below, work->scale->low) && is_closed_at_bottleneck(work))
        return LAC_OK;
    const lac_status status = decodes_at(work, result->above);
    const bool at_high_end = fmpq_equal(result->above, work->scale->high);
    if (status == LAC_OK && at_high_end) {
        result->limit = ALWAYS_DECODES;
        fmpq_set(result->below, result->above);
        return LAC_OK;
    }
    if (status == LAC_OK)
        return FAIL(expr_graph_context(work->scale->channels.f->graph), LAC_UNDECIDED,
                    "the search for the threshold stopped too low");
    if (status != LAC_REFUTED)
        return status == LAC_UNDECIDED && at_high_end ? LAC_OK : status;
    result->limit = classify(work);
    /* On the named channels f(0) > 0 at one positive level means at all, and a margin of exactly 0
     * at x = 1 comes from having no known bit to start from. Neither depends on the level. */
    const bool structural =
        result->limit == NEVER_FINISHES ||
        (result->limit == NEVER_STARTS && !work->code->shape->bits_sent &&
         !ensemble_has_pilots(work->code) && fmpz_is_zero(work->code->edges[CHECK_SIDE]->coeffs));
    if (structural && work->scale->channels.kind <= CHANNEL_PDEC) {
        fmpq_set(result->above, result->below);
        arb_set_fmpq(result->estimate, result->below, work->scale->precision);
    }
    return LAC_OK;
}

lac_status threshold_find(threshold *result, const ensemble *code, const level_scale *scale)
{
    evolution maps;
    TRY(evolution_init(&maps, code, &scale->channels));
    descent work = {.result = result, .code = code, .scale = scale};
    program_init(&work.margin, maps.margin);
    positivity_init(&work.proof);
    arb_init(work.width);
    arb_init(work.previous);
    arb_set_fmpq(result->estimate, scale->high, scale->precision);
    open_all_valleys(&work);
    lac_status status = prove_lower_end(&work);
    if (status == LAC_OK)
        status = prove_upper_end(&work);
    arb_clear(work.previous);
    arb_clear(work.width);
    positivity_clear(&work.proof);
    program_clear(&work.margin);
    return status;
}
