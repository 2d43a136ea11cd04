/* Frames on memoryless channels, by message passing. A lane takes a new frame as soon as its own is
 * done. */
#include <math.h>
#include <string.h>

#include "sim/detector.h"
#include "sim/kernel.h"
#include "sim/worker.h"

enum {
    ARRIVALS = 4 /* frames that are written to their lanes in one pass */
};

static const float SURE_RATIO = 8000;

typedef struct {
    const simulation *setup;
    const channel_point *point;
    codeword_source codewords;
    lane_batch batch;
    noise_law law;
    uint32_t *sent;
    float *gains;
    float *values[ARRIVALS];
    uint8_t *decisions; /* on a given frame */
    uint32_t busy;      /* lanes */
    uint64_t frames[MOST_LANES];
    uint32_t iterations[MOST_LANES];
} soft_worker;

/* A magnitude m comes with the wrong sign with probability 1/(1 + e^m). */
static void set_noise(noise_law *noise, const llr_law *law)
{
    *noise = (noise_law){.mean = (float)law->gaussian_mean,
                         .deviation = (float)sqrt(2 * law->gaussian_mean)};
    double below = 0;
    for (int i = 0; i < 2 * law->count; i++) {
        const double value = (i % 2 == 0 ? -1 : 1) * law->magnitude[i / 2];
        const uint64_t threshold = random_threshold(below);
        below += law->weight[i / 2] / (1 + exp(-value));
        if (random_threshold(below) > threshold) {
            noise->values[noise->count] = (float)value;
            noise->thresholds[noise->count++] = (uint32_t)threshold;
        }
    }
}

static void *create(const simulation *setup, const channel_point *point)
{
    const size_t columns = setup->code->columns.count;
    soft_worker *worker = flint_malloc(sizeof(soft_worker));
    *worker = (soft_worker){
        .setup = setup, .point = point, .sent = indices_new(columns + COLUMN_PADDING)};
    worker->decisions = flags_new(setup->counted_count);
    lane_batch_init(&worker->batch, setup);
    set_noise(&worker->law, &point->law);
    if (point->model == FADING)
        worker->gains = flint_calloc(columns + COLUMN_PADDING, sizeof(float));
    for (size_t i = 0; i < columns; i++)
        worker->sent[i] = setup->code->roles[i] == COLUMN_SENT ? UINT32_MAX : 0;
    for (int i = 0; i < ARRIVALS; i++)
        worker->values[i] = flint_calloc(columns + COLUMN_PADDING, sizeof(float));
    return worker;
}

static void destroy(void *data)
{
    soft_worker *worker = data;
    for (int i = 0; i < ARRIVALS; i++)
        flint_free(worker->values[i]);
    lane_batch_clear(&worker->batch);
    flint_free(worker->decisions);
    flint_free(worker->gains);
    flint_free(worker->sent);
    flint_free(worker->codewords.words);
    flint_free(worker);
}

static void transmit(soft_worker *worker, int lane, float *values)
{
    const simulation *setup = worker->setup;
    const uint64_t frame = worker->frames[lane];
    arrival incoming = {.words = codewords_for(&worker->codewords, setup, worker->point, frame),
                        .word_bit = (int)(frame % WORDS_AT_ONCE),
                        .sent = worker->sent,
                        .gains = worker->gains,
                        .values = values};
    if (worker->gains != NULL)
        column_gains(worker->gains, setup, worker->point, frame);
    random_stream seeds = random_open(setup->seed, FOR_NOISE, worker->point->index, frame);
    for (int i = 0; i < 4 * NOISE_STREAMS; i++)
        incoming.generators[i / NOISE_STREAMS][i % NOISE_STREAMS] = random_word(&seeds);
    setup->kernel->receive(&worker->batch, lane, &worker->law, &incoming);
}

static void fetch(const soft_worker *worker, const frame_exchange *given, int lane, float *values)
{
    memset(values, 0, worker->setup->code->columns.count * sizeof(float));
    given->fetch(given->data, worker->frames[lane], values);
    worker->setup->kernel->adopt(worker->setup, values);
}

/* A lane's values lie a vector apart, so a pass costs the same for several lanes as for one. */
static void write_lanes(const soft_worker *worker, float *vectors, const int *chosen, int count)
{
    const size_t width = (size_t)worker->setup->kernel->lanes;
    const size_t columns = worker->setup->code->columns.count;
    float *to[ARRIVALS];
    const float *from[ARRIVALS];
    for (int k = 0; k < ARRIVALS; k++) {
        to[k] = vectors + chosen[k % count];
        from[k] = worker->values[k % count];
    }
    for (size_t i = 0; i < columns; i++) {
#pragma GCC unroll 4
        for (int k = 0; k < ARRIVALS; k++)
            to[k][i * width] = from[k][i];
    }
}

static void refill(soft_worker *worker, frame_feed *feed)
{
    int chosen[ARRIVALS];
    int count = 0;
    for (int lane = 0; lane < worker->setup->kernel->lanes; lane++) {
        if ((worker->busy >> lane & 1) == 0 && feed_next(feed, &worker->frames[lane])) {
            if (feed->given != NULL)
                fetch(worker, feed->given, lane, worker->values[count]);
            else
                transmit(worker, lane, worker->values[count]);
            chosen[count++] = lane;
            worker->iterations[lane] = 0;
            worker->busy |= 1U << lane;
            worker->batch.fresh |= 1U << lane;
        }
        if (count == ARRIVALS || (count > 0 && lane + 1 == worker->setup->kernel->lanes)) {
            write_lanes(worker, worker->batch.posterior, chosen, count);
            if (keeps_channel(worker->setup))
                write_lanes(worker, worker->batch.channel, chosen, count);
            count = 0;
        }
    }
}

static uint32_t wrong_guesses(const soft_worker *worker, uint64_t frame, uint32_t ties)
{
    random_stream coins =
        random_open(worker->setup->seed, FOR_GUESSES, worker->point->index, frame);
    uint32_t wrong = 0;
    for (; ties > 0; ties -= FLINT_MIN(ties, 32))
        wrong += (uint32_t)__builtin_popcount(random_word(&coins) >> (32 - FLINT_MIN(ties, 32)));
    return wrong;
}

/* The genie of Boutros et al. takes a block that is nearly right as enough for an ML decoder. */
static void consult_genie(const soft_worker *worker, uint32_t *wrong, uint32_t *ties)
{
    simulation block = *worker->setup;
    lane_batch batch = worker->batch;
    batch.setup = &block;
    block.counted_count = block.sent_count / (uint32_t)worker->point->fading.blocks;
    for (block.counted = block.sent; block.counted < block.sent + block.sent_count;
         block.counted += block.counted_count) {
        uint32_t wrong_here[MOST_LANES];
        uint32_t ties_here[MOST_LANES];
        block.kernel->count(&batch, wrong_here, ties_here);
        for (int lane = 0; lane < block.kernel->lanes; lane++)
            if (wrong_here[lane] + ties_here[lane] < block.genie)
                wrong[lane] = ties[lane] = 0;
    }
}

static void retire(soft_worker *worker, frame_feed *feed, uint32_t done)
{
    uint32_t wrong[MOST_LANES];
    uint32_t ties[MOST_LANES];
    worker->setup->kernel->count(&worker->batch, wrong, ties);
    if (worker->setup->genie > 0)
        consult_genie(worker, wrong, ties);
    for (int lane = 0; done >> lane != 0; lane++) {
        const uint64_t frame = worker->frames[lane];
        if ((done >> lane & 1) != 0)
            feed->outcomes[frame - feed->first] = (frame_outcome){
                wrong[lane] + wrong_guesses(worker, frame, ties[lane]), worker->iterations[lane]};
    }
    worker->busy &= ~done;
}

/* A tie is delivered as unknown. The lanes in `solved` are known to meet every check. */
static void deliver(soft_worker *worker, const frame_exchange *given, uint32_t done,
                    uint32_t solved)
{
    const simulation *setup = worker->setup;
    const bool as_ratios = setup->decoder == SUM_PRODUCT;
    const size_t width = (size_t)setup->kernel->lanes;
    const uint32_t failed = setup->kernel->unsolved(&worker->batch, done & ~solved);
    for (int lane = 0; done >> lane != 0; lane++) {
        if ((done >> lane & 1) == 0)
            continue;
        const float *posteriors = worker->batch.posterior + lane;
        uint8_t *decisions = worker->decisions;
        bool has_tie = false;
        for (uint32_t i = 0, count = setup->counted_count; i < count; i++) {
            const float posterior = posteriors[setup->counted[i] * width];
            const float leaning = as_ratios ? 1 - posterior : posterior;
            has_tie |= leaning == 0;
            decisions[i] = leaning == 0 ? UNKNOWN_BIT : leaning < 0;
        }
        given->deliver(given->data, worker->frames[lane], decisions,
                       (failed >> lane & 1) == 0 && !has_tie, worker->iterations[lane]);
    }
    worker->busy &= ~done;
}

/* In a deep fade a root code's parity bits never settle. Sum-product's messages saturate, so theirs
 * would in time outvote a rootcheck, and cost the diversity. Decoding ends once the information is
 * sure. */
static bool is_sure_enough(const soft_worker *worker, int lane)
{
    const simulation *setup = worker->setup;
    if (worker->gains == NULL || !setup->code->shape->rootchecks || setup->decoder != SUM_PRODUCT)
        return false;
    const float *ratios = worker->batch.posterior + lane;
    for (uint32_t i = 0; i < setup->counted_count; i++) {
        const float ratio = ratios[(size_t)setup->counted[i] * (size_t)setup->kernel->lanes];
        if (ratio < SURE_RATIO && ratio > 1 / SURE_RATIO)
            return false;
    }
    return true;
}

static void run(void *data, frame_feed *feed)
{
    soft_worker *worker = data;
    const soft_kernel *kernel = worker->setup->kernel;
    for (refill(worker, feed); worker->busy != 0 && feed_goes_on(feed); refill(worker, feed)) {
        kernel->iterate(&worker->batch);
        uint32_t may_go_on = 0;
        for (int lane = 0; lane < kernel->lanes; lane++)
            may_go_on |= (uint32_t)(++worker->iterations[lane] < worker->setup->iterations &&
                                    !is_sure_enough(worker, lane))
                         << lane;
        const uint32_t done =
            worker->busy & ~kernel->unsolved(&worker->batch, worker->busy & may_go_on);
        if (done != 0 && feed->given != NULL)
            deliver(worker, feed->given, done, may_go_on);
        else if (done != 0)
            retire(worker, feed, done);
    }
}

static double bytes(const simulation *setup, const channel_point *point)
{
    (void)point;
    const double columns = setup->code->columns.count;
    return 4.0 * (setup->kernel->lanes + 4) * (sparse_size(&setup->code->rows) + 3 * columns);
}

const worker_kind SOFT_WORKER = {create, run, destroy, bytes};
