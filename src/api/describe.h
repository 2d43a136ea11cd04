/* The parts that several reports have in common. */
#ifndef LACUNA_API_DESCRIBE_H
#define LACUNA_API_DESCRIBE_H

#include "api/source.h"
#include "family/sides.h"

/* An enclosure of a constant formula. */
lac_status put_constant(json_t *object, const char *key, expr_graph *graph, const expr *constant,
                        slong digits);

/* "NAME = FORMULA" for each definition, under "definitions". */
void put_definitions(json_t *object, const scope *names);

/* The family, its parameters and, for a family with accumulators, its rate and complexity. */
lac_status describe_family(json_t *object, const family *member);

/* "first_negative" or "undecided_at", for signs that were not all proved. */
lac_status describe_fault(json_t *object, const family *member, const family_signs *signs);

/* After a refutation: where the family is valid, and whether puncturing would reach there. */
lac_status advise_on_range(json_t *object, const family *member);

/* Structure, degrees, pilots, rate and complexity. */
lac_status describe_ensemble(json_t *object, expr_graph *graph, const ensemble *code);

/* Keeps lambda and rho for the forms of output that give them in full. */
void attach_distributions(const call *in, const ensemble *code);

/* That, and the two as text, with their perspective, if they are short enough to read. */
void describe_distributions(const call *in, const ensemble *code);

/* The channel's capacity, and how far the ensemble's rate is below it. */
lac_status describe_gap(json_t *object, const ensemble *code, const channel *over);

#endif
