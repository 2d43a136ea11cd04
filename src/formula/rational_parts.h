/* The parts of a formula that are rational functions. Defined with the rest of rational.h. */
#ifndef LACUNA_FORMULA_RATIONAL_PARTS_H
#define LACUNA_FORMULA_RATIONAL_PARTS_H

#include "formula/program.h"

/* Those steps of a program that are rational functions. */
typedef struct {
    fmpz_poly_q_struct *values;
    bool *is_rational;
    slong count;
} rational_parts;

/* A step with more than `longest` coefficients above or below is passed over. */
void rational_parts_init(rational_parts *parts, const program *code, slong longest);
void rational_parts_clear(rational_parts *parts);

#endif
