/* Exact series over the rationals, or over the field that one real algebraic number generates.
 * The number is adopted when a formula first needs it, as with sqrt(61). */
#ifndef LACUNA_FORMULA_FIELD_H
#define LACUNA_FORMULA_FIELD_H

#include "formula/expr.h"

enum {
    MAX_FIELD_DEGREE = 12
};

/* The modulus vanishes at the generator t. It need not be irreducible: what is zero modulo it is
 * zero at t, and nothing more is ever concluded. */
typedef struct {
    fmpq_poly_t modulus;
    slong degree;         /* 1 until a generator is adopted */
    const expr *root;     /* the OP_ROOT node that is t, or NULL if t is a positive radical */
    lac_context *context; /* told if a result fails its confirmation */
} number_field;

/* The sum of part[j] t^j. */
typedef struct {
    fmpq_poly_struct *part;
} field_series;

void field_init(number_field *field, lac_context *context);
void field_clear(number_field *field);

void field_series_init(field_series *s);
void field_series_clear(field_series *s);
void field_series_set_rational(field_series *s, const fmpq_poly_t polynomial);
bool field_series_is_rational(const field_series *s);
bool field_coefficient_is_zero(const field_series *s, slong index);
bool field_coefficient_is_rational(const field_series *s, slong index);

/* False if the coefficient is not known to be rational. */
bool field_coefficient_get(fmpq_t value, const field_series *s, slong index);

/* About the memory that it takes. */
slong field_series_bits(const field_series *s);

/* False if a product fails its confirmation. */
bool field_mul(const number_field *field, field_series *result, const field_series *a,
               const field_series *b, slong length);

/* These three set a constant, and return false if the field cannot hold it. */
bool field_invert_constant(const number_field *field, field_series *result, const field_series *a);
bool field_set_radical(number_field *field, field_series *result, const fmpq_t base,
                       const fmpq_t exponent);
bool field_set_root(number_field *field, field_series *result, const expr *root);

#endif
