/* A predicted error-rate curve, in a report and in a picture. */
#ifndef LACUNA_REPORT_PREDICTION_H
#define LACUNA_REPORT_PREDICTION_H

#include "finite/prediction.h"
#include "io/plot.h"
#include "io/report.h"

/* The threshold and the law's parameters, with notes on where it does not hold. */
void describe_scaling_law(json_t *report, const predictor *laws);

/* The tables "bottlenecks", if there are several, and "stopping_sets". `model` may be NULL. */
void put_prediction_tables(json_t *report, const predictor *laws, const length_model *model,
                           bool is_exact);

/* Adds curves to the open panel, between those erasure probabilities and down to that rate. */
void draw_prediction(plot *picture, const predictor *laws, const length_model *model,
                     const double *erasures, size_t count, double least_rate);

#endif
