/* The channels of an error-rate curve, ready to be simulated. */
#ifndef LACUNA_SIM_CURVE_H
#define LACUNA_SIM_CURVE_H

#include "channel/channel.h"
#include "reading/sweep.h"
#include "sim/setup.h"

typedef struct {
    channel_sweep sweep;
    channel_point *points;
    bool erases; /* and does nothing else */
} channel_curve;

/* `rate` is for Eb/N0. Clear the curve whatever the status. */
lac_status curve_init(channel_curve *curve, lac_context *context, const channel_spec *spec,
                      const fmpq_t rate);
void curve_clear(channel_curve *curve);

bool curve_has_memory(const channel_curve *curve);

void point_from_erasures(channel_point *point, const channel *over);

#endif
