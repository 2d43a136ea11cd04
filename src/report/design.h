/* How an ensemble for an erasure channel was found, and what its margin means. */
#ifndef LACUNA_REPORT_DESIGN_H
#define LACUNA_REPORT_DESIGN_H

#include "design/simplest.h"

/* "found_by", and a row under "tried" for each way. */
void put_ways(json_t *report, const simplest *found);

/* For an ensemble that was not asked to have one: a note if it has next to none. */
lac_status note_lack_of_margin(json_t *report, const ensemble *code, const channel *over);

/* The slope of an iteration at 0, where it has one. */
lac_status put_stability(json_t *report, const ensemble *code, const channel *over);

#endif
