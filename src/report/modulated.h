/* What reports say about modulated channels. */
#ifndef LACUNA_REPORT_MODULATED_H
#define LACUNA_REPORT_MODULATED_H

#include "design/modulated.h"
#include "io/report.h"

void put_receiver(json_t *report, receiver_choice receiver);
void put_measurement(json_t *report, const measurement *how);

/* From a threshold and a Shannon limit in Es/N0. */
void put_modulated_threshold(json_t *report, const modulation *modem, double rate, estimate level,
                             double limit);

/* With the constellation, and then with Gaussian inputs. */
void put_modulated_capacities(json_t *report, const estimate capacities[2]);
void put_modulated_limits(json_t *report, const estimate limits[2], double offset);

#endif
