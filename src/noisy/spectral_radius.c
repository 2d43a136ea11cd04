#include "noisy/spectral_radius.h"

#include <math.h>
#include <string.h>

#include "ensemble/vanishing.h"

enum {
    MOST_ITERATIONS = 3000
};

/* The size of the vanishing messages. Terms of second order are lost beside those of the first. */
static const double RARE = 1e-100;

typedef struct {
    const ensemble_graph *graph;
    double channel, power; /* the parameters of a check's other messages combine as erasure
                              probabilities, once raised to this */
    bool *vanishes;
    double *totals, *messages, *sums; /* at index 2 * type of edge + sender */
} linearisation;

/* Sums of logarithms keep the digits of rare errors. */
static double sent_by(const linearisation *work, const node_type *node, const sockets *on)
{
    const bool is_bit = node->kind == BIT_SIDE;
    const double power = work->vanishes[2 * on->edge_type + CHECK_SIDE] ? 1 : work->power;
    double result = !is_bit || node->block == KNOWN_BIT ? 0
                    : node->block == NOT_SENT           ? 1
                                                        : work->channel;
    FOR_EACH_SOCKET (each, node) {
        const double input = work->messages[2 * each->edge_type + (int)other_side(node->kind)];
        const int count = each->count - (each == on);
        if (count > 0 && is_bit)
            result *= count == 1 ? input : pow(input, count);
        else if (count > 0)
            result +=
                count * (input < 1e-20 && power == 1 ? -input : log1p(-fmin(pow(input, power), 1)));
    }
    return is_bit ? result : pow(-expm1(result), 1 / power);
}

static void iterate(linearisation *work)
{
    const int count = 2 * work->graph->edge_types;
    memset(work->sums, 0, (size_t)count * sizeof(double));
    for (int kind = CHECK_SIDE; kind >= BIT_SIDE; kind--) {
        FOR_EACH_NODE (node, work->graph) {
            const double share = fmpq_get_d(&node->share);
            FOR_EACH_SOCKET (each, node)
                if ((int)node->kind == kind)
                    work->sums[2 * each->edge_type + kind] +=
                        share * each->count * sent_by(work, node, each);
        }
        for (int i = kind; i < count; i += 2) {
            work->sums[i] = work->totals[i] > 0 ? work->sums[i] / work->totals[i] : 0;
            if (kind == CHECK_SIDE || !work->vanishes[i])
                work->messages[i] = work->sums[i];
        }
    }
}

/* One step of the power method, keeping that share of the last vector so that a periodic map
 * converges. Returns the growth. */
static double power_step(linearisation *work, double kept)
{
    const int count = 2 * work->graph->edge_types;
    iterate(work);
    double before = 0;
    double after = 0;
    for (int i = BIT_SIDE; i < count; i += 2) {
        before += work->vanishes[i] ? work->messages[i] : 0;
        after += work->vanishes[i] ? work->sums[i] : 0;
    }
    if (after < 1e-50 * before || after == 0)
        return 0;
    for (int i = BIT_SIDE; i < count; i += 2)
        if (work->vanishes[i])
            work->messages[i] =
                RARE * (kept * work->messages[i] / before + (1 - kept) * work->sums[i] / after);
    return after / before;
}

static double find_radius(linearisation *work)
{
    const int types = work->graph->edge_types;
    for (int e = 0; e < types; e++)
        work->messages[2 * e + BIT_SIDE] = work->vanishes[2 * e + BIT_SIDE] ? RARE : 0;
    /* The first steps keep nothing, so that errors which only pass through die out. */
    const int passing = FLINT_MIN(types, MOST_ITERATIONS / 10) + 2;
    double growth = 1;
    for (int i = 0, still = 0; i < MOST_ITERATIONS && growth > 0 && still < 4; i++) {
        const double next = power_step(work, i < passing ? 0 : 0.5);
        still = i > passing && fabs(next - growth) < 1e-12 * growth ? still + 1 : 0;
        growth = next;
    }
    return growth;
}

double types_stability(const ensemble_graph *graph, double bhattacharyya, bool erases)
{
    const slong count = 2 * (slong)graph->edge_types;
    double *space = flint_calloc(3 * (size_t)count, sizeof(double));
    linearisation work = {graph, bhattacharyya, erases ? 1 : 2,   find_vanishing(graph, false),
                          space, space + count, space + 2 * count};
    fmpq *totals = edge_totals(graph);
    for (slong i = 0; i < count; i++)
        work.totals[i] = fmpq_get_d(totals + i);
    _fmpq_vec_clear(totals, count);
    const double radius = can_finish(graph, work.vanishes, false) ? find_radius(&work) : INFINITY;
    flint_free(work.vanishes);
    flint_free(space);
    return radius;
}
