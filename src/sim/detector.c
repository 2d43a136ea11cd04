#include "sim/detector.h"

#include <math.h>
#include <string.h>

void detector_init(detector *result, const channel_point *point, uint32_t length)
{
    const bool by_blocks = point->model == BLOCK_CODES;
    *result = (detector){.point = point,
                         .length = length,
                         .input = flags_new(length),
                         .estimate = flags_new(length),
                         .found = indices_new(length),
                         .trellis = graph_array_new(length, sizeof(trellis_sets)),
                         .parities = indices_new(by_blocks ? length : 0),
                         .missing = indices_new(by_blocks ? length : 0)};
    trellis_tables_init(&result->tables, &point->machine);
}

void detector_clear(detector *receiver)
{
    void *const arrays[] = {receiver->input,   receiver->estimate, receiver->found,
                            receiver->trellis, receiver->parities, receiver->missing};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        flint_free(arrays[i]);
}

void detector_receive(detector *receiver, uint64_t seed, uint64_t frame, random_stream *noise)
{
    memset(receiver->estimate, UNKNOWN_BIT, receiver->length);
    receiver->found_count = 0;
    receiver->generators = random_open(seed, FOR_BLOCK_CODES, receiver->point->index, frame);
    (receiver->point->model == BLOCK_CODES ? blocks_receive : trellis_receive)(receiver, noise);
}

void detector_tell(detector *receiver, uint32_t place, uint8_t bit)
{
    if (receiver->estimate[place] != UNKNOWN_BIT)
        return;
    receiver->estimate[place] = bit;
    if (receiver->point->model == BLOCK_CODES)
        blocks_tell(receiver, place);
    else
        trellis_tell(receiver, place, bit);
}

double detector_measure(detector *receiver, uint64_t seed, uint64_t frame, double prior)
{
    random_stream random = random_open(seed, FOR_NOISE, receiver->point->index, frame);
    for (uint32_t t = 0; t < receiver->length; t++)
        receiver->input[t] = random_word(&random) & 1;
    detector_receive(receiver, seed, frame, &random);
    const uint64_t threshold = random_threshold(prior);
    uint32_t untold = 0;
    for (uint32_t t = 0; t < receiver->length; t++) {
        if (random_word(&random) < threshold)
            untold++;
        else
            detector_tell(receiver, t, receiver->input[t]);
    }
    uint32_t missed = 0;
    for (uint32_t t = 0; t < receiver->length; t++)
        missed += receiver->estimate[t] != receiver->input[t];
    return untold > 0 ? (double)missed / untold : NAN;
}
