/* Searches along a scale of channels, whose noise level is t. */
#ifndef LACUNA_SEARCH_LEVEL_H
#define LACUNA_SEARCH_LEVEL_H

#include "channel/channel.h"

enum {
    MAX_LEVEL_DIGITS = 100
};

typedef struct {
    channel channels;
    fmpq_t low, high; /* the channel is proved to worsen from one to the other */
    slong places;     /* of the answer, in decimal */
    slong precision;
} level_scale;

/* The range starts as [0, 1]. */
void level_scale_init(level_scale *scale, slong digits);
void level_scale_clear(level_scale *scale);

/* Reads the channel, lowers the high end to where f(1) reaches 1, and proves that f rises with
 * t. */
lac_status level_scale_load(level_scale *scale, expr_graph *graph, const char *text,
                            bool ignore_level);

/* Lowers `level`, by bisection on midpoints, to about where `holds` stops being true. */
void level_descend(arb_t level, const level_scale *scale, bool (*holds)(void *, const arb_t),
                   void *data);

/* Decimals just below and just above an estimate, within the range. */
void level_bracket(fmpq_t below, fmpq_t above, const level_scale *scale, const arb_t estimate);

/* Encloses the level at which the capacity is `rate`: the Shannon limit. */
lac_status level_of_capacity(fmpq_t below, fmpq_t above, const level_scale *scale,
                             const fmpq_t rate);

#endif
