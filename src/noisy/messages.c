#include "noisy/messages.h"

#include "formula/ball.h"

static const slong PRECISION = DEFAULT_PRECISION;

lac_status messages_init(messages *state, const ensemble *code, const channel *over)
{
    *state = (messages){.shape = code->shape, .x = _arb_vec_init(MESSAGES)};
    arb_init(state->erasure);
    for (int i = 0; i < MESSAGES; i++)
        arb_one(state->x + i);
    evolution maps;
    TRY(evolution_init(&maps, code, over));
    if (maps.erasure != NULL)
        ball_constant(state->erasure, maps.erasure, PRECISION);
    arb_set_si(state->x + 3, code->shape->accumulator[CHECK_SIDE] ? 1 : 0);
    const expr *x = expr_leaf(over->f->graph, OP_X);
    state->core_bit = maps.core_bit;
    state->bit_nodes = maps.bit_nodes;
    state->check_edges = ensemble_polynomial(code, CHECK_SIDE, EDGE_PERSPECTIVE, x);
    state->check_nodes = ensemble_polynomial(code, CHECK_SIDE, NODE_PERSPECTIVE, x);
    return LAC_OK;
}

void messages_clear(messages *state)
{
    _arb_vec_clear(state->x, MESSAGES);
    arb_clear(state->erasure);
}

static void complement(arb_t result, const arb_t value)
{
    arb_sub_ui(result, value, 1, PRECISION);
    arb_neg(result, result);
}

/* factor^power * polynomial(at) */
static void weighted(arb_t result, const arb_t factor, ulong power, const expr *polynomial,
                     const arb_t at)
{
    arb_t weight;
    arb_init(weight);
    arb_pow_ui(weight, factor, power, PRECISION);
    ball_value(result, polynomial, at, NULL, PRECISION);
    arb_mul(result, result, weight, PRECISION);
    mag_zero(arb_radref(result));
    arb_clear(weight);
}

void messages_iterate(messages *state)
{
    arb_ptr x = state->x;
    arb_t known_bit, known_parity;
    arb_init(known_bit);
    arb_init(known_parity);
    if (state->shape->accumulator[BIT_SIDE]) {
        complement(x, x + 5);
        arb_mul(x, x, state->erasure, PRECISION);
        arb_add(x, x, x + 5, PRECISION);
    }
    weighted(x + 1, x, 2, state->core_bit, x + 4);
    complement(known_bit, x + 1);
    complement(known_parity, x + 3);
    weighted(x + 2, known_parity, 1, state->check_nodes, known_bit);
    complement(x + 2, x + 2);
    if (state->shape->accumulator[CHECK_SIDE])
        arb_mul(x + 3, x + 2, state->erasure, PRECISION);
    complement(known_parity, x + 3);
    weighted(x + 4, known_parity, 2, state->check_edges, known_bit);
    complement(x + 4, x + 4);
    weighted(x + 5, x, 1, state->bit_nodes, x + 4);
    arb_clear(known_parity);
    arb_clear(known_bit);
}
