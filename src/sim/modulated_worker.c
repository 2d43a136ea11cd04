/* Frames of a nonsystematic RA code through a modulator. Bits hold likelihood ratios, and checks
 * beliefs. */
#include "sim/worker.h"

/* Past this a product of ratios stops growing. One more message cannot overflow it. */
static const double LARGEST_RATIO = 1e280;

/* Decoding ends when every bit is at least this sure. */
static const double SETTLED_RATIO = 1e9;

typedef struct {
    const simulation *setup;
    const channel_point *point;
    codeword_source codewords;
    inner_decoder inner;
    uint32_t core;
    uint8_t *outputs;
    double *posterior, *next; /* by core bit: P(1)/P(0) */
    double *messages; /* by edge: a ratio from the check, or in mid-iteration the bit's belief */
    double *partial;
} modulated_worker;

static void *create(const simulation *setup, const channel_point *point)
{
    const finite_code *code = setup->code;
    const uint32_t core = code_core_bits(code);
    modulated_worker *worker = flint_malloc(sizeof(modulated_worker));
    *worker =
        (modulated_worker){.setup = setup,
                           .point = point,
                           .core = core,
                           .outputs = flags_new(code->rows.count),
                           .posterior = graph_array_new(core, sizeof(double)),
                           .next = graph_array_new(core, sizeof(double)),
                           .messages = graph_array_new(sparse_size(&code->rows), sizeof(double)),
                           .partial = graph_array_new(longest_line(&code->rows), sizeof(double))};
    inner_init(&worker->inner, &point->modem, setup->receiver, code->rows.count, setup->seed);
    return worker;
}

static void destroy(void *data)
{
    modulated_worker *worker = data;
    inner_clear(&worker->inner);
    flint_free(worker->partial);
    flint_free(worker->messages);
    flint_free(worker->next);
    flint_free(worker->posterior);
    flint_free(worker->outputs);
    flint_free(worker->codewords.words);
    flint_free(worker);
}

/* A row ends with its one or two accumulator columns. */
static uint32_t end_of_core(const sparse_lines *rows, uint32_t row)
{
    return rows->start[row + 1] - (row > 0 ? 2 : 1);
}

static void forget(const modulated_worker *worker, double *ratios)
{
    for (uint32_t bit = 0; bit < worker->core; bit++)
        ratios[bit] = worker->setup->code->roles[bit] == COLUMN_PILOT ? 0 : 1;
}

static void send_to_accumulator(modulated_worker *worker)
{
    const sparse_lines *rows = &worker->setup->code->rows;
    for (uint32_t row = 0; row < rows->count; row++) {
        double product = SUREST_BELIEF;
        for (uint32_t e = rows->start[row], end = end_of_core(rows, row); e < end; e++) {
            const double posterior = worker->posterior[rows->entries[e]];
            product *= worker->messages[e] =
                (worker->messages[e] - posterior) / (worker->messages[e] + posterior);
        }
        worker->inner.prior[row] = product;
    }
}

static void send_to_bits(modulated_worker *worker)
{
    const sparse_lines *rows = &worker->setup->code->rows;
    double *next = worker->next;
    forget(worker, next);
    for (uint32_t row = 0; row < rows->count; row++) {
        const uint32_t first = rows->start[row];
        const uint32_t end = end_of_core(rows, row);
        double product = worker->inner.extrinsic[row];
        for (uint32_t e = first; e < end; e++) {
            worker->partial[e - first] = product;
            product *= worker->messages[e];
        }
        product = 1;
        for (uint32_t e = end; e-- > first;) {
            const double others = product * worker->partial[e - first];
            product *= worker->messages[e];
            worker->messages[e] = (1 - others) / (1 + others);
            const double ratio = next[rows->entries[e]] * worker->messages[e];
            next[rows->entries[e]] = ratio < LARGEST_RATIO ? ratio : LARGEST_RATIO;
        }
    }
    worker->next = worker->posterior;
    worker->posterior = next;
}

static bool is_settled(const modulated_worker *worker)
{
    for (uint32_t bit = 0; bit < worker->core; bit++)
        if (worker->posterior[bit] < SETTLED_RATIO && worker->posterior[bit] > 1 / SETTLED_RATIO)
            return false;
    return true;
}

static frame_outcome run_frame(modulated_worker *worker, const frame_feed *feed, uint64_t frame)
{
    const simulation *setup = worker->setup;
    const uint32_t *words = codewords_for(&worker->codewords, setup, worker->point, frame);
    const sparse_lines *rows = &setup->code->rows;
    for (uint32_t row = 0; row < rows->count; row++)
        worker->outputs[row] = words[worker->core + row] >> frame % WORDS_AT_ONCE & 1;
    random_stream noise = random_open(setup->seed, FOR_NOISE, worker->point->index, frame);
    inner_receive(&worker->inner, worker->outputs, worker->point->esn0_db, &noise);
    forget(worker, worker->posterior);
    for (uint32_t e = 0; e < sparse_size(rows); e++)
        worker->messages[e] = 1;
    frame_outcome outcome = {0};
    for (; outcome.iterations < setup->iterations && !is_settled(worker) && feed_goes_on(feed);
         outcome.iterations++) {
        send_to_accumulator(worker);
        inner_decode(&worker->inner);
        send_to_bits(worker);
    }
    for (uint32_t i = 0; i < setup->counted_count; i++) {
        const double ratio = worker->posterior[setup->counted[i]];
        const uint32_t decision = ratio == 1 ? random_word(&noise) : ratio > 1;
        outcome.bit_errors += (decision ^ words[setup->counted[i]] >> frame % WORDS_AT_ONCE) & 1;
    }
    return outcome;
}

static void run(void *worker, frame_feed *feed)
{
    for (uint64_t frame = 0; feed_goes_on(feed) && feed_next(feed, &frame);)
        feed->outcomes[frame - feed->first] = run_frame(worker, feed, frame);
}

static double bytes(const simulation *setup, const channel_point *point)
{
    return 24.0 * sparse_size(&setup->code->rows) +
           inner_bytes(&point->modem, setup->code->rows.count);
}

const worker_kind MODULATED_WORKER = {create, run, destroy, bytes};
