/* One thread's share of a simulation, at one point. Each borrows the setup and the point. */
#ifndef LACUNA_SIM_WORKER_H
#define LACUNA_SIM_WORKER_H

#include "sim/setup.h"

typedef struct {
    void *(*create)(const simulation *setup, const channel_point *point);
    void (*run)(void *worker, frame_feed *feed);
    void (*destroy)(void *worker);
    /* About the memory that one takes. */
    double (*bytes)(const simulation *setup, const channel_point *point);
} worker_kind;

/* For peeling and maximum likelihood; for sum-product and min-sum; and for modulated channels. */
extern const worker_kind ERASURE_WORKER, SOFT_WORKER, MODULATED_WORKER;

#endif
