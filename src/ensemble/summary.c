#include "ensemble/summary.h"

#include "core/decimal.h"
#include "formula/coefficients.h"

lac_status put_constant(json_t *object, const char *key, expr_graph *graph, const expr *constant,
                        slong digits)
{
    TRY(expr_status(graph, constant));
    arb_t value;
    arb_init(value);
    const lac_status status = constant_enclose(value, constant, bits_for_digits(digits));
    if (status == LAC_OK)
        put_ball(object, key, value, digits);
    arb_clear(value);
    return status;
}

/* Only an accumulator on the checks gives an encoder that just follows the edges. */
lac_status put_complexity(json_t *object, const structure *shape, const expr *complexity)
{
    json_t *both = put_object(object, "complexity");
    if (shape->accumulator[CHECK_SIDE])
        TRY(put_constant(both, "encoding", complexity->graph, complexity, 12));
    return put_constant(both, "decoding", complexity->graph, complexity, 12);
}

lac_status describe_ensemble(json_t *object, expr_graph *graph, const ensemble *code)
{
    const expr *rate = ensemble_rate(graph, code);
    TRY(expr_status(graph, rate));
    put_text(object, "structure", "%s", code->shape->name);
    put_integer(object, "max_bit_degree", code->edges[BIT_SIDE]->length);
    put_integer(object, "max_check_degree", code->edges[CHECK_SIDE]->length);
    if (!fmpq_is_zero(code->channel_pilots))
        put_rational(put_object(object, "pilots"), "channel", code->channel_pilots);
    if (!fmpq_is_zero(code->pilot_nodes)) {
        put_rational(put_object(object, "pilots"), "nodes", code->pilot_nodes);
        put_rational(put_object(object, "pilots"), "edges", code->pilot_edges);
    }
    if (!fmpq_is_zero(code->punctured))
        put_rational(object, "punctured", code->punctured);
    put_rational(object, "rate", rate->number);
    if (fmpq_sgn(rate->number) <= 0)
        add_line(object, "notes",
                 "the design rate is %s, so such a code need not carry any information",
                 fmpq_is_zero(rate->number) ? "zero" : "negative");
    json_object_del(object, "complexity");
    const expr *complexity = ensemble_complexity(graph, code);
    return complexity != NULL ? put_complexity(object, code->shape, complexity) : LAC_OK;
}

void note_detector(json_t *object, const channel *over)
{
    if (over->is_detector_limited)
        add_line(object, "notes",
                 "all this is for the set detector, which keeps only which states are possible; "
                 "\"capacity\" is the rate that it allows, and the symmetric information rate may "
                 "be higher");
}

lac_status describe_gap_to(json_t *object, const expr *rate, const channel *over)
{
    note_detector(object, over);
    expr_graph *graph = over->f->graph;
    TRY(put_constant(object, "capacity", graph, over->capacity, USUAL_DIGITS));
    return put_constant(object, "gap", graph, expr_sub(over->capacity, rate), USUAL_DIGITS);
}

lac_status describe_gap(json_t *object, const ensemble *code, const channel *over)
{
    return describe_gap_to(object, ensemble_rate(over->f->graph, code), over);
}
