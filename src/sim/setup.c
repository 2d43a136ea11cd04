#include "sim/setup.h"

#include <math.h>
#include <string.h>

bool feed_goes_on(const frame_feed *feed)
{
    return feed->by == NULL || team_goes_on(feed->by);
}

bool feed_next(frame_feed *feed, uint64_t *frame)
{
    if (feed->next == feed->stop) {
        uint64_t taken = 0;
#pragma omp atomic capture
        taken = *feed->taken += feed->handful;
        feed->next = FLINT_MIN(feed->first + taken - feed->handful, feed->end);
        feed->stop = FLINT_MIN(feed->first + taken, feed->end);
    }
    if (feed->next == feed->stop)
        return false;
    *frame = feed->next++;
    return true;
}

const uint32_t *codewords_for(codeword_source *source, const simulation *setup,
                              const channel_point *point, uint64_t frame)
{
    const uint32_t columns = setup->code->columns.count;
    const uint64_t batch = frame / WORDS_AT_ONCE;
    const bool is_new = source->words == NULL;
    if (is_new)
        source->words = indices_new((size_t)columns + COLUMN_PADDING);
    if (setup->coder == NULL || (!is_new && source->batch == batch))
        return source->words;
    source->batch = batch;
    random_stream random = random_open(setup->seed, FOR_INFORMATION, point->index, batch);
    memset(source->words, 0, columns * sizeof(uint32_t));
    for (uint32_t i = 0; i < setup->coder->dimension; i++)
        source->words[setup->coder->information[i]] = random_word(&random);
    encoder_encode(setup->coder, source->words);
    return source->words;
}

double frame_fades(double *powers, const simulation *setup, const channel_point *point,
                   uint64_t frame)
{
    random_stream random = random_open(setup->seed, FOR_FADING, point->index, frame);
    return fading_draw(powers, &point->fading, setup->biased, &random);
}

void column_gains(float *gains, const simulation *setup, const channel_point *point, uint64_t frame)
{
    double powers[MAX_BLOCKS];
    frame_fades(powers, setup, point, frame);
    const size_t span = setup->sent_count / (uint32_t)point->fading.blocks;
    for (size_t block = 0; block < (size_t)point->fading.blocks; block++) {
        const float gain = (float)sqrt(powers[block]);
        for (size_t i = 0; i < span; i++)
            gains[setup->sent[block * span + i]] = gain;
    }
}
