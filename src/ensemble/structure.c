#include "ensemble/structure.h"
#include "core/nearest.h"

#include <strings.h>

const char *const SIDE_NAMES[] = {"bit", "check", NULL};

static const structure STRUCTURES[] = {
    {"ldpc", .bits_sent = true, .dual = "ldpc"},
    {"ira", .bits_sent = true, .accumulator = {false, true}},
    {"nsira", .accumulator = {false, true}, .dual = "aldpc"},
    {"aldpc", .accumulator = {true, false}, .dual = "nsira"},
    {"ara", .accumulator = {true, true}, .dual = "ara"},
    {"root-ldpc", .bits_sent = true, .rootchecks = true},
};

lac_status require_one_variable(lac_context *context, const structure *shape)
{
    if (!shape->rootchecks)
        return LAC_OK;
    return FAIL(context, LAC_BAD_INPUT,
                "%s is only for threshold on awgn, outage, build, info, diversity and simulate",
                shape->name);
}

lac_status structure_find(lac_context *context, const structure **result, const char *name)
{
    nearest_name nearest = {.word = name};
    for (size_t i = 0; i < COUNT_OF(STRUCTURES); i++) {
        *result = &STRUCTURES[i];
        if (strcasecmp(name, STRUCTURES[i].name) == 0)
            return LAC_OK;
        nearest_offer(&nearest, STRUCTURES[i].name);
    }
    context_set_error(
        context, "'%.40s' is not a structure; they are ldpc, ira, nsira, ara, aldpc and root-ldpc",
        name);
    return nearest_suggest(&nearest, context);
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
