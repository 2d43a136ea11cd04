/* What reports say about a family and its coefficients. */
#ifndef LACUNA_REPORT_FAMILY_H
#define LACUNA_REPORT_FAMILY_H

#include "ensemble/summary.h"
#include "io/report.h"
#include "search/draft.h"

/* "NAME = FORMULA" for each definition, under "definitions". */
void put_definitions(json_t *object, const scope *names);

/* The family and its parameters, without the first `skipped` of the user's definitions. */
void describe_subject_alone(json_t *object, const family *member, size_t skipped);

/* The family, its parameters and, for a family with accumulators, its rate and complexity. */
lac_status describe_family(json_t *object, const family *member);

/* For signs that were not all proved: "undecided_at", "first_negative", or both the former and
 * "negative" if an earlier coefficient is in doubt. Returns the negative one's place, or NULL. */
json_t *put_fault(json_t *object, const family_signs *signs, bool has_sides);

/* The same, with the value of the negative one. */
lac_status describe_fault(json_t *object, const family *member, const family_signs *signs);

/* After a refutation: an estimate of where the family is valid, and whether puncturing would reach
 * there. */
lac_status advise_on_range(json_t *object, const family *member, slong asked_order);

void put_exact_zeros(json_t *report, const family *member, const family_signs *signs);

/* Where and how a family was cut, and the bounds of Pfister and Siegel on that. */
lac_status put_truncation(json_t *report, const draft *work);

/* The family or the formula and all that was said of it, in one line. Free it with flint_free. */
char *subject_title(const family_request *request);

#endif
