/* What `encode` and `decode` share: lines come in, and lines of bits go out. */
#ifndef LACUNA_API_FRAMES_H
#define LACUNA_API_FRAMES_H

#include "api/call.h"
#include "numeric/team.h"
#include "reading/frame_text.h"

/* The frames in hand. Several threads may each work on some of them. */
typedef struct {
    const encoder *coder;
    uint32_t *sent, sent_count; /* columns */
    int threads;
    uint64_t before; /* frames of the earlier batches */
    text_line *lines;
    size_t count, room;
    frame_fault *faults;
    uint8_t *is_faulty;
    char *answers; /* a line for each frame */
    size_t answer_bytes, step;
} frame_batch;

typedef struct {
    bool reads_information; /* and writes what is sent; or the other way round */
    /* Answers each frame, or marks its fault. */
    lac_status (*answer)(void *data, frame_batch *batch);
    void *data;
} frame_converter;

/* Draws or reads the code, and finishes its encoder. */
lac_status prepare_code_for_frames(const call *in);

/* Every frame before a bad line is answered. The report gets the code and the count of frames. */
lac_status convert_frames(const call *in, frame_converter converter);

/* Where bit i of a frame's answer goes is `step` times i past this. */
static inline char *answer_of(const frame_batch *batch, size_t frame)
{
    return batch->answers + frame * batch->answer_bytes;
}

#endif
