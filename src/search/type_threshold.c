#include "search/type_threshold.h"

#include <math.h>
#include <string.h>

#include "ensemble/descent.h"
#include "noisy/spectral_radius.h"
#include "numeric/team.h"

enum {
    PROBES = 2,           /* side by side. It is fixed, so that no result depends on the threads. */
    FIRST_BUDGET = 20000, /* steps; a run that has not stalled by then is presumed to decode */
    MOST_ROUNDS = 4,
    MOST_STALL_BITS = 72,
    SLICE = 1 << 23,
    WIDE_STEP = 8 /* units, in an enclosure that is dear to prove */
};

/* Probe k is at k + 1/2 units, so that the decimals on either side are half a unit clear of the
 * threshold. */
typedef struct {
    lac_context *context;
    descent runs[PROBES];
    chance target;
    chance *stalled; /* the bounds at `stalls` */
    slong units;     /* in 1 */
    slong decodes, stalls, budget;
    int stall_bits;
    bool is_presumed; /* that the probe `decodes` does */
    double bottleneck;
} bracket;

static void bracket_init(bracket *span, lac_context *context, const ensemble_graph *graph,
                         double target, slong places)
{
    const slong units = (slong)n_pow(10, (ulong)places);
    *span = (bracket){context,
                      .target = chance_near(target),
                      .stalled = flint_malloc((size_t)graph->edge_types * sizeof(chance)),
                      .units = units,
                      .budget = FIRST_BUDGET,
                      .stall_bits = (int)log2((double)units) + 10};
    for (int i = 0; i < PROBES; i++)
        descent_init(&span->runs[i], graph, target > 0 ? &span->target : NULL);
}

static void bracket_clear(bracket *span)
{
    for (int i = 0; i < PROBES; i++)
        descent_clear(&span->runs[i]);
    flint_free(span->stalled);
}

/* The mean over the edges whose messages have to vanish. */
static double mean_erasure(const descent *run)
{
    double sum = 0;
    double edges = 0;
    FOR_EACH_NODE (node, run->map.graph) {
        FOR_EACH_SOCKET (each, node) {
            const bool is_watched =
                run->target != NULL || run->vanishes[2 * each->edge_type + BIT_SIDE];
            const double weight = is_watched ? fmpq_get_d(&node->share) * each->count : 0;
            sum += weight * chance_value(run->x[each->edge_type]);
            edges += weight;
        }
    }
    return sum / edges;
}

typedef struct {
    descent_outcome *outcomes;
    bracket *span;
    slong steps;
} probe_slice;

static void advance_probe(void *data, size_t probe, const team_member *by)
{
    (void)by;
    const probe_slice *slice = data;
    if (slice->outcomes[probe] == DESCENT_GOES_ON)
        slice->outcomes[probe] =
            descent_advance(&slice->span->runs[probe], slice->steps, slice->span->stall_bits);
}

/* Each starts where a worse channel stalled. The narrowest place lets through about as much as the
 * distance from the threshold. */
static lac_status run_probes(descent_outcome outcomes[PROBES], bracket *span,
                             const slong probes[PROBES])
{

    const slong slice = FLINT_MIN(SLICE / span->runs->map.graph->socket_count + 1, span->budget);
    for (int i = 0; i < PROBES; i++) {
        outcomes[i] = DESCENT_GOES_ON;
        descent_start(&span->runs[i], chance_near(((double)probes[i] + 0.5) / (double)span->units),
                      span->stalled);
    }
    for (slong spent = 0;
         spent < span->budget && (outcomes[0] == DESCENT_GOES_ON || outcomes[1] == DESCENT_GOES_ON);
         spent += slice) {
        team_run((team_work){.tasks = PROBES,
                             .run = advance_probe,
                             .data = &(probe_slice){outcomes, span, slice},
                             .threads = span->runs->count > 20 ? 0 : 1});
        TRY(context_progress(span->context, "narrowing the threshold",
                             1 - log((double)(span->stalls - span->decodes)) /
                                     log((double)span->units + 1)));
    }
    return LAC_OK;
}

static lac_status narrow(bracket *span)
{
    span->decodes = -1;
    span->stalls = span->units;
    for (int e = 0; e < span->runs->count; e++)
        span->stalled[e] = CERTAIN;
    while (span->stalls - span->decodes > 1) {
        slong probes[PROBES];
        descent_outcome outcomes[PROBES];
        for (int i = 0; i < PROBES; i++)
            probes[i] = span->decodes +
                        FLINT_MAX((span->stalls - span->decodes) * (i + 1) / (PROBES + 1), 1);
        TRY(run_probes(outcomes, span, probes));
        for (int i = 0; i < PROBES && probes[i] < span->stalls; i++) {
            if (outcomes[i] == DESCENT_STALLS) {
                span->stalls = probes[i];
                span->bottleneck = mean_erasure(&span->runs[i]);
                memcpy(span->stalled, span->runs[i].x,
                       (size_t)span->runs[i].count * sizeof(chance));
            } else {
                span->decodes = probes[i];
                span->is_presumed = outcomes[i] == DESCENT_GOES_ON;
            }
        }
    }
    return LAC_OK;
}

static bool stalls_at(bracket *span, chance erasure)
{
    descent_start(span->runs, erasure, NULL);
    return descent_advance(span->runs, FIRST_BUDGET, CHANCE_BITS / 2) == DESCENT_STALLS;
}

/* The two faults that stop decoding on every channel, or else LIMITED_BY_FIXED_POINT. */
static threshold_limit find_fault(bracket *span)
{
    descent *run = span->runs;
    descent_start(run, 1, NULL);
    if (run->target == NULL && !run->can_finish)
        return NEVER_FINISHES;
    return stalls_at(span, 0) ? NEVER_STARTS : LIMITED_BY_FIXED_POINT;
}

double type_threshold_estimate(lac_context *context, const ensemble_graph *graph, double target,
                               int digits)
{
    bracket span;
    bracket_init(&span, context, graph, target, digits);
    const double estimate = find_fault(&span) != LIMITED_BY_FIXED_POINT ? 0
                            : narrow(&span) == LAC_OK ? (double)span.stalls / (double)span.units
                                                      : NAN;
    bracket_clear(&span);
    return estimate;
}

static lac_status check_bracket(threshold *result, const bracket *span, bool decodes_at_one)
{
    parameter_search *along = &result->along;
    fmpq_set_si(along->below, FLINT_MAX(span->stalls - (span->is_presumed ? WIDE_STEP : 1), 0),
                (ulong)span->units);
    fmpq_set_si(along->above, FLINT_MIN(span->stalls + 1, span->units), (ulong)span->units);
    arb_set_d(result->estimate, (double)span->stalls / (double)span->units);
    arb_set_d(result->bottleneck, span->bottleneck);
    if (decodes_at_one || fmpq_cmp(along->below, along->high) >= 0) {
        result->limit = ALWAYS_DECODES;
        fmpq_set(along->below, along->high);
        fmpq_set(along->above, along->high);
        return parameter_check(along, along->high, NULL);
    }
    if (fmpq_cmp(along->above, along->low) <= 0) {
        fmpq_set(along->below, along->low);
        fmpq_set(along->above, along->low);
        return parameter_check(along, NULL, along->low);
    }
    /* A range that ends beside the threshold is widened to hold it. */
    if (fmpq_cmp(along->below, along->low) < 0)
        fmpq_set(along->low, along->below);
    if (fmpq_cmp(along->above, along->high) > 0)
        fmpq_set(along->high, along->above);
    return parameter_check(along, along->below, along->above);
}

static lac_status find(threshold *result, bracket *span)
{
    parameter_search *along = &result->along;
    result->limit = find_fault(span);
    if (result->limit != LIMITED_BY_FIXED_POINT) {
        along->what.excludes_upper = fmpq_is_zero(along->low);
        fmpq_set(along->below, along->low);
        fmpq_set(along->above, along->low);
        return parameter_check(along, NULL, along->low);
    }
    lac_status status = LAC_REFUTED;
    for (int round = 0; round < MOST_ROUNDS && status == LAC_REFUTED; round++) {
        TRY(narrow(span));
        const double next = (double)(span->stalls + 1) / (double)span->units;
        const bool is_unstable =
            span->runs->target == NULL && types_stability(span->runs->map.graph, next, true) >= 1 &&
            types_stability(span->runs->map.graph, next - 2.0 / (double)span->units, true) < 1;
        result->limit = is_unstable ? LIMITED_BY_STABILITY : LIMITED_BY_FIXED_POINT;
        status =
            check_bracket(result, span, span->stalls == span->units && !stalls_at(span, CERTAIN));
        /* The search either gave up on a run too soon, or took a crawl for a stall. */
        if (status == LAC_REFUTED && verdict_evidence(along->answer)->is_at_upper_end)
            span->stall_bits = MOST_STALL_BITS;
        else
            span->budget *= 16;
    }
    return status == LAC_REFUTED ? LAC_UNDECIDED : status;
}

lac_status type_threshold_find(threshold *result, const ensemble_graph *graph, double target)
{
    bracket span;
    result->along.what.kind = CLAIM_THRESHOLD;
    bracket_init(&span, expr_graph_context(result->along.channels.f->graph), graph, target,
                 result->along.places);
    const lac_status status = find(result, &span);
    bracket_clear(&span);
    return status;
}
