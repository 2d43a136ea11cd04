/* What a simulation is of. A frame's outcome depends on this and on its number, and on nothing
 * else. */
#ifndef LACUNA_SIM_SETUP_H
#define LACUNA_SIM_SETUP_H

#include "channel/trellis.h"
#include "code/encoder.h"
#include "noisy/fading.h"
#include "noisy/law.h"
#include "numeric/team.h"
#include "sim/inner.h"

typedef enum {
    SUM_PRODUCT,
    MIN_SUM,
    PEELING,
    MAXIMUM_LIKELIHOOD
} decoder_kind;

typedef enum {
    FLOODING,
    LAYERED,
    TURBO
} schedule_kind;

enum {
    MAX_OUTER_CHECKS = 64,
    EXIT_SAMPLES = 1025,
    COLUMN_PADDING = 32 /* after an array by column, so that vector code needs no special end */
};

typedef struct soft_kernel soft_kernel;

typedef struct {
    const finite_code *code;
    const encoder *coder;    /* NULL to send the zero word */
    const uint32_t *counted; /* the columns whose errors count */
    uint32_t counted_count;
    decoder_kind decoder;
    schedule_kind schedule;
    uint32_t iterations; /* the most; for peeling, sweeps, and 0 is no limit */
    float normalisation; /* of min-sum */
    uint32_t outer_checks;
    uint64_t seed;
    const soft_kernel *kernel;
    receiver_choice receiver; /* on a modulated channel */
    /* On a channel with blocks, which are runs of the columns that are sent: */
    const uint32_t *sent;
    uint32_t sent_count;
    bool biased;    /* toward deep fades */
    uint32_t genie; /* a word counts as decoded if some block has fewer errors than this */
} simulation;

typedef enum {
    MEMORYLESS,
    MODULATED,
    FADING, /* or erasure, by blocks */
    FINITE_STATE,
    BLOCK_CODES /* Section V-A of Pfister and Siegel */
} channel_model;

typedef struct {
    uint32_t index; /* among the points of a curve */
    channel_model model;
    llr_law law; /* if it is memoryless */
    modulation modem;
    block_channel fading;
    double esn0_db; /* if it is modulated */
    double erasure; /* on the BEC and finite-state channels */
    trellis machine;
    double exit_function[EXIT_SAMPLES]; /* for block codes, at even steps from 0 to 1 */
} channel_point;

typedef struct {
    uint32_t bit_errors, iterations;
} frame_outcome;

/* A user's frames, in place of those that a channel would give. Any thread may call these. */
typedef struct {
    /* Sets the log-likelihood ratio of each column that is sent. */
    void (*fetch)(void *data, uint64_t frame, float *ratios);
    /* `bits` has 0, 1 or UNKNOWN_BIT for each counted column. */
    void (*deliver)(void *data, uint64_t frame, const uint8_t *bits, bool is_decoded,
                    uint32_t iterations);
    void *data;
} frame_exchange;

/* Hands out frame numbers, and takes their outcomes. Each thread has its own, over shared
 * storage. */
typedef struct {
    uint64_t first, end;         /* of the frames that the threads share */
    uint64_t *taken;             /* how many of them have been */
    uint64_t handful;            /* how many to take at once */
    frame_outcome *outcomes;     /* from `first` */
    uint64_t next, stop;         /* this thread's */
    const team_member *by;       /* or NULL */
    const frame_exchange *given; /* or NULL; with it there are no outcomes */
} frame_feed;

bool feed_next(frame_feed *feed, uint64_t *frame);

/* False once the work is cancelled. No outcome of the round then counts. */
bool feed_goes_on(const frame_feed *feed);

/* Codewords come WORDS_AT_ONCE at a time. Starts as {0}; free `words` with flint_free. */
typedef struct {
    uint32_t *words;
    uint64_t batch;
} codeword_source;

/* Bit frame % WORDS_AT_ONCE of each word is the frame's codeword. */
const uint32_t *codewords_for(codeword_source *source, const simulation *setup,
                              const channel_point *point, uint64_t frame);

/* Each block's squared gain in a frame. Returns the frame's weight. */
double frame_fades(double *powers, const simulation *setup, const channel_point *point,
                   uint64_t frame);

/* The same as gains, by column. Columns that are not sent are left alone. */
void column_gains(float *gains, const simulation *setup, const channel_point *point,
                  uint64_t frame);

#endif
