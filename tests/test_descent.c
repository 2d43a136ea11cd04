/* The arithmetic and the bounds behind verdicts on many types of edge, against exact rationals and
 * plain iteration. */

#include "ensemble/descent.h"
#include "support.h"

static void rational_of(fmpq_t value, chance units)
{
    fmpz_set_uiui(fmpq_numref(value), (ulong)(units >> 64), (ulong)units);
    fmpz_one(fmpq_denref(value));
    fmpq_div_2exp(value, value, CHANCE_BITS);
}

static chance random_chance(uint64_t *seed)
{
    chance value = 0;
    for (int i = 0; i < 9; i++)
        value = value << 14 | (chance)random_below(seed, 1 << 14);
    value >>= random_below(seed, 2) * random_below(seed, 127);
    return random_below(seed, 4) == 0 ? CERTAIN - value : value;
}

static void products_are_rounded_as_stated(void **state)
{
    (void)state;
    uint64_t seed = 1;
    fmpq_t exact, bound;
    fmpq_init(exact);
    fmpq_init(bound);
    for (int i = 0; i < 20000; i++) {
        const chance a = random_chance(&seed);
        const chance b = random_chance(&seed);
        rational_of(exact, a);
        rational_of(bound, b);
        fmpq_mul(exact, exact, bound);
        rational_of(bound, chance_product(a, b, ROUND_DOWN));
        assert_true(fmpq_cmp(bound, exact) <= 0);
        rational_of(bound, chance_product(a, b, ROUND_UP));
        assert_true(fmpq_cmp(bound, exact) >= 0);
        assert_true(chance_product(a, b, ROUND_UP) - chance_product(a, b, ROUND_DOWN) <= 5);
    }
    fmpq_clear(bound);
    fmpq_clear(exact);
}

enum {
    TYPES = 3
};

/* Several types of node share each type of edge. Density evolution needs no balance between the
 * sides. */
static void draw_graph(ensemble_graph *graph, uint64_t *seed)
{
    for (int i = 0; i < 2 * TYPES; i++) {
        const side kind = i < TYPES ? BIT_SIDE : CHECK_SIDE;
        const bool is_sent = kind == BIT_SIDE && (i == 0 || random_below(seed, 5) > 0);
        fmpq_set_si(&graph_add_type(graph, kind, is_sent ? 0 : NOT_SENT)->share,
                    1 + random_below(seed, 9), 7);
        for (int e = 0; e < TYPES; e++)
            graph_add_sockets(graph, e,
                              (e == i % TYPES) +
                                  random_below(seed, 2) * random_below(seed, 3 + (int)kind));
    }
}

/* From the other side's erasure probabilities to this side's, by the definition. */
static void send_exactly(fmpq *out, const fmpq *in, const ensemble_graph *graph, side kind,
                         const fmpq_t erasure)
{
    fmpq *totals = edge_totals(graph);
    fmpq_t product, factor;
    fmpq_init(product);
    fmpq_init(factor);
    for (int e = 0; e < TYPES; e++)
        fmpq_set_si(out + e, kind == CHECK_SIDE, 1);
    FOR_EACH_NODE (node, graph) {
        FOR_EACH_SOCKET (on, node) {
            if (node->kind != kind)
                continue;
            fmpq_mul_si(product, &node->share, on->count);
            fmpq_div(product, product, &totals[2 * on->edge_type + (int)kind]);
            if (node->block == 0)
                fmpq_mul(product, product, erasure);
            FOR_EACH_SOCKET (each, node) {
                fmpq_sub_si(factor, in + each->edge_type, kind == CHECK_SIDE);
                fmpq_abs(factor, factor);
                fmpq_pow_si(factor, factor, each->count - (each == on));
                fmpq_mul(product, product, factor);
            }
            (kind == BIT_SIDE ? fmpq_add : fmpq_sub)(out + on->edge_type, out + on->edge_type,
                                                     product);
        }
    }
    fmpq_clear(factor);
    fmpq_clear(product);
    _fmpq_vec_clear(totals, 2 * (slong)TYPES);
}

static void an_iteration_is_enclosed(void **state)
{
    (void)state;
    uint64_t seed = 2;
    fmpq *exact = _fmpq_vec_init(2 * TYPES + 2);
    fmpq *answers = exact + TYPES;
    fmpq *erasure = answers + TYPES;
    fmpq *bound = erasure + 1;
    for (int trial = 0; trial < 300; trial++) {
        ensemble_graph graph = {0};
        erasure_map map;
        draw_graph(&graph, &seed);
        erasure_map_init(&map, &graph, ALL_BITS);
        const chance p = random_chance(&seed);
        chance x[TYPES], k[TYPES], next[2][TYPES];
        rational_of(erasure, p);
        for (int e = 0; e < TYPES; e++)
            rational_of(exact + e, x[e] = random_chance(&seed));
        send_exactly(answers, exact, &graph, CHECK_SIDE, erasure);
        send_exactly(exact, answers, &graph, BIT_SIDE, erasure);
        for (rounding way = ROUND_DOWN; way <= ROUND_UP; way++) {
            erasure_map_checks(&map, k, x, way == ROUND_UP ? ROUND_DOWN : ROUND_UP);
            erasure_map_bits(&map, next[way], k, p, way);
            for (int e = 0; e < TYPES; e++) {
                rational_of(bound, next[way][e]);
                assert_true(fmpq_cmp(bound, exact + e) * (way == ROUND_UP ? 1 : -1) >= 0);
            }
        }
        for (int e = 0; e < TYPES; e++)
            assert_true(next[ROUND_UP][e] - next[ROUND_DOWN][e] < 10000);
        erasure_map_clear(&map);
        graph_clear(&graph);
    }
    _fmpq_vec_clear(exact, 2 * TYPES + 2);
}

/* Just above a threshold, a leap that went too far would jump the fixed point. */
static void no_leap_passes_the_limit(void **state)
{
    (void)state;
    uint64_t seed = 3;
    int stalls = 0;
    for (int trial = 0; trial < 60; trial++) {
        ensemble_graph graph = {0};
        descent run;
        draw_graph(&graph, &seed);
        descent_init(&run, &graph, NULL);
        double ends[2] = {0, 1};
        for (int halving = 0; halving < 14; halving++) {
            const double p = (ends[0] + ends[1]) / 2;
            descent_start(&run, chance_near(p), NULL);
            const descent_outcome outcome = descent_advance(&run, 1000000, 60);
            ends[outcome != DESCENT_DECODES] = p;
            chance x[TYPES] = {CERTAIN, CERTAIN, CERTAIN};
            chance k[TYPES];
            for (int i = 0; i < 3000; i++) {
                erasure_map_checks(&run.map, k, x, ROUND_DOWN);
                erasure_map_bits(&run.map, x, k, run.erasure, ROUND_UP);
            }
            chance last[TYPES];
            erasure_map_checks(&run.map, k, x, ROUND_DOWN);
            erasure_map_bits(&run.map, last, k, run.erasure, ROUND_UP);
            bool has_settled = true;
            for (int e = 0; e < TYPES; e++)
                has_settled = has_settled && chance_value(x[e] - last[e]) < 1e-14;
            for (int e = 0; e < TYPES && has_settled; e++) {
                assert_true(chance_value(run.x[e]) > chance_value(x[e]) - 1e-9);
                assert_true(outcome != DESCENT_DECODES || !run.vanishes[2 * e + BIT_SIDE] ||
                            chance_value(x[e]) < 1e-9);
            }
            stalls += has_settled && outcome == DESCENT_STALLS;
        }
        descent_clear(&run);
        graph_clear(&graph);
    }
    assert_true(stalls > 100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(products_are_rounded_as_stated),
                                       cmocka_unit_test(an_iteration_is_enclosed),
                                       cmocka_unit_test(no_leap_passes_the_limit)};
    return RUN_TESTS(tests);
}
