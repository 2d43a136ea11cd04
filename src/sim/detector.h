/* Erasure channels with memory, and their detectors. A detector hears of bits from the code one at
 * a time, and does only the work that each one causes, so joint decoding takes linear time. */
#ifndef LACUNA_SIM_DETECTOR_H
#define LACUNA_SIM_DETECTOR_H

#include "sim/setup.h"

enum {
    UNKNOWN_BIT = 2,
    BYTE_VALUES = 256
};

typedef struct {
    branch_set branches;
    state_set forward, backward;
} trellis_sets;

/* states_entered and branches_entering, for each byte of a set. */
typedef struct {
    state_set entered[sizeof(branch_set)][BYTE_VALUES];
    branch_set entering[sizeof(state_set)][BYTE_VALUES];
} trellis_tables;

typedef struct {
    const channel_point *point;
    uint32_t length;
    uint8_t *input;    /* the caller fills this before each frame */
    uint8_t *estimate; /* 0, 1 or UNKNOWN_BIT */
    uint32_t *found;   /* a stack of the places worked out, for the caller to empty */
    uint32_t found_count;
    trellis_sets *trellis; /* by time */
    trellis_tables tables;
    uint32_t *parities, *missing; /* block codes: by block */
    random_stream generators;
} detector;

/* Borrows the point. */
void detector_init(detector *result, const channel_point *point, uint32_t length);
void detector_clear(detector *receiver);

/* Sends `input` through the channel, and detects what can be with no help. */
void detector_receive(detector *receiver, uint64_t seed, uint64_t frame, random_stream *noise);

void detector_tell(detector *receiver, uint32_t place, uint8_t bit);

/* Asks for what detector_tell will need. */
static inline void detector_prefetch(const detector *receiver, uint32_t place)
{
    __builtin_prefetch(&receiver->estimate[place]);
    __builtin_prefetch(&receiver->trellis[place]);
}

enum {
    DETECTOR_BYTES_PER_BIT = 16 /* at most */
};

/* One point of its EXIT function: the share of bits that it leaves unknown, among those that it was
 * not told, when each goes untold with probability `prior`. */
double detector_measure(detector *receiver, uint64_t seed, uint64_t frame, double prior);

/* For the two kinds of detector. */
static inline void detector_note(detector *receiver, uint32_t place, uint8_t bit)
{
    if (receiver->estimate[place] != UNKNOWN_BIT)
        return;
    receiver->estimate[place] = bit;
    receiver->found[receiver->found_count++] = place;
}

void trellis_tables_init(trellis_tables *tables, const trellis *machine);
void trellis_receive(detector *receiver, random_stream *noise);
void trellis_tell(detector *receiver, uint32_t place, uint8_t bit);
void blocks_receive(detector *receiver, random_stream *noise);
void blocks_tell(detector *receiver, uint32_t place);

#endif
