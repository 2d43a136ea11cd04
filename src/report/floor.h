/* What reports say about a code's error floor. */
#ifndef LACUNA_REPORT_FLOOR_H
#define LACUNA_REPORT_FLOOR_H

#include "finite/diagnosis.h"
#include "io/report.h"

void describe_floor(json_t *report, const finite_code *code, const floor_diagnosis *found);

#endif
