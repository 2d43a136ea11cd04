/* One frame as a line of text: bits, or log-likelihood ratios. */
#ifndef LACUNA_READING_FRAME_TEXT_H
#define LACUNA_READING_FRAME_TEXT_H

#include "reading/line_stream.h"

/* Why a line is no frame. */
typedef struct {
    const char *problem; /* of the word; NULL if only the count is wrong */
    const char *word, *word_end;
    size_t count; /* of the values before that word, or of all */
} frame_fault;

/* Bits are packed, grouped or separated, and may be written as 1.0. */
bool frame_parse_bits(uint8_t *bits, uint32_t count, const text_line *line, frame_fault *fault);

/* Value i goes to ratios[places[i]]. A packed word of 0, 1 and ? stands for sure bits and
 * erasures. */
bool frame_parse_ratios(float *ratios, const uint32_t *places, uint32_t count,
                        const text_line *line, frame_fault *fault);

/* `expected` is as in "288 information bits". */
lac_status frame_refuse(lac_context *context, const text_line *line, const frame_fault *fault,
                        const char *expected);

#endif
