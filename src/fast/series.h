/* Chooses which series to expand in fixed point, and at what precision. */
#ifndef LACUNA_FAST_SERIES_H
#define LACUNA_FAST_SERIES_H

#include "formula/ring.h"

extern const series_accelerator FIXED_POINT_SERIES;

#endif
