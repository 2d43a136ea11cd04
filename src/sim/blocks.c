/* A channel with any EXIT function f, by Section V-A of Pfister and Siegel. The inputs are cut into
 * blocks. Each is the systematic part of a random code of rate 1/2, of which only parity bits are
 * sent. A block that receives a share z of them decodes once its inputs' erasure rate falls below
 * z. So the shares are given the distribution function f. */
#include "sim/detector.h"

enum {
    BLOCK = 256,
    BLOCK_WORDS = BLOCK / 64
};

/* The z with f(z) = quantile. */
static double received_share(const double *f, double quantile)
{
    int above = 0;
    while (above < EXIT_SAMPLES && f[above] <= quantile)
        above++;
    if (above == 0 || above == EXIT_SAMPLES)
        return above == 0 ? 0 : 1;
    return (above - (f[above] - quantile) / (f[above] - f[above - 1])) / (EXIT_SAMPLES - 1);
}

/* The parity bits received that an input enters. */
static void generator_row(uint64_t *row, detector *receiver, uint32_t place, uint32_t parities)
{
    random_seek(&receiver->generators, place * (BLOCK / 128));
    for (uint32_t w = 0; w < BLOCK_WORDS; w++) {
        row[w] = random_word(&receiver->generators);
        row[w] |= (uint64_t)random_word(&receiver->generators) << 32;
        if (parities < 64 * (w + 1))
            row[w] &= parities > 64 * w ? UINT64_MAX >> (64 * (w + 1) - parities) : 0;
    }
}

static bool extends_basis(uint64_t basis[BLOCK][BLOCK_WORDS], uint64_t *row)
{
    for (int w = 0; w < BLOCK_WORDS; w++) {
        while (row[w] != 0) {
            uint64_t *other = basis[64 * w + __builtin_ctzll(row[w])];
            const bool is_new = other[w] == 0;
            for (int k = w; k < BLOCK_WORDS; k++)
                *(is_new ? &other[k] : &row[k]) ^= is_new ? row[k] : other[k];
            if (is_new)
                return true;
        }
    }
    return false;
}

static void reveal_block(detector *receiver, uint32_t block)
{
    for (uint32_t place = block * BLOCK; place < FLINT_MIN((block + 1) * BLOCK, receiver->length);
         place++)
        detector_note(receiver, place, receiver->input[place]);
    receiver->missing[block] = 0;
}

/* If the unknown inputs' rows are independent, the parities have one solution, which is what was
 * sent. */
static void try_block(detector *receiver, uint32_t block)
{
    if (receiver->missing[block] == 0 || receiver->missing[block] > receiver->parities[block])
        return;
    const uint32_t end = FLINT_MIN((block + 1) * BLOCK, receiver->length);
    uint64_t basis[BLOCK][BLOCK_WORDS] = {{0}};
    for (uint32_t place = block * BLOCK; place < end; place++) {
        uint64_t row[BLOCK_WORDS];
        if (receiver->estimate[place] != UNKNOWN_BIT)
            continue;
        generator_row(row, receiver, place, receiver->parities[block]);
        if (!extends_basis(basis, row))
            return;
    }
    reveal_block(receiver, block);
}

void blocks_receive(detector *receiver, random_stream *noise)
{
    const uint32_t blocks = (receiver->length + BLOCK - 1) / BLOCK;
    /* Evenly spaced quantiles, from a random start so that few blocks are still fair. */
    const double start = random_word(noise) * 0x1p-32;
    for (uint32_t block = 0; block < blocks; block++) {
        const uint64_t threshold = random_threshold(
            received_share(receiver->point->exit_function, (block + start) / blocks));
        receiver->missing[block] = FLINT_MIN(BLOCK, receiver->length - block * BLOCK);
        receiver->parities[block] = 0;
        for (uint32_t i = 0; i < receiver->missing[block]; i++)
            receiver->parities[block] += random_word(noise) < threshold;
        /* The paper takes a block with no erasures to decode, which a square random matrix may
         * not. */
        (threshold > UINT32_MAX ? reveal_block : try_block)(receiver, block);
    }
}

void blocks_tell(detector *receiver, uint32_t place)
{
    receiver->missing[place / BLOCK]--;
    try_block(receiver, place / BLOCK);
}
