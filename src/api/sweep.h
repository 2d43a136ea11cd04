/* The channels of a simulation: one, or one for each value of a range at the end of its text. */
#ifndef LACUNA_API_SWEEP_H
#define LACUNA_API_SWEEP_H

#include "api/reading.h"
#include "reading/range.h"
#include "sim/campaign.h"

typedef struct {
    char *prefix;           /* the text before the value, or all of it */
    number_sequence values; /* none if the text does not end in a number */
    size_t count;
    channel_point *points;
    bool erases; /* and does nothing else */
} channel_sweep;

/* Clear the sweep whatever the status. */
lac_status sweep_init(channel_sweep *sweep, const call *in, const char *text, const fmpq_t rate);
void sweep_clear(channel_sweep *sweep);

/* Free the result with flint_free. */
char *sweep_text(const channel_sweep *sweep, size_t index);

const char *fading_axis(const block_channel *fading);

/* For an erasure channel. */
void point_from_channel(channel_point *point, const channel *over);

/* For drawing the code, whose rate the sweep itself needs. 0 if the text gives no blocks. */
int sweep_count_blocks(lac_context *context, const char *text);

#endif
