/* What reports say about a finite code. */
#ifndef LACUNA_REPORT_CODE_H
#define LACUNA_REPORT_CODE_H

#include "code/encoder.h"
#include "code/girth.h"
#include "io/report.h"

/* Sizes; and the rank, dimension and rate if the encoder is finished, and otherwise bounds on
 * them. */
void describe_code(json_t *report, const encoder *coder);

/* How many columns and checks have each degree. */
void describe_graph(json_t *report, const finite_code *code);

void note_what_alist_loses(json_t *report, const finite_code *code);

void put_girth(json_t *report, girth shortest);

#endif
