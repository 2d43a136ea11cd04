/* The channels that one text stands for: one for each value of its list or range, or else itself.
 */
#ifndef LACUNA_READING_SWEEP_H
#define LACUNA_READING_SWEEP_H

#include "channel/spec.h"
#include "reading/range.h"

enum {
    MOST_SWEPT_POINTS = 1000
};

typedef struct {
    const channel_spec *whole;
    int axis; /* the parameter that is swept, or else the last if it is a number; or -1 */
    bool is_of_formulas; /* some value is no number, so each stands at its place in the list */
    number_sequence values;
    channel_spec *points;
    size_t count;
} channel_sweep;

/* Borrows the spec. Clear the sweep whatever the status. */
lac_status sweep_init(channel_sweep *sweep, lac_context *context, const channel_spec *spec);
void sweep_clear(channel_sweep *sweep);

/* What a plot calls the parameter, and a point's place along it. */
const char *sweep_axis_name(const channel_sweep *sweep);
double sweep_place(const channel_sweep *sweep, size_t index);

#endif
