/* Random numbers from Philox. A stream depends on nothing but its name, so results do not depend on
 * who draws it, or when. */
#ifndef LACUNA_NUMERIC_RANDOM_H
#define LACUNA_NUMERIC_RANDOM_H

#include <stddef.h>
#include <stdint.h>

/* Stored seeds rely on these values. */
typedef enum {
    FOR_GRAPH,
    FOR_PUNCTURES,
    FOR_INFORMATION,
    FOR_NOISE,
    FOR_GUESSES,
    FOR_INTERLEAVER,
    FOR_OUTER_CODE,
    FOR_BLOCK_CODES,
    FOR_FADING
} random_purpose;

typedef struct {
    uint32_t key[2], counter[4];
    uint32_t block[4];
    int unused;
} random_stream;

random_stream random_open(uint64_t seed, random_purpose purpose, uint32_t point, uint64_t frame);

/* Moves to the stream's word 4 * block. */
void random_seek(random_stream *stream, uint32_t block);

uint32_t random_word(random_stream *stream);

/* Uniform on 0 to bound - 1. */
uint32_t random_index(random_stream *stream, uint32_t bound);

/* Strictly between 0 and 1. */
double random_uniform(random_stream *stream);

void random_shuffle(random_stream *stream, uint32_t *items, size_t count);

/* Two independent normal values with mean 0. */
void random_normal_pair(random_stream *stream, double deviation, double pair[2]);

/* An event has that probability, to 2^-32, if a word is below this. */
uint64_t random_threshold(double probability);

#endif
