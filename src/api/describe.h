/* The parts that several reports have in common. */
#ifndef LACUNA_API_DESCRIBE_H
#define LACUNA_API_DESCRIBE_H

#include "api/source.h"
#include "search/fractions.h"

/* "NAME = FORMULA" for each definition, under "definitions". */
void put_definitions(json_t *object, const scope *names);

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

/* Keeps lambda and rho for the forms of output that give them in full. */
void attach_distributions(const call *in, const ensemble *code);

/* That, and the two as text, with their perspective, if they are short enough to read. */
void describe_distributions(const call *in, const ensemble *code);

#endif
