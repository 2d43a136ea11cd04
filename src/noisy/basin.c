#include "noisy/basin.h"
#include "noisy/spectral_radius.h"

#include <math.h>

enum {
    ERASURE_STEPS = 400,
    STALL_BITS = 30
};

static const double SMALLEST = 1e-9;
static const double GROWTH = 1.02;

static double received_bhattacharyya(const profile *code, const llr_law *law)
{
    return code->punctured + (1 - code->punctured) * law_bhattacharyya(law);
}

double stability_per_lambda2(const profile *code, const llr_law *law)
{
    const double p = received_bhattacharyya(code, law);
    const side_profile *checks = &code->sides[CHECK_SIDE];
    double slope =
        code->shape->accumulator[CHECK_SIDE] ? 2 * p / (1 - p) * side_mean_degree(checks) : 0;
    for (int i = 0; i < checks->count; i++)
        slope += checks->shares[i].edges * (checks->shares[i].degree - 1);
    return slope * (1 - code->pilot_edges) * (code->shape->bits_sent ? p : 1) *
           (code->shape->accumulator[BIT_SIDE] ? p * p : 1);
}

double stability_slope(const profile *code, const llr_law *law)
{
    if (code->types != NULL)
        return types_stability(code->types, law_bhattacharyya(law), false);
    const side_profile *bits = &code->sides[BIT_SIDE];
    if (bits->shares[0].degree == 1)
        return INFINITY;
    return bits->shares[0].degree == 2 ? bits->shares[0].edges * stability_per_lambda2(code, law)
                                       : 0;
}

/* From erasure probability x toward the checks, the other messages at the accumulators' fixed
 * points. Returns the next x. Written in complements, so that small values keep their digits. */
static double erasure_step(basin *state, const profile *code, double p, double x)
{
    const side_profile *checks = &code->sides[CHECK_SIDE];
    double edge_erased = 0;
    double node_erased = 0;
    for (int i = 0; i < checks->count; i++) {
        const degree_share *share = &checks->shares[i];
        edge_erased -= share->edges * expm1((share->degree - 1) * log1p(-x));
        node_erased -= share->nodes * expm1(share->degree * log1p(-x));
    }
    const double lower =
        code->shape->accumulator[CHECK_SIDE] ? p * node_erased / (1 - p + p * node_erased) : 0;
    const double y = edge_erased + (1 - edge_erased) * lower * (2 - lower);

    const side_profile *bits = &code->sides[BIT_SIDE];
    double by_edge = 0;
    double by_node = 0;
    for (int i = 0; i < bits->count; i++) {
        const double others = pow(y, bits->shares[i].degree - 1);
        by_edge += (1 - code->pilot_edges) * bits->shares[i].edges * others;
        by_node += (1 - code->pilot_nodes) * bits->shares[i].nodes * others * y;
    }
    const double upper = code->shape->accumulator[BIT_SIDE] ? p / (1 - (1 - p) * by_node) : 1;
    *state = (basin){{[BIT_TO_CHECK] = x,
                      [CHECK_TO_BIT] = y,
                      [FROM_LOWER] = lower,
                      [TO_UPPER] = upper * by_node}};
    return by_edge * upper * upper * (code->shape->bits_sent ? p : 1);
}

/* The margin asked for at each sample is more than the recursion can lose between two of them. */
basin basin_find(const profile *code, const llr_law *law)
{
    const double p = received_bhattacharyya(code, law);
    const double most = fmax(0.999, (1 + stability_slope(code, law)) / 2);
    basin safe = {{0}};
    for (int i = 0; most < 1; i++) {
        const double x = fmin(SMALLEST * pow(GROWTH, i), 1);
        basin state;
        if (!(erasure_step(&state, code, p, x) <= most * x))
            break;
        safe = state;
        if (x == 1)
            break;
    }
    return safe;
}

bool basin_holds(const basin *safe, const density_decoder *decoder)
{
    const bool *accumulator = decoder->code->shape->accumulator;
    return decoder_bhattacharyya(decoder, BIT_TO_CHECK) <= safe->bound[BIT_TO_CHECK] &&
           (!accumulator[CHECK_SIDE] ||
            decoder_bhattacharyya(decoder, FROM_LOWER) <= safe->bound[FROM_LOWER]) &&
           (!accumulator[BIT_SIDE] ||
            decoder_bhattacharyya(decoder, TO_UPPER) <= safe->bound[TO_UPPER]);
}

/* With many types of edge there is no one bound to find beforehand. So the erasure recursion is run
 * from the present parameters, for less time than an iteration takes. */
bool erasures_would_finish(descent *run, const density_decoder *decoder, const llr_law *law)
{
    for (int e = 0; e < run->count; e++)
        run->x[e] = chance_near(density_mean(decoder->messages[2 * e + BIT_SIDE], &decoder->grid,
                                             decoder->grid.bhattacharyya));
    descent_start(run, chance_near(law_bhattacharyya(law)), run->x);
    return descent_advance(run, ERASURE_STEPS, STALL_BITS) == DESCENT_DECODES;
}
