#include "ensemble/structure.h"

#include <strings.h>

const char *const SIDE_NAMES[] = {"bit", "check", NULL};

static const structure STRUCTURES[] = {
    {"ldpc", true, {false, false}, "ldpc"},   {"ira", true, {false, true}, NULL},
    {"nsira", false, {false, true}, "aldpc"}, {"aldpc", false, {true, false}, "nsira"},
    {"ara", false, {true, true}, "ara"},
};

const structure ROOT_LDPC = {"root-ldpc", true, {false, false}, NULL};

bool names_root_ldpc(const char *name)
{
    return name != NULL && strcasecmp(name, ROOT_LDPC.name) == 0;
}

lac_status refuse_root_ldpc(lac_context *context)
{
    return FAIL(
        context, LAC_BAD_INPUT,
        "root-ldpc is only for threshold on awgn, outage, build, info, diversity and simulate");
}

lac_status structure_find(lac_context *context, const structure **result, const char *name)
{
    if (names_root_ldpc(name))
        return refuse_root_ldpc(context);
    for (size_t i = 0; i < COUNT_OF(STRUCTURES); i++) {
        *result = &STRUCTURES[i];
        if (strcasecmp(name, STRUCTURES[i].name) == 0)
            return LAC_OK;
    }
    return FAIL(context, LAC_BAD_INPUT,
                "'%.40s' is not a structure; they are ldpc, ira, nsira, ara, aldpc and root-ldpc",
                name);
}

const expr *structure_tilt(const structure *shape, side of, const expr *p)
{
    if (!shape->accumulator[of])
        return expr_integer(p->graph, 0);
    return of == BIT_SIDE ? expr_one_minus(p) : p;
}

static const expr *only_if(bool condition, const expr *term)
{
    return condition || term == NULL ? term : expr_integer(term->graph, 0);
}

/* An accumulator gives each check a bit of its own, so that the check constrains nothing. */
static const expr *information_bits(const structure *shape, core_counts core)
{
    return expr_sub(core.free_bits, only_if(!shape->accumulator[CHECK_SIDE], core.checks));
}

const expr *structure_rate(const structure *shape, core_counts core)
{
    const expr *sent = expr_integer(core.free_bits->graph, shape->accumulator[BIT_SIDE] ? 1 : 0);
    sent = expr_add(sent, only_if(shape->bits_sent, core.free_bits));
    sent = expr_add(sent, only_if(shape->accumulator[CHECK_SIDE], core.checks));
    return expr_div(information_bits(shape, core), sent);
}

const expr *structure_complexity(const structure *shape, core_counts core)
{
    /* The accumulators add a check of degree 3 to each bit, and a bit of degree 2 to each check. */
    expr_graph *graph = core.free_bits->graph;
    const expr *edges =
        expr_add(core.edges, expr_integer(graph, shape->accumulator[BIT_SIDE] ? 3 : 0));
    edges = expr_add(
        edges, expr_mul(core.checks, expr_integer(graph, shape->accumulator[CHECK_SIDE] ? 2 : 0)));
    return expr_div(edges, information_bits(shape, core));
}

const expr *reduce_edges(const expr *edges, const expr *nodes, const expr *tilt)
{
    if (tilt != NULL && expr_is_integer(tilt, 0))
        return edges;
    const expr *passing = expr_div(expr_one_minus(tilt), expr_one_minus(expr_mul(tilt, nodes)));
    return expr_mul(expr_pow_si(passing, 2), edges);
}
