/* Each quantiser has a threshold of its own, off by a constant times step^2. Coarse steps find the
 * constants, so that at the last step one run on each side is usually enough.
 *
 * Runs near a threshold are long. But just below it the slowest progress is proportional to the
 * distance from it, so a run that decodes also tells about where it is. That only steers the
 * search: each end of the bracket is a run that was made. */
#include "noisy/threshold.h"

#include <math.h>

#include "noisy/basin.h"
#include "noisy/trial.h"
#include "numeric/bisection.h"

enum {
    MOST_RUNS = 100 /* at one step */
};

static const double MOVING_TYPES = 30;
static const double FIRST_STEP = 0.05;
static const double FINEST_STEP = 0.0008;
static const double STEEPEST_REFINEMENT = 0.4;
static const double SLOW_PROGRESS =
    0.02; /* below this it is taken as proportional to the distance */

/* One quantiser's threshold, at the present step. */
typedef struct {
    double decodes, stalls;   /* they start as the ends of the range */
    double slowest;           /* of the run at `decodes`, or 0 if there was none */
    density_decoder *stalled; /* where the run at `stalls` ended, or NULL */
    double expected, uncertainty;
    double next;
} pincer;

typedef struct {
    const profile *code;
    const noisy_channel *channels;
    double ceiling; /* the stability bound, or the end of the range */
    double tolerance;
    double step, progress;
    double slope;    /* slowest progress over distance, or 0 while unknown */
    pincer sides[2]; /* by quantiser */
} threshold_search;

static double clamp(double value, double low, double high)
{
    return fmin(fmax(value, low), high);
}

static bool is_stable(const profile *code, const noisy_channel *channels, double parameter)
{
    const llr_law law = noisy_law(channels, parameter);
    return code->target > 0 || stability_slope(code, &law) <= 1;
}

static double find_stability_bound(const profile *code, const noisy_channel *channels)
{
    bisection span = {is_stable(code, channels, channels->high) ? channels->high : channels->low,
                      channels->high, .steps = 59};
    while (bisection_next(&span))
        bisection_tell(&span, is_stable(code, channels, span.middle));
    return span.holds;
}

/* An unstable part of the graph need not reach the information bits. */
static lac_status confirm_ceiling(threshold_search *search)
{
    const noisy_channel *channels = search->channels;
    if (search->code->types == NULL || search->ceiling >= channels->high ||
        bits_to_judge(search->code->types, false) != INFORMATION_BITS)
        return LAC_OK;
    const llr_law law = noisy_law(channels, fmin(1.002 * search->ceiling, channels->high));
    trial run = {search->code, {FIRST_STEP, DEGRADING, SHORT_TOP}, .least_progress = 1e-5};
    const lac_status status = trial_run(&run, expr_graph_context(channels->graph), &law, 0);
    decoder_free(run.end);
    if (run.outcome == TRIAL_DECODES)
        search->ceiling = channels->high;
    return status;
}

/* A run has stalled at a hundredth of the progress that a tolerance's worth of noise would make. */
static double least_progress(const threshold_search *search, double parameter)
{
    const llr_law here = noisy_law(search->channels, parameter);
    const llr_law better =
        noisy_law(search->channels, fmax(parameter - search->tolerance, search->channels->low));
    /* In a long chain, only a few types of edge are moving at a time. */
    const double moving =
        search->code->types != NULL ? fmin(MOVING_TYPES / search->code->types->edge_types, 1) : 1;
    return moving *
           clamp(0.01 * log(law_bhattacharyya(&here) / law_bhattacharyya(&better)), 1e-11, 1e-4);
}

/* With no better idea: ever longer strides from the one end that is known, or else the middle. */
static void expect_blindly(pincer *ends)
{
    const double half = (ends->stalls - ends->decodes) / 2;
    const bool both = ends->stalled != NULL && ends->slowest != 0;
    ends->uncertainty = both ? half : fmin(3 * ends->uncertainty, half);
    ends->expected = ends->stalled != NULL ? ends->stalls - ends->uncertainty
                                           : ends->decodes + ends->uncertainty;
    ends->next = ends->expected;
}

static void note_decoding(threshold_search *search, pincer *ends, double parameter, double slowest)
{
    const bool telling = slowest > 0 && slowest < SLOW_PROGRESS;
    if (telling && ends->slowest > 1.2 * slowest && ends->slowest < 4 * SLOW_PROGRESS)
        search->slope = (ends->slowest - slowest) / (parameter - ends->decodes);
    ends->decodes = parameter;
    ends->slowest = slowest > 0 ? slowest : -1;
    const double distance = telling && search->slope > 0 ? slowest / search->slope : INFINITY;
    if (parameter + distance >= ends->stalls) {
        expect_blindly(ends);
        return;
    }
    ends->expected = parameter + distance;
    ends->uncertainty = distance / 5;
    ends->next = ends->expected - ends->uncertainty;
}

/* Starting where a worse channel stalled changes no outcome, since evolution is monotone. */
static lac_status try_parameter(threshold_search *search, quantiser rule, double parameter)
{
    pincer *ends = &search->sides[rule];
    if (!(parameter > ends->decodes && parameter < ends->stalls))
        parameter = (ends->decodes + ends->stalls) / 2;
    const llr_law law = noisy_law(search->channels, parameter);
    trial run = {.code = search->code,
                 .grain = {search->step, rule, SHORT_TOP},
                 .least_progress = least_progress(search, parameter),
                 .start = ends->stalled};
    const lac_status status =
        trial_run(&run, expr_graph_context(search->channels->graph), &law, search->progress);
    /* A run with no outcome counts as whichever widens the bracket. */
    if (run.outcome == TRIAL_DECODES || (run.outcome == TRIAL_UNFINISHED && rule == UPGRADING)) {
        decoder_free(run.end);
        note_decoding(search, ends, parameter, run.slowest);
    } else {
        decoder_free(ends->stalled);
        ends->stalled = run.end;
        ends->stalls = parameter;
        expect_blindly(ends);
    }
    return status;
}

static void begin_step(threshold_search *search, quantiser rule, double expected,
                       double uncertainty)
{
    pincer *ends = &search->sides[rule];
    decoder_free(ends->stalled);
    *ends = (pincer){.decodes = search->channels->low,
                     .stalls = search->ceiling,
                     .expected = expected,
                     .uncertainty = uncertainty,
                     .next = expected - 2 * uncertainty};
}

static bool is_bracketed(const threshold_search *search)
{
    return search->sides[UPGRADING].stalls - search->sides[DEGRADING].decodes <= search->tolerance;
}

/* Runs until the bracket is narrow enough, or both thresholds are known well enough to go finer. */
static lac_status work_step(threshold_search *search)
{
    const pincer *low = &search->sides[DEGRADING];
    const pincer *high = &search->sides[UPGRADING];
    bool tried[2] = {false, false};
    for (int runs = 0; runs < MOST_RUNS && !is_bracketed(search); runs++) {
        const double spread = fmax(high->expected - low->expected, 0);
        const double slack = (search->tolerance - spread) / 2;
        quantiser rule =
            !tried[DEGRADING] || (tried[UPGRADING] && low->uncertainty >= high->uncertainty)
                ? DEGRADING
                : UPGRADING;
        double parameter = search->sides[rule].next;
        if (slack > fmax(fmax(low->uncertainty, high->uncertainty), search->tolerance / 20)) {
            rule = low->decodes < low->expected - 1.5 * slack || low->slowest == 0 ? DEGRADING
                                                                                   : UPGRADING;
            parameter = rule == DEGRADING ? low->expected - slack
                                          : low->decodes + 0.999 * search->tolerance;
        } else if (tried[DEGRADING] && tried[UPGRADING] &&
                   search->sides[rule].uncertainty <= fmax(spread / 40, search->tolerance / 20)) {
            break;
        }
        tried[rule] = true;
        TRY(try_parameter(search, rule, parameter));
    }
    return LAC_OK;
}

/* At the finest step the bracket is whatever the two thresholds leave. */
static lac_status close_in_any_case(threshold_search *search)
{
    for (int i = 0; i < MOST_RUNS && !is_bracketed(search); i++) {
        search->tolerance =
            fmax(1.3 * search->tolerance,
                 1.2 * (search->sides[UPGRADING].expected - search->sides[DEGRADING].expected));
        TRY(work_step(search));
    }
    return LAC_OK;
}

static void refine_step(threshold_search *search, double estimate)
{
    const pincer *low = &search->sides[DEGRADING];
    const pincer *high = &search->sides[UPGRADING];
    const double spread = fmax(high->expected - low->expected, search->tolerance / 2);
    const double uncertainty = fmax(spread / 50, search->tolerance / 20);
    const double enough = search->step * fmin(sqrt(0.6 * search->tolerance / spread), 0.8);
    const double step = fmax(fmax(enough, search->step * STEEPEST_REFINEMENT), FINEST_STEP);
    const double shrink = pow(step / search->step, 2);
    search->progress = 0.5 * fmin(pow(enough / step, 2), 1);
    search->step = step;
    for (quantiser rule = DEGRADING; rule <= UPGRADING; rule++)
        begin_step(search, rule, estimate + (search->sides[rule].expected - estimate) * shrink,
                   uncertainty);
}

static lac_status refine(double *estimate, threshold_search *search, double tolerance,
                         bool relative)
{
    const pincer *low = &search->sides[DEGRADING];
    const pincer *high = &search->sides[UPGRADING];
    double coarser_step = 0;
    double coarser_upgraded = 0;
    for (;;) {
        search->tolerance = tolerance * (relative ? fmin(low->expected, high->stalls) : 1);
        TRY(work_step(search));
        /* The first guess may have been far above the threshold. */
        if (relative && is_bracketed(search) &&
            high->stalls - low->decodes > tolerance * high->stalls) {
            search->tolerance = tolerance * fmax(low->decodes, high->stalls / 2);
            TRY(work_step(search));
        }
        if (search->step <= FINEST_STEP)
            TRY(close_in_any_case(search));
        const bool finished = is_bracketed(search);
        /* The last runs aim to close the bracket, and add little to the estimate. */
        if (finished && coarser_step > 0)
            return LAC_OK;
        /* Richardson's rule. With one step to go by: degrading errs about twice as much. */
        *estimate = coarser_step > 0
                        ? high->expected - (coarser_upgraded - high->expected) /
                                               (pow(coarser_step / search->step, 2) - 1)
                        : (2 * fmin(high->expected, high->stalls) + low->expected) / 3;
        if (finished || search->step <= FINEST_STEP)
            return LAC_OK;
        *estimate = clamp(*estimate, low->expected, high->expected);
        coarser_step = search->step;
        coarser_upgraded = high->expected;
        refine_step(search, *estimate);
    }
}

lac_status noisy_threshold_find(noisy_threshold *result, const profile *code,
                                const noisy_channel *channels, double rate, double tolerance,
                                bool relative)
{
    threshold_search search = {.code = code,
                               .channels = channels,
                               .ceiling = find_stability_bound(code, channels),
                               .step = FIRST_STEP};
    TRY(confirm_ceiling(&search));
    const double limit = fmin(noisy_shannon_limit(channels, rate), search.ceiling);
    for (quantiser rule = DEGRADING; rule <= UPGRADING; rule++)
        begin_step(&search, rule, limit, fmax((limit - channels->low) / 100, tolerance));
    *result = (noisy_threshold){.stability_bound = search.ceiling};
    const lac_status status = refine(&result->estimate, &search, tolerance, relative);
    const density_decoder *stalled = search.sides[UPGRADING].stalled;
    result->lower = search.sides[DEGRADING].decodes;
    result->upper = fmax(search.sides[UPGRADING].stalls, result->lower);
    /* If no run stalled, there is no fixed point to extrapolate to. */
    result->estimate =
        stalled == NULL ? result->upper : clamp(result->estimate, result->lower, result->upper);
    result->step = search.step;
    result->bottleneck = stalled != NULL ? decoder_entropy(stalled, BIT_TO_CHECK) : 0;
    decoder_free(search.sides[DEGRADING].stalled);
    decoder_free(search.sides[UPGRADING].stalled);
    return status;
}
