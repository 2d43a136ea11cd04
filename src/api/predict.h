/* What `predict` shares with the picture of a simulation. */
#ifndef LACUNA_API_PREDICT_H
#define LACUNA_API_PREDICT_H

#include "api/call.h"
#include "finite/prediction.h"

/* For the source's degrees and --expurgate. Refuses any channel but the BEC. */
lac_status read_predictor(predictor *laws, const call *in);

#endif
