/* Capacities of modulated channels, in bits per symbol. */
#ifndef LACUNA_SIM_INFORMATION_H
#define LACUNA_SIM_INFORMATION_H

#include "noisy/modulation.h"
#include "numeric/quadrature.h"

typedef estimate (*capacity_function)(const modulation *modem, double esn0_db);

/* With Gaussian inputs: (16) of ten Brink and Kramer. */
estimate gaussian_capacity(const modulation *modem, double esn0_db);

/* With the constellation's points equally likely. NaN if it is cancelled. */
estimate constrained_capacity(const modulation *modem, double esn0_db);

/* The Es/N0, in dB, at which a capacity carries a code of that rate. */
estimate capacity_limit(capacity_function capacity, const modulation *modem, double rate);

#endif
