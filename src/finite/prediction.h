/* An LDPC ensemble's frame error rate on the BEC at a finite length: its waterfall and its floor.
 */
#ifndef LACUNA_FINITE_PREDICTION_H
#define LACUNA_FINITE_PREDICTION_H

#include "finite/expected_sets.h"
#include "finite/scaling.h"

typedef struct {
    const ensemble *code;
    scaling_law law;
    slong expurgation; /* the least size of a stopping set; 0 for that of a typical code */
} predictor;

typedef struct {
    double length;
    fmpq_poly_t expected;                    /* stopping sets, by size */
    double minimal[LARGEST_COUNTED_SET + 1]; /* those of them that are no union of others */
    slong largest;                           /* size that is counted */
    slong first, last;                       /* sizes that make the floor */
} length_model;

typedef struct {
    double waterfall, floor, total;
} predicted_rate;

/* Refuses, saying why, an ensemble that the law is not for. Borrows it. */
lac_status predictor_init(predictor *result, lac_context *context, const ensemble *code,
                          slong expurgation);

/* The nodes are those that `build` would draw. Clear the model whatever the status. */
lac_status length_model_init(length_model *model, lac_context *context, const predictor *laws,
                             uint32_t length);
void length_model_clear(length_model *model);

predicted_rate predict_rate(const predictor *laws, const length_model *model, double erasure);

/* The least lengths at which the waterfall, and the whole error rate, meet the target; 0 for none.
 */
typedef struct {
    slong for_waterfall, for_total;
    double lasting_floor, longest_tried; /* where the floor is what misses the target */
} needed_length;

lac_status length_for_target(needed_length *result, lac_context *context, const predictor *laws,
                             double erasure, double target);

#endif
