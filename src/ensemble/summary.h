/* What every report says about an ensemble. */
#ifndef LACUNA_ENSEMBLE_SUMMARY_H
#define LACUNA_ENSEMBLE_SUMMARY_H

#include "channel/channel.h"
#include "core/members.h"
#include "ensemble/ensemble.h"

enum {
    USUAL_DIGITS = 15
};

/* An enclosure of a constant formula. */
lac_status put_constant(json_t *object, const char *key, expr_graph *graph, const expr *constant,
                        slong digits);

lac_status put_complexity(json_t *object, const structure *shape, const expr *complexity);

/* Structure, degrees, pilots, rate and complexity. */
lac_status describe_ensemble(json_t *object, expr_graph *graph, const ensemble *code);

/* The channel's capacity, and how far the ensemble's rate is below it. */
lac_status describe_gap(json_t *object, const ensemble *code, const channel *over);
lac_status describe_gap_to(json_t *object, const expr *rate, const channel *over);

/* Says so, where the results hold for a detector that is not the best. */
void note_detector(json_t *object, const channel *over);

#endif
