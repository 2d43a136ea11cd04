/* The functions that routes.c dispatches to. Those of a command are in the file of its name. */
#ifndef LACUNA_API_OPERATIONS_H
#define LACUNA_API_OPERATIONS_H

#include "api/reading.h"

lac_status run_series(const call *in);
lac_status run_certify(const call *in);
lac_status run_boundary(const call *in);
lac_status run_construct(const call *in);
lac_status run_verify(const call *in);
lac_status run_transform(const call *in);
lac_status threshold_on_erasures(const call *in);
lac_status threshold_by_types(const call *in);
lac_status evolve_by_types(const call *in);
lac_status exit_by_types(const call *in);
lac_status info_on_types(const call *in);
lac_status threshold_on_noise(const call *in);
lac_status threshold_on_modulation(const call *in);
lac_status threshold_with_rootchecks(const call *in);
lac_status evolve_on_erasures(const call *in);
lac_status evolve_on_noise(const call *in);
lac_status exit_on_erasures(const call *in);
lac_status exit_on_noise(const call *in);
lac_status exit_on_modulation(const call *in);
lac_status optimize_on_erasures(const call *in);
lac_status optimize_on_noise(const call *in);
lac_status optimize_on_modulation(const call *in);
lac_status run_build(const call *in);
lac_status info_on_matrix(const call *in);
lac_status info_on_ensemble(const call *in);
lac_status run_simulate(const call *in);
lac_status run_predict(const call *in);
lac_status run_encode(const call *in);
lac_status run_decode(const call *in);
lac_status run_outage(const call *in);
lac_status run_diversity(const call *in);
lac_status run_gain(const call *in);
lac_status capacity_of_erasures(const call *in);
lac_status capacity_of_noise(const call *in);
lac_status capacity_of_modulation(const call *in);

#endif
