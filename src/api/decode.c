#include "api/decoding.h"
#include "api/frames.h"
#include "api/operations.h"
#include "core/limits.h"
#include "sim/detector.h"
#include "sim/worker.h"

enum {
    MOST_LISTED_BYTES = 1 << 24
};

typedef struct {
    bool is_decoded, looks_like_bits;
    uint32_t iterations;
} decoding_outcome;

typedef struct {
    lac_context *context;
    simulation setup;
    channel_point no_channel;
    const worker_kind *kind;
    void **workers; /* by thread, each made when it is first needed */
    int threads;
    frame_batch *batch;
    uint64_t taken;
    decoding_outcome *outcomes;
    /* Over all batches: */
    uint64_t failures, iterations, lines_of_bits;
    text_buffer failed; /* the runs of failed frames before the one that is open */
    uint64_t run_start, run_end;
} decoding;

static void fetch(void *data, uint64_t frame, float *ratios)
{
    const decoding *work = data;
    const frame_batch *batch = work->batch;
    batch->is_faulty[frame] = !frame_parse_ratios(ratios, batch->sent, batch->sent_count,
                                                  &batch->lines[frame], &batch->faults[frame]);
    bool has_one = false;
    uint32_t i = 0;
    for (; i < batch->sent_count && (ratios[batch->sent[i]] == 0 || ratios[batch->sent[i]] == 1);
         i++)
        has_one |= ratios[batch->sent[i]] == 1;
    work->outcomes[frame].looks_like_bits = has_one && i == batch->sent_count;
}

/* Message passing has to guess at a tie, and an erasure decoder says that it does not know. */
static void deliver(void *data, uint64_t frame, const uint8_t *bits, bool is_decoded,
                    uint32_t iterations)
{
    const decoding *work = data;
    const char symbols[] = {'0', '1', [UNKNOWN_BIT] = work->setup.decoder >= PEELING ? '?' : '0'};
    char *answer = answer_of(work->batch, frame);
    for (size_t i = 0, step = work->batch->step, count = work->setup.counted_count; i < count; i++)
        answer[i * step] = symbols[bits[i]];
    work->outcomes[frame].is_decoded = is_decoded;
    work->outcomes[frame].iterations = iterations;
}

static void decode_some(void *data, size_t task, const team_member *by)
{
    decoding *work = data;
    const frame_exchange given = {fetch, deliver, work};
    frame_feed feed = {
        .end = work->batch->count, .taken = &work->taken, .handful = 1, .by = by, .given = &given};
    if (work->workers[task] == NULL)
        work->workers[task] = work->kind->create(&work->setup, &work->no_channel);
    work->kind->run(work->workers[task], &feed);
}

static void close_run(decoding *work)
{
    if (work->run_start == 0 || work->failed.length > MOST_LISTED_BYTES)
        return;
    text_append(&work->failed, "%s%llu", work->failed.length > 0 ? "," : "",
                (unsigned long long)work->run_start);
    if (work->run_end > work->run_start)
        text_append(&work->failed, "-%llu", (unsigned long long)work->run_end);
    if (work->failed.length > MOST_LISTED_BYTES)
        text_append(&work->failed, ",...");
}

static void count_failure(decoding *work, uint64_t number)
{
    work->failures++;
    if (work->run_start == 0 || number > work->run_end + 1) {
        close_run(work);
        work->run_start = number;
    }
    work->run_end = number;
}

static lac_status decode_batch(void *data, frame_batch *batch)
{
    decoding *work = data;
    if (work->workers == NULL) {
        const double bytes = work->kind->bytes(&work->setup, &work->no_channel);
        work->threads = batch->threads;
        while (work->threads > 1 && !memory_allows(bytes * work->threads))
            work->threads /= 2;
        if (!memory_allows(bytes))
            return FAIL(work->context, LAC_SYSTEM_FAILURE,
                        "the decoder needs more memory than this process may use");
        work->threads = team_size_allowed(work->context, work->threads, bytes * work->threads);
        work->workers = flint_calloc((size_t)work->threads, sizeof(void *));
        work->outcomes = flint_calloc(batch->room, sizeof(decoding_outcome));
    }
    work->batch = batch;
    work->taken = 0;
    TRY(team_run((team_work){work->context, "decoding",
                             FLINT_MIN((size_t)work->threads, batch->count), decode_some, work,
                             work->threads, 0, 1}));
    for (size_t frame = 0; frame < batch->count && !batch->is_faulty[frame]; frame++) {
        work->iterations += work->outcomes[frame].iterations;
        work->lines_of_bits += work->outcomes[frame].looks_like_bits;
        if (!work->outcomes[frame].is_decoded)
            count_failure(work, batch->before + frame + 1);
    }
    return LAC_OK;
}

static void report_decoding(json_t *report, const decoding *work)
{
    const json_int_t frames = json_integer_value(json_object_get(report, "frames"));
    put_text(report, "decoder", "%s", DECODER_NAMES[work->setup.decoder]);
    if (work->setup.iterations > 0 && frames > 0)
        put_estimate(report, "mean_iterations", (double)work->iterations / (double)frames);
    put_integer(report, "failures", (slong)work->failures);
    if (work->failures > 0)
        put_text(report, "failed_frames", "%s", work->failed.bytes);
    if (work->lines_of_bits > 0)
        add_line(report, "notes",
                 "%llu of the frames held only 0 and 1, which as log-likelihood ratios favour no "
                 "1; to give hard bits, pack them, as in 01?1",
                 (unsigned long long)work->lines_of_bits);
}

static lac_status choose_decoder(const call *in, decoding *work)
{
    TRY(read_decoder(in, &work->setup, SUM_PRODUCT));
    work->kind = work->setup.decoder >= PEELING ? &ERASURE_WORKER : &SOFT_WORKER;
    fmpq_t normalisation;
    fmpq_init(normalisation);
    const lac_status status = work->setup.decoder >= PEELING
                                  ? read_erasure_decoder(in, &work->setup)
                                  : read_soft_decoder(in, &work->setup, normalisation);
    fmpq_clear(normalisation);
    return status;
}

lac_status run_decode(const call *in)
{
    const encoder *coder = &in->source->coder;
    TRY(prepare_code_for_frames(in));
    decoding work = {in->context,
                     .setup = {coder->code, coder, coder->information, coder->dimension}};
    TRY(choose_decoder(in, &work));
    const lac_status status = convert_frames(in, (frame_converter){false, decode_batch, &work});
    close_run(&work);
    if (status == LAC_OK)
        report_decoding(in->report, &work);
    else if (status == LAC_BAD_INPUT && work.failures > 0)
        context_add_place(in->context, "failed frames %.200s; then", work.failed.bytes);
    for (int i = 0; i < work.threads && work.workers != NULL; i++)
        if (work.workers[i] != NULL)
            work.kind->destroy(work.workers[i]);
    flint_free(work.workers);
    flint_free(work.outcomes);
    flint_free(work.failed.bytes);
    return status;
}
