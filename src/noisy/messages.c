#include "noisy/messages.h"

#include "core/number.h"
#include "formula/ball.h"
#include "noisy/trace.h"

static const slong PRECISION = DEFAULT_PRECISION;

/* Below this, 1 - x has too few digits of x left. */
static const double NEGLIGIBLE = 1e-20;

typedef struct {
    const structure *shape;
    arb_ptr x;
    arb_t erasure;
    const expr *core_bit, *bit_nodes, *check_edges, *check_nodes;
} messages;

static void messages_init(messages *state, const ensemble *code, const evolution *maps)
{
    *state = (messages){.shape = code->shape, .x = _arb_vec_init(MESSAGES)};
    arb_init(state->erasure);
    for (int i = 0; i < MESSAGES; i++)
        arb_one(state->x + i);

    if (maps->erasure != NULL)
        ball_constant(state->erasure, maps->erasure, PRECISION);
    arb_set_si(state->x + 3, code->shape->accumulator[CHECK_SIDE] ? 1 : 0);
    const expr *x = expr_leaf(maps->bit->graph, OP_X);
    state->core_bit = maps->core_bit;
    state->bit_nodes = maps->bit_nodes;
    state->check_edges = ensemble_polynomial(code, CHECK_SIDE, EDGE_PERSPECTIVE, x);
    state->check_nodes = ensemble_polynomial(code, CHECK_SIDE, NODE_PERSPECTIVE, x);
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

static void messages_iterate(messages *state)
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

lac_status messages_trace(message_row **rows, size_t *count, const ensemble *code,
                          const channel *over, size_t most)
{
    evolution maps;
    *rows = NULL;
    *count = 0;
    TRY(evolution_init(&maps, code, over));
    messages state;
    arb_t reduced, answer;
    messages_init(&state, code, &maps);
    arb_init(reduced);
    arb_init(answer);
    arb_one(answer);
    lac_status status = LAC_OK;
    while (*count < most && status == LAC_OK && ball_midpoint(state.x + 1) >= NEGLIGIBLE) {
        if (*count % ROWS_AT_ONCE == 0)
            *rows = flint_realloc(*rows, (*count + ROWS_AT_ONCE) * sizeof(message_row));
        message_row *row = &(*rows)[(*count)++];
        messages_iterate(&state);
        ball_value(reduced, maps.bit, answer, NULL, PRECISION);
        ball_value(answer, maps.check, reduced, NULL, PRECISION);
        mag_zero(arb_radref(answer));
        for (int k = 0; k < MESSAGES; k++)
            row->x[k] = ball_midpoint(state.x + k);
        row->reduced = ball_midpoint(reduced) < NEGLIGIBLE ? 0 : ball_midpoint(reduced);
        status = trace_progress(expr_graph_context(over->f->graph), "iterating", *count, most);
    }
    *count = status == LAC_OK ? *count : 0;
    arb_clear(answer);
    arb_clear(reduced);
    arb_clear(state.erasure);
    _arb_vec_clear(state.x, MESSAGES);
    return status;
}
