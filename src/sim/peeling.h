/* The peeling decoder: a row with one unknown column gives that column. Linear time. */
#ifndef LACUNA_SIM_PEELING_H
#define LACUNA_SIM_PEELING_H

#include "sim/detector.h"

/* On a long code nearly every access misses the cache. Taking this many columns through each stage
 * in turn lets the misses overlap. */
enum {
    BATCH = 32
};

typedef struct {
    uint32_t columns; /* the exclusive or of the unknown ones, which names the last */
    uint32_t state;   /* twice their number, plus the sum of the known bits */
} row_summary;

typedef struct {
    const finite_code *code;
    uint8_t *bits; /* 0, 1 or UNKNOWN_BIT */
    row_summary *rows;
    row_summary *untouched; /* the rows when nothing is known */
    uint32_t *ready;        /* a queue of rows that have come down to one unknown */
    uint32_t ready_head, ready_tail;
} peeler;

void peeler_init(peeler *result, const finite_code *code);
void peeler_clear(peeler *decoder);

/* Forgets everything. */
void peeler_reset(peeler *decoder);

/* Does nothing if the column is known. */
void peeler_learn(peeler *decoder, uint32_t column, uint8_t bit);

void peeler_learn_batch(peeler *decoder, const uint32_t *columns, const uint8_t *bits,
                        uint32_t count);

/* Works out up to BATCH more columns, and lists them, some perhaps twice. Returns how many: 0 only
 * if it cannot go on. */
uint32_t peeler_step(peeler *decoder, uint32_t *columns);

/* Goes through the rows in order, at most that many times. Returns how many sweeps found
 * something. */
uint32_t peeler_sweep(peeler *decoder, uint32_t sweeps);

#endif
