/* Options that several operations read. */
#ifndef LACUNA_API_READING_H
#define LACUNA_API_READING_H

#include "api/operation.h"
#include "ensemble/ensemble.h"
#include "family/family.h"

/* The options that name a family, with the storage that the request borrows. */
typedef struct {
    family_request request;
    const char **lets;
    char *rho;
} family_options;

/* Clear the result whatever the status. */
lac_status family_options_init(family_options *result, const call *in);
void family_options_clear(family_options *given);

/* Loads the family that the options name, and runs `body` on it. */
lac_status with_family(const call *in, lac_status (*body)(const call *in, const family *member));

/* Reads --lambda, or --rho or --grouping, noting in the report any normalisation. */
lac_status read_distribution(const call *in, fmpq_poly_t edges, side of);

/* A constant option, which must be rational. Leaves `value` alone if it is absent. */
lac_status read_rational(const call *in, fmpq_t value, const char *name);

/* --rate, strictly between 0 and 1. */
lac_status read_rate(const call *in, fmpq_t rate);

/* --vary t=LOW:HIGH. */
lac_status read_level_range(const call *in, fmpq_t low, fmpq_t high);

/* --vary NAME=LOW:HIGH. Free *name with flint_free whatever the status. */
lac_status read_variation(const call *in, char **name, fmpq_t low, fmpq_t high);

#endif
