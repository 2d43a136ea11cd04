/* Fractions of polynomials in x, the varied constant, and atoms: the constants such as log 2 or
 * sqrt(1 - t) that arithmetic cannot make. Atoms are treated as independent. So a fraction that is
 * zero here is zero in truth, and nothing is concluded from one that is not. */
#ifndef LACUNA_FORMULA_FRACTION_H
#define LACUNA_FORMULA_FRACTION_H

#include "formula/expr.h"

/* The variables: x, the varied constant, and then the atoms. */
enum {
    X_VARIABLE,
    VARIED_VARIABLE,
    FIRST_ATOM,
    MOST_VARIABLES = FIRST_ATOM + 32
};

/* In lowest terms, with no x below, and a positive leading coefficient there. */
typedef struct {
    fmpz_mpoly_struct above, below;
} symbolic_fraction;

/* The operation of `node` on two fractions in earlier variables. */
typedef struct {
    const expr *node;
    symbolic_fraction a, b;
    slong root; /* m, if the atom is the positive m-th root of a; else 0 */
    bool varies;
} atom;

typedef struct {
    fmpz_mpoly_ctx_t variables;
    atom atoms[MOST_VARIABLES]; /* from FIRST_ATOM on */
    slong count;                /* of variables */
    symbolic_fraction
        *guards; /* every constant that was divided by, or had a logarithm or a root taken */
    slong guard_count;
    double most_bits; /* in one polynomial */
    bool has_failed; /* a fraction grew too large, or had no value; no result then means anything */
} symbols;

void symbols_init(symbols *over, double most_bits);
void symbols_clear(symbols *over);

/* A result may be the same object as an operand. */
void fraction_init(symbolic_fraction *f, const symbols *over);
void fraction_clear(symbolic_fraction *f, const symbols *over);
void fraction_set(symbolic_fraction *result, const symbolic_fraction *f, const symbols *over);
void fraction_set_si(symbolic_fraction *result, slong above, ulong below, const symbols *over);
void fraction_set_variable(symbolic_fraction *result, slong variable, const symbols *over);
void fraction_set_polynomial(symbolic_fraction *result, const fmpq_poly_t polynomial,
                             const symbols *over);

/* a + sign b */
void fraction_add(symbolic_fraction *result, const symbolic_fraction *a, const symbolic_fraction *b,
                  int sign, symbols *over);

/* ab, and f / x^drop, cut to `length` terms in x. */
void fraction_mul(symbolic_fraction *result, const symbolic_fraction *a, const symbolic_fraction *b,
                  slong length, symbols *over);
void fraction_slice(symbolic_fraction *result, const symbolic_fraction *f, slong drop, slong length,
                    symbols *over);

/* In x. */
void fraction_derivative(symbolic_fraction *result, const symbolic_fraction *f, symbols *over);
void fraction_integral(symbolic_fraction *result, const symbolic_fraction *f, symbols *over);

/* For fractions with no x. A guard is recorded once. */
void fraction_guard(const symbolic_fraction *f, symbols *over);
void fraction_pow_si(symbolic_fraction *result, const symbolic_fraction *f, slong exponent,
                     symbols *over);

/* False unless it is a rational number. */
bool fraction_get_number(fmpq_t value, const symbolic_fraction *f, const symbols *over);

static inline bool fraction_is_zero(const symbolic_fraction *f)
{
    return f->above.length == 0;
}

/* The variable for an atom, which is added unless it is there already. */
void fraction_set_atom(symbolic_fraction *result, const atom *model, symbols *over);

/* Encloses each variable but x, for the varied constant in a ball. False if one has no value. */
bool symbols_enclose(arb_ptr values, const symbols *over, const arb_t varied, slong precision);
void fraction_enclose(arb_t value, const symbolic_fraction *f, arb_srcptr values,
                      const symbols *over, slong precision);

#endif
