/* The outage limit along a curve of channels with blocks, and beside it an ensemble's outage. */
#ifndef LACUNA_DESIGN_OUTAGE_CURVE_H
#define LACUNA_DESIGN_OUTAGE_CURVE_H

#include "noisy/fading_boundary.h"
#include "noisy/outage.h"
#include "sim/curve.h"

typedef struct {
    channel_curve curve;
    j_table j;
    const fmpq *rate;
    bool has_ensemble;
    fading_boundary boundary;
    estimate *limits;
    double *outages;
} outage_curve;

/* `code` may be NULL; else `target` is the error rate that counts as decoding. Borrows the spec and
 * the rate. Clear the result whatever the status. */
lac_status outage_curve_find(outage_curve *result, lac_context *context, const channel_spec *spec,
                             const fmpq_t rate, const ensemble *code, double target);
void outage_curve_clear(outage_curve *found);

#endif
