/* The options of a decoder, for `simulate` and `decode`. The setup has its code already. */
#ifndef LACUNA_API_DECODING_H
#define LACUNA_API_DECODING_H

#include "api/call.h"
#include "sim/job.h"

/* Which decoder, and its iterations. One of the next two reads the rest. */
lac_status read_decoder(const call *in, simulation *setup, decoder_kind usual);
lac_status read_erasure_decoder(const call *in, const simulation *setup);
lac_status read_soft_decoder(const call *in, simulation *setup, fmpq_t normalisation);

lac_status read_threads(const call *in, int *threads);

#endif
