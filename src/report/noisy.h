/* What reports say about an ensemble on a noisy channel. */
#ifndef LACUNA_REPORT_NOISY_H
#define LACUNA_REPORT_NOISY_H

#include "design/noisy.h"
#include "noisy/subject.h"
#include "report/ensemble.h"

/* The parameter under its name, and on AWGN as Es/N0 and, with a positive rate, Eb/N0. */
void put_parameter(json_t *report, const noisy_channel *channels, double parameter, double rate);

/* How far that is from the Shannon limit of the rate: on AWGN in dB, and else in its own units. */
double distance_from_limit(const noisy_channel *channels, double parameter, double rate);

void put_noisy_threshold(json_t *report, const noisy_subject *what, const noisy_bracket *found);

/* Es/N0 for two equal blocks, from ergodic_threshold. */
void put_ergodic_threshold(json_t *report, const double ends[2], double rate);

/* The channel that a design was made for, and its threshold under the method's own approximation.
 */
void put_approximation(json_t *report, const noisy_design *design, double own_threshold);

#endif
