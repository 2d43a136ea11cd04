#include "noisy/trial.h"

#include <math.h>

#include "noisy/basin.h"

enum {
    MOST_ITERATIONS = 400000,
    PROGRESS_EVERY = 32,
    LOOK_EVERY = 8,
    /* A new grid or channel disturbs the messages for a while, so a stall has to last. */
    STILL_ITERATIONS = 16,
    /* The degrading quantiser can also jitter about a fixed point, which shows only on average. */
    WINDOW = 128
};

/* Below this Bhattacharyya parameter, saturation on a short grid starts to tell. */
static const double RARE_ERRORS = 0.02;

static const double RARE_TARGET = 1e-5;

static double log_odds(double entropy)
{
    entropy = fmin(fmax(entropy, 1e-300), 1 - 1e-13);
    return log(entropy / (1 - entropy));
}

static void raise_top(trial *run, const llr_law *law)
{
    resolution grain = run->grain;
    grain.top = TALL_TOP;
    density_decoder *taller = decoder_new(run->code, law, grain);
    decoder_adopt(taller, run->end);
    decoder_free(run->end);
    run->end = taller;
}

/* What shows that a run has decoded. */
typedef struct {
    basin safe;
    descent erasures;
} finish_line;

static bool has_decoded(finish_line *line, const trial *run, const llr_law *law, bool looks_far)
{
    if (run->code->target > 0)
        return decoder_bit_error(run->end) <= run->code->target;
    if (run->code->types == NULL)
        return basin_holds(&line->safe, run->end);
    return looks_far && erasures_would_finish(&line->erasures, run->end, law);
}

static lac_status run_to_line(trial *run, finish_line *line, lac_context *context,
                              const llr_law *law, double progress)
{
    resolution grain = run->grain;
    grain.top = run->start != NULL                                         ? run->start->grain.top
                : run->code->target > 0 && run->code->target < RARE_TARGET ? TALL_TOP
                                                                           : SHORT_TOP;
    run->end = decoder_new(run->code, law, grain);
    if (run->start != NULL)
        decoder_adopt(run->end, run->start);
    run->outcome = TRIAL_UNFINISHED;
    double before = INFINITY;
    int still = 0;
    double window_start = INFINITY;
    int idle_windows = 0;
    run->slowest = INFINITY;
    for (int i = 0; i < MOST_ITERATIONS && run->outcome == TRIAL_UNFINISHED; i++) {
        decoder_iterate(run->end);
        const double now = log_odds(decoder_entropy(run->end, BIT_TO_CHECK));
        still = fabs(before - now) < run->least_progress ? still + 1 : 0;
        if (i % WINDOW == 0) {
            idle_windows = window_start - now < WINDOW * run->least_progress ? idle_windows + 1 : 0;
            window_start = now;
        }
        run->slowest = fmin(run->slowest, before - now);
        before = now;
        const bool is_still = still >= STILL_ITERATIONS || idle_windows >= 2;
        if (has_decoded(line, run, law, is_still || i % LOOK_EVERY == 0))
            run->outcome = TRIAL_DECODES;
        else if (is_still)
            run->outcome = TRIAL_STALLS;
        else if (run->end->grain.top < TALL_TOP &&
                 decoder_bhattacharyya(run->end, BIT_TO_CHECK) < RARE_ERRORS)
            raise_top(run, law);
        if (i % PROGRESS_EVERY == 0)
            TRY(context_progress(context, "evolving densities", progress));
    }
    return LAC_OK;
}

lac_status trial_run(trial *run, lac_context *context, const llr_law *law, double progress)
{
    finish_line line = {0};
    if (run->code->types != NULL)
        descent_init(&line.erasures, run->code->types, NULL);
    else
        line.safe = basin_find(run->code, law);
    const lac_status status = run_to_line(run, &line, context, law, progress);
    descent_clear(&line.erasures);
    return status;
}
