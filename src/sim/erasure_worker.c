/* Frames on erasure channels. A bit that stays unknown counts as an error. */
#include "sim/elimination.h"
#include "sim/peeling.h"
#include "sim/worker.h"

typedef struct {
    const simulation *setup;
    const channel_point *point;
    codeword_source codewords;
    peeler decoder;
    float *gains;  /* by column, on a channel with blocks */
    float *ratios; /* of a given frame */
    uint8_t *decisions;
    /* On a channel with memory: */
    detector receiver;
    uint32_t *column_at; /* by place; NO_INDEX for a channel pilot */
    uint32_t *place_of;  /* by column; NO_INDEX if it is not sent */
    uint8_t *scrambler;
} erasure_worker;

/* The same random order in every frame, with the channel pilots spread through it. */
static void interleave(erasure_worker *worker)
{
    const finite_code *code = worker->setup->code;
    const uint32_t length = code_channel_uses(code);
    detector_init(&worker->receiver, worker->point, length);
    worker->scrambler = flags_new(length);
    worker->column_at = indices_new(length);
    worker->place_of = indices_new(code->columns.count);
    uint32_t place = 0;
    for (uint32_t column = 0; column < code->columns.count; column++) {
        worker->place_of[column] = NO_INDEX;
        if (code->roles[column] == COLUMN_SENT)
            worker->column_at[place++] = column;
    }
    while (place < length)
        worker->column_at[place++] = NO_INDEX;
    random_stream random = random_open(worker->setup->seed, FOR_INTERLEAVER, 0, 0);
    random_shuffle(&random, worker->column_at, length);
    for (place = 0; place < length; place++)
        if (worker->column_at[place] != NO_INDEX)
            worker->place_of[worker->column_at[place]] = place;
}

static void *create(const simulation *setup, const channel_point *point)
{
    erasure_worker *worker = flint_malloc(sizeof(erasure_worker));
    *worker = (erasure_worker){.setup = setup, .point = point};
    peeler_init(&worker->decoder, setup->code);
    if (point->model == FADING)
        worker->gains = flint_calloc(setup->code->columns.count, sizeof(float));
    else if (point->model != MEMORYLESS)
        interleave(worker);
    return worker;
}

static void destroy(void *data)
{
    erasure_worker *worker = data;
    flint_free(worker->decisions);
    flint_free(worker->ratios);
    flint_free(worker->gains);
    flint_free(worker->scrambler);
    flint_free(worker->place_of);
    flint_free(worker->column_at);
    detector_clear(&worker->receiver);
    peeler_clear(&worker->decoder);
    flint_free(worker->codewords.words);
    flint_free(worker);
}

/* Returns the sweeps, where they are counted. */
static uint32_t finish_decoding(erasure_worker *worker)
{
    const simulation *setup = worker->setup;
    uint32_t columns[BATCH];
    if (setup->iterations > 0)
        return peeler_sweep(&worker->decoder, setup->iterations);
    while (peeler_step(&worker->decoder, columns) > 0)
        continue;
    if (setup->decoder == MAXIMUM_LIKELIHOOD)
        eliminate_erasures(setup->code, worker->decoder.bits);
    return 0;
}

static uint32_t decode_alone(erasure_worker *worker, const uint32_t *words, uint64_t frame,
                             random_stream *noise)
{
    const simulation *setup = worker->setup;
    const uint64_t threshold = random_threshold(worker->point->erasure);
    uint32_t columns[BATCH];
    uint8_t bits[BATCH];
    for (uint32_t column = 0; column < setup->code->columns.count;) {
        uint32_t count = 0;
        for (; count < BATCH && column < setup->code->columns.count; column++) {
            columns[count] = column;
            bits[count] = words[column] >> frame % WORDS_AT_ONCE & 1;
            if (setup->code->roles[column] == COLUMN_SENT)
                count += worker->gains != NULL ? worker->gains[column] > 0
                                               : random_word(noise) >= threshold;
        }
        peeler_learn_batch(&worker->decoder, columns, bits, count);
    }
    return finish_decoding(worker);
}

static void pass_to_code(erasure_worker *worker)
{
    detector *receiver = &worker->receiver;
    uint32_t columns[BATCH];
    uint8_t bits[BATCH];
    uint32_t count = 0;
    while (count < BATCH && receiver->found_count > 0) {
        const uint32_t place = receiver->found[--receiver->found_count];
        columns[count] = worker->column_at[place];
        bits[count] = receiver->estimate[place] ^ worker->scrambler[place];
        count += columns[count] != NO_INDEX;
    }
    peeler_learn_batch(&worker->decoder, columns, bits, count);
}

/* Whether the code had anything to pass. */
static bool pass_to_detector(erasure_worker *worker)
{
    uint32_t columns[BATCH];
    uint32_t places[BATCH];
    const uint32_t count = peeler_step(&worker->decoder, columns);
    for (uint32_t i = 0; i < count; i++)
        __builtin_prefetch(&worker->place_of[columns[i]]);
    for (uint32_t i = 0; i < count; i++) {
        places[i] = worker->place_of[columns[i]];
        if (places[i] != NO_INDEX) {
            detector_prefetch(&worker->receiver, places[i]);
            __builtin_prefetch(&worker->scrambler[places[i]]);
            __builtin_prefetch(&worker->column_at[places[i]]);
        }
    }
    for (uint32_t i = 0; i < count; i++)
        if (places[i] != NO_INDEX)
            detector_tell(&worker->receiver, places[i],
                          worker->decoder.bits[columns[i]] ^ worker->scrambler[places[i]]);
    return count > 0;
}

static void decode_jointly(erasure_worker *worker, const uint32_t *words, uint64_t frame,
                           random_stream *noise)
{
    detector *receiver = &worker->receiver;
    uint32_t scrambling = 0;
    for (uint32_t place = 0; place < receiver->length; place++) {
        const uint32_t column = worker->column_at[place];
        scrambling = place % 32 == 0 ? random_word(noise) : scrambling >> 1;
        worker->scrambler[place] = scrambling & 1;
        receiver->input[place] =
            (scrambling ^ (column != NO_INDEX ? words[column] >> frame % WORDS_AT_ONCE : 0)) & 1;
    }
    detector_receive(receiver, worker->setup->seed, frame, noise);
    for (uint32_t place = 0; place < receiver->length; place++)
        if (worker->column_at[place] == NO_INDEX)
            detector_tell(receiver, place, worker->scrambler[place]);
    do
        pass_to_code(worker);
    while (pass_to_detector(worker) || receiver->found_count > 0);
}

/* The outer code is a coset of a random code on the counted bits. It recovers the erasures among
 * them if their columns in its check matrix are independent. */
static bool outer_code_recovers(const erasure_worker *worker)
{
    const simulation *setup = worker->setup;
    random_stream matrix = random_open(setup->seed, FOR_OUTER_CODE, 0, 0);
    uint64_t basis[MAX_OUTER_CHECKS] = {0};
    for (uint32_t i = 0; i < setup->counted_count; i++) {
        if (worker->decoder.bits[setup->counted[i]] != UNKNOWN_BIT)
            continue;
        random_seek(&matrix, i);
        uint64_t column = random_word(&matrix);
        column = (column << 32 | random_word(&matrix)) >> (MAX_OUTER_CHECKS - setup->outer_checks);
        while (column != 0 && basis[__builtin_ctzll(column)] != 0)
            column ^= basis[__builtin_ctzll(column)];
        if (column == 0)
            return false;
        basis[__builtin_ctzll(column)] = column;
    }
    return true;
}

static void start_frame(peeler *decoder)
{
    peeler_reset(decoder);
    for (uint32_t column = 0; column < decoder->code->columns.count; column++)
        if (decoder->code->roles[column] == COLUMN_PILOT)
            peeler_learn(decoder, column, 0);
}

static frame_outcome run_frame(erasure_worker *worker, uint64_t frame)
{
    const simulation *setup = worker->setup;
    const uint32_t *words = codewords_for(&worker->codewords, setup, worker->point, frame);
    random_stream noise = random_open(setup->seed, FOR_NOISE, worker->point->index, frame);
    frame_outcome outcome = {0};
    start_frame(&worker->decoder);
    if (worker->gains != NULL)
        column_gains(worker->gains, setup, worker->point, frame);
    if (worker->point->model == MEMORYLESS || worker->point->model == FADING)
        outcome.iterations = decode_alone(worker, words, frame, &noise);
    else
        decode_jointly(worker, words, frame, &noise);
    uint32_t unknown = 0;
    for (uint32_t i = 0; i < setup->counted_count; i++) {
        const uint32_t column = setup->counted[i];
        unknown += worker->decoder.bits[column] == UNKNOWN_BIT;
        outcome.bit_errors +=
            worker->decoder.bits[column] != (words[column] >> frame % WORDS_AT_ONCE & 1);
    }
    if (unknown > 0 && unknown <= setup->outer_checks && outer_code_recovers(worker))
        outcome.bit_errors -= unknown;
    return outcome;
}

/* A given frame may have wrong bits too, which show in a check whose bits are all known. */
static bool is_consistent(const peeler *decoder, bool was_eliminated)
{
    const sparse_lines *rows = &decoder->code->rows;
    for (uint32_t row = 0; row < rows->count; row++) {
        uint32_t state = decoder->rows[row].state;
        if (state > 1 && was_eliminated) {
            state = 0;
            FOR_EACH_ENTRY (column, rows, row)
                state = decoder->bits[*column] == UNKNOWN_BIT ? state | 2
                                                              : state ^ decoder->bits[*column];
        }
        if (state == 1)
            return false;
    }
    return true;
}

/* A ratio of 0 is an erasure, and any other is sure. */
static void run_given_frame(erasure_worker *worker, const frame_exchange *given, uint64_t frame)
{
    const simulation *setup = worker->setup;
    const uint32_t count = setup->code->columns.count;
    if (worker->ratios == NULL) {
        worker->ratios = flint_calloc(count, sizeof(float));
        worker->decisions = flags_new(setup->counted_count);
    }
    given->fetch(given->data, frame, worker->ratios);
    start_frame(&worker->decoder);
    for (uint32_t column = 0; column < count;) {
        uint32_t columns[BATCH];
        uint8_t bits[BATCH];
        uint32_t heard = 0;
        for (; heard < BATCH && column < count; heard += worker->ratios[column++] != 0) {
            columns[heard] = column;
            bits[heard] = worker->ratios[column] < 0;
        }
        peeler_learn_batch(&worker->decoder, columns, bits, heard);
    }
    const uint32_t sweeps = finish_decoding(worker);
    bool is_whole = true;
    for (uint32_t i = 0; i < setup->counted_count; i++) {
        worker->decisions[i] = worker->decoder.bits[setup->counted[i]];
        is_whole &= worker->decisions[i] != UNKNOWN_BIT;
    }
    given->deliver(
        given->data, frame, worker->decisions,
        is_whole && is_consistent(&worker->decoder, setup->decoder == MAXIMUM_LIKELIHOOD), sweeps);
}

static void run(void *worker, frame_feed *feed)
{
    for (uint64_t frame = 0; feed_goes_on(feed) && feed_next(feed, &frame);) {
        if (feed->given != NULL)
            run_given_frame(worker, feed->given, frame);
        else
            feed->outcomes[frame - feed->first] = run_frame(worker, frame);
    }
}

static double bytes(const simulation *setup, const channel_point *point)
{
    (void)point;
    const double columns = setup->code->columns.count;
    return 50 * (columns + setup->code->rows.count) +
           (setup->decoder == MAXIMUM_LIKELIHOOD ? columns * columns / 4 : 0);
}

const worker_kind ERASURE_WORKER = {create, run, destroy, bytes};
