/* A simulation's settings and counts, in a report and in a picture. */
#ifndef LACUNA_REPORT_ERROR_RATES_H
#define LACUNA_REPORT_ERROR_RATES_H

#include "design/landmarks.h"
#include "finite/prediction.h"
#include "io/report.h"

/* A new object with all that the counts depend on. A checkpoint holds it, and must match it. */
json_t *job_settings(const simulation_job *job);

/* How it was run, and the table "points". */
void put_error_rates(json_t *report, const simulation_job *job);

/* `model` is NULL unless a prediction is to go with them. */
lac_status draw_error_rates(const char *path, const simulation_job *job, landmarks marks,
                            const predictor *laws, const length_model *model);

#endif
