/* The inner decoder of ten Brink and Kramer: an accumulator, a modulator, and one of two
 * receivers. */
#ifndef LACUNA_SIM_INNER_H
#define LACUNA_SIM_INNER_H

#include "sim/symbols.h"

typedef enum {
    DETECTION_LOOP,   /* an interleaver, across which the detector and the accumulator iterate */
    TRELLIS_DETECTION /* no interleaver, and BCJR on two states with a branch for each label */
} receiver_kind;

typedef struct {
    receiver_kind kind;
    int inner_iterations;
} receiver_choice;

/* By kind. Ends with NULL. */
extern const char *const RECEIVER_NAMES[];

/* Beliefs are kept this far inside 1, so that no two contradict each other outright. */
#define SUREST_BELIEF (1 - 1e-12)

typedef struct {
    const modulation *modem;
    receiver_choice receiver;
    uint32_t length, groups;   /* bits, and groups of LANES symbols */
    double *prior, *extrinsic; /* beliefs about the accumulator's inputs */
    lanes *likelihoods, *sums;
    uint32_t *place;                     /* of each of its outputs among the symbols' bits */
    double *to_detector, *from_detector; /* by place */
    double *forward, *backward, *heard;
} inner_decoder;

/* The length is a whole number of symbols. Borrows the modulation. */
void inner_init(inner_decoder *decoder, const modulation *modem, receiver_choice receiver,
                uint32_t length, uint64_t seed);
void inner_clear(inner_decoder *decoder);
double inner_bytes(const modulation *modem, uint32_t length);

/* Sends the accumulator's outputs, and forgets the last frame. */
void inner_receive(inner_decoder *decoder, const uint8_t *outputs, double esn0_db,
                   random_stream *noise);

/* From `prior` to `extrinsic`. The loop goes on from where it was. */
void inner_decode(inner_decoder *decoder);

/* The detector alone, from `to_detector` to `from_detector`. */
void inner_detect(inner_decoder *decoder);

#endif
