#include "numeric/random.h"

#include <math.h>
#include <string.h>

#include <Random123/philox.h>

random_stream random_open(uint64_t seed, random_purpose purpose, uint32_t point, uint64_t frame)
{
    return (random_stream){
        .key = {(uint32_t)seed, (uint32_t)(seed >> 32)},
        .counter = {0, point << 8 | purpose, (uint32_t)frame, (uint32_t)(frame >> 32)}};
}

void random_seek(random_stream *stream, uint32_t block)
{
    stream->counter[0] = block;
    stream->unused = 0;
}

uint32_t random_word(random_stream *stream)
{
    if (stream->unused == 0) {
        const uint32_t *c = stream->counter;
        const philox4x32_ctr_t block =
            philox4x32(((philox4x32_ctr_t){{c[0], c[1], c[2], c[3]}}),
                       ((philox4x32_key_t){{stream->key[0], stream->key[1]}}));
        memcpy(stream->block, block.v, sizeof stream->block);
        stream->counter[0]++;
        stream->unused = 4;
    }
    return stream->block[--stream->unused];
}

/* Lemire's method: the high half of a product, rejecting the few words that would bias it. */
uint32_t random_index(random_stream *stream, uint32_t bound)
{
    for (;;) {
        const uint64_t product = (uint64_t)random_word(stream) * bound;
        if ((uint32_t)product >= bound || (uint32_t)product >= (0U - bound) % bound)
            return (uint32_t)(product >> 32);
    }
}

void random_shuffle(random_stream *stream, uint32_t *items, size_t count)
{
    for (size_t i = count; i > 1; i--) {
        const uint32_t other = random_index(stream, (uint32_t)i);
        const uint32_t item = items[other];
        items[other] = items[i - 1];
        items[i - 1] = item;
    }
}

void random_normal_pair(random_stream *stream, double deviation, double pair[2])
{
    const double radius = deviation * sqrt(-2 * log((random_word(stream) + 0.5) * 0x1p-32));
    const double angle = 2 * M_PI * random_word(stream) * 0x1p-32;
    pair[0] = radius * cos(angle);
    pair[1] = radius * sin(angle);
}

uint64_t random_threshold(double probability)
{
    return (uint64_t)llround(ldexp(fmin(fmax(probability, 0), 1), 32));
}

double random_uniform(random_stream *stream)
{
    return (random_word(stream) + 0.5) * 0x1p-32;
}
