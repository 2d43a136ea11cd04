#include "api/frames.h"

#include <math.h>
#include <string.h>

#include "api/decoding.h"
#include "core/limits.h"
#include "core/members.h"
#include "input/file.h"
#include "io/output.h"
#include "io/positions.h"

enum {
    BITS_IN_A_BATCH = 1 << 21, /* for each thread, which has enough frames to keep its lanes full */
    LEAST_FRAMES = 64,
    LONGEST_POSITIONS = 200, /* characters, in the report */
    MOST_ANSWER_BYTES = 1 << 27,
    BYTES_FOR_A_VALUE = 100
};

static const char *input_path(const call *in)
{
    return option_given(in->options, "input") ? option_text(in->options, "input") : "-";
}

lac_status prepare_code_for_frames(const call *in)
{
    const char *code_path = option_text(in->options, "file");
    TRY(option_require(in->options, "output", "/dev/stdout"));
    if (code_path != NULL && strcmp(code_path, "-") == 0 && strcmp(input_path(in), "-") == 0)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "standard input cannot hold both the code and the frames");
    TRY(source_make_code(in->source, 0));
    TRY(encoder_finish(&in->source->coder, in->context));
    if (in->source->coder.dimension == 0)
        return FAIL(in->context, LAC_BAD_INPUT, "the code has no information bits");
    if (in->source->code.channel_pilots > 0)
        add_line(in->report, "notes",
                 "the %u channel pilots belong to the channel, and are no part of a frame",
                 in->source->code.channel_pilots);
    return LAC_OK;
}

static void batch_init(frame_batch *batch, const call *in, int threads, bool reads_information)
{
    const finite_code *code = &in->source->code;
    *batch = (frame_batch){&in->source->coder, indices_new(code->columns.count), .threads = threads,
                           .step = option_given(in->options, "spaced") ? 2 : 1};
    for (uint32_t column = 0; column < code->columns.count; column++)
        if (code->roles[column] == COLUMN_SENT)
            batch->sent[batch->sent_count++] = column;
    batch->answer_bytes =
        ((reads_information ? batch->sent_count : batch->coder->dimension) - 1) * batch->step + 2;
    batch->room =
        (size_t)threads * FLINT_MAX(BITS_IN_A_BATCH / (code->columns.count + 64), LEAST_FRAMES);
    batch->room = FLINT_MIN(batch->room, MOST_ANSWER_BYTES / (batch->answer_bytes + 64));
    batch->lines = flint_calloc(batch->room, sizeof(text_line));
    batch->faults = flint_calloc(batch->room, sizeof(frame_fault));
    batch->is_faulty = flags_new(batch->room);
    batch->answers = memset(flint_malloc(batch->room * batch->answer_bytes), ' ',
                            batch->room * batch->answer_bytes);
    for (size_t frame = 1; frame <= batch->room; frame++)
        answer_of(batch, frame)[-1] = '\n';
}

static void batch_clear(frame_batch *batch)
{
    void *const arrays[] = {batch->sent, batch->lines, batch->faults, batch->is_faulty,
                            batch->answers};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        flint_free(arrays[i]);
}

static lac_status refuse_frame(const call *in, const frame_batch *batch, size_t frame,
                               bool reads_information)
{
    const bool leaves_some_out = batch->sent_count < in->source->code.columns.count;
    char *expected =
        reads_information
            ? text_format("%u information bits", batch->coder->dimension)
            : text_format("%u log-likelihood ratios%s", batch->sent_count,
                          leaves_some_out ? ", with none for columns that are not sent" : "");
    const lac_status status =
        frame_refuse(in->context, &batch->lines[frame], &batch->faults[frame], expected);
    flint_free(expected);
    return status;
}

/* It stops early if the output takes no more, which closing that reports. */
static lac_status pump(const call *in, frame_converter converter, frame_batch *batch,
                       line_stream *input, FILE *output)
{
    do {
        TRY(line_stream_next(input, batch->lines, batch->room, &batch->count));
        if (batch->count == 0)
            return LAC_OK;
        TRY(converter.answer(converter.data, batch));
        size_t good = 0;
        while (good < batch->count && !batch->is_faulty[good])
            good++;
        fwrite(batch->answers, batch->answer_bytes, good, output);
        batch->before += good;
        if (good < batch->count)
            return refuse_frame(in, batch, good, converter.reads_information);
    } while (fflush(output) == 0 && ferror(output) == 0);
    return LAC_OK;
}

static void describe_frames(const call *in, const frame_batch *batch)
{
    const encoder *coder = batch->coder;
    uint8_t *marks = flags_new(coder->code->columns.count);
    for (uint32_t i = 0; i < coder->dimension; i++)
        marks[coder->information[i]] = true;
    char *positions = positions_text(marks, coder->code->columns.count, true);
    put_integer(in->report, "frames", (slong)batch->before);
    put_integer(in->report, "length", batch->sent_count);
    put_integer(in->report, "dimension", coder->dimension);
    if (strlen(positions) <= LONGEST_POSITIONS)
        put_text(in->report, "information", "%s", positions);
    else if (coder->code->carries_information == NULL)
        add_line(
            in->report, "notes",
            "the information columns are scattered; build -o code.json lists them and keeps them");
    if (batch->before == 0)
        add_line(in->report, "notes", "the input held no frame");
    flint_free(positions);
    flint_free(marks);
}

lac_status convert_frames(const call *in, frame_converter converter)
{
    int threads = 1;
    TRY(read_threads(in, &threads));
    if (!memory_allows(4.0 *
                       fmin(MOST_ANSWER_BYTES,
                            threads * 4e6 + 128.0 * threads * in->source->code.columns.count)))
        return FAIL(in->context, LAC_BAD_INPUT,
                    "frames of this code need more memory than this process may use");
    frame_batch batch;
    line_stream input;
    output_file output;
    batch_init(&batch, in, threads, converter.reads_information);
    lac_status status =
        line_stream_open(&input, in->context, input_path(in),
                         BYTES_FOR_A_VALUE * (size_t)in->source->code.columns.count + (1 << 20));
    if (status == LAC_OK &&
        (status = output_open(in->context, &output, option_text(in->options, "output"))) == LAC_OK)
        status =
            output_close(in->context, &output, pump(in, converter, &batch, &input, output.stream));
    if (status == LAC_BAD_INPUT)
        input_add_place(in->context, input_path(in));
    if (status == LAC_OK)
        describe_frames(in, &batch);
    line_stream_close(&input);
    batch_clear(&batch);
    return status;
}
