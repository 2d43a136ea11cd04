/* Quantised density evolution for every structure, with all nodes of a kind updated at once. For
 * IRA ensembles this is Proposition 1 of Roumy, Guemghar, Caire and Verdu. */
#ifndef LACUNA_NOISY_DECODER_H
#define LACUNA_NOISY_DECODER_H

#include "noisy/bit_rule.h"
#include "noisy/check_rule.h"

typedef enum {
    BIT_TO_CHECK,
    CHECK_TO_BIT,
    FROM_LOWER, /* from a bit of the checks' accumulator to a check */
    TO_UPPER,   /* from a core bit to the bits' accumulator */
    MESSAGE_KINDS
} message_kind;

typedef struct {
    double step;
    quantiser rule;
    bool tall; /* magnitudes to 42 rather than 18, as are needed once errors are rare */
} resolution;

typedef struct {
    const profile *code; /* borrowed; its bit side may change between iterations */
    resolution grain;    /* as asked for: the ladder's step may differ a little */
    ladder rungs;
    check_rule *checks;
    bit_rule *bits;
    double *entropy, *bhattacharyya; /* by rung */
    double *channel;
    spectrum channel_spectrum;
    double *messages[MESSAGE_KINDS];
    /* Left by decoder_update_bits: what a bit hears from its checks, and from everything else. */
    spectrum from_checks, from_elsewhere;
    spectrum from_upper, sum;
    double *work;
} density_decoder;

/* Starts with no information. The ensemble's punctures are applied to the law. */
density_decoder *decoder_new(const profile *code, const llr_law *law, resolution grain);
void decoder_free(density_decoder *decoder);

/* Takes over the messages of a decoder on any other ladder. */
void decoder_adopt(density_decoder *decoder, const density_decoder *other);

/* The two halves of an iteration, each with its accumulator. */
void decoder_update_checks(density_decoder *decoder);
void decoder_update_bits(density_decoder *decoder);

double decoder_entropy(const density_decoder *decoder, message_kind kind);
double decoder_bhattacharyya(const density_decoder *decoder, message_kind kind);
double decoder_message_error(const density_decoder *decoder, message_kind kind);

/* Of the core bits that are not pilots, after decoder_update_bits. */
double decoder_bit_error(density_decoder *decoder);

#endif
