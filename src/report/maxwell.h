/* The extended EXIT curve of an LDPC ensemble on the BEC, with Maxwell's construction. */
#ifndef LACUNA_REPORT_MAXWELL_H
#define LACUNA_REPORT_MAXWELL_H

#include "search/map_bound.h"

lac_status draw_maxwell(lac_context *context, const char *path, const threshold *found,
                        const map_bound *bound);

#endif
