#include "api/frames.h"
#include "api/operations.h"

static void encode_some(void *data, size_t task, const team_member *by)
{
    (void)by;
    const frame_batch *batch = data;
    const encoder *coder = batch->coder;
    const size_t first = task * WORDS_AT_ONCE;
    const size_t count = FLINT_MIN(batch->count - first, WORDS_AT_ONCE);
    uint32_t *words = indices_new(coder->code->columns.count);
    uint8_t *bits = flags_new(coder->dimension);
    for (size_t k = 0; k < count; k++) {
        batch->is_faulty[first + k] = !frame_parse_bits(
            bits, coder->dimension, &batch->lines[first + k], &batch->faults[first + k]);
        for (uint32_t i = 0; i < coder->dimension; i++)
            words[coder->information[i]] |= (uint32_t)bits[i] << k;
    }
    encoder_encode(coder, words);
    for (uint32_t i = 0; i < batch->sent_count; i++)
        words[i] = words[batch->sent[i]];
    for (size_t k = 0, step = batch->step, length = batch->sent_count; k < count; k++) {
        char *answer = answer_of(batch, first + k);
        for (size_t i = 0; i < length; i++)
            answer[i * step] = (char)('0' + (words[i] >> k & 1));
    }
    flint_free(bits);
    flint_free(words);
}

static lac_status encode_batch(void *context, frame_batch *batch)
{
    return team_run((team_work){context, "encoding",
                                (batch->count + WORDS_AT_ONCE - 1) / WORDS_AT_ONCE, encode_some,
                                batch, team_size_allowed(context, batch->threads, 0), 0, 1});
}

lac_status run_encode(const call *in)
{
    TRY(prepare_code_for_frames(in));
    return convert_frames(in, (frame_converter){true, encode_batch, in->context});
}
