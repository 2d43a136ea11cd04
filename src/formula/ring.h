/* The arithmetic that series are expanded in: real or complex balls, an exact number field, or
 * fractions in symbols. series.c walks a formula once for all. */
#ifndef LACUNA_FORMULA_RING_H
#define LACUNA_FORMULA_RING_H

#include "formula/field.h"
#include "formula/fraction.h"
#include "formula/program.h"

typedef union {
    arb_poly_struct ball;
    field_series exact;
    acb_poly_struct complex_ball;
    symbolic_fraction symbolic;
} series;

typedef struct ring ring;

/* A result may be the same object as an operand, except in `apply`. Results are cut to `length`
 * coefficients. False means that the ring cannot represent or bound the result. */
typedef struct {
    void (*init)(const ring *over, series *s);
    void (*clear)(const ring *over, series *s);
    double (*bytes)(const ring *over, const series *s);
    void (*set_rational)(const ring *over, series *result, const fmpq_poly_t polynomial);
    /* result = s / x^drop, without the terms that this leaves below degree 0 */
    void (*slice)(const ring *over, series *result, const series *s, slong drop, slong length);
    void (*add)(const ring *over, series *result, const series *a, const series *b, slong length);
    void (*sub)(const ring *over, series *result, const series *a, const series *b, slong length);
    void (*derivative)(const ring *over, series *result, const series *s);
    void (*integral)(const ring *over, series *result, const series *s);
    bool (*mul)(const ring *over, series *result, const series *a, const series *b, slong length);
    bool (*div)(const ring *over, series *result, const series *a, const series *b, slong length);
    /* Any other operation. For OP_INTEGRAL, the constant term alone. */
    bool (*apply)(const ring *over, series *result, const expr *node, const series *a,
                  const series *b, slong length);
} ring_operations;

/* Quicker enclosures of long series, which a context may offer. lacuna-check has none. */
typedef struct series_accelerator {
    /* A precision for `length` terms, from the `known` first ones; 0 if they do not suit it. */
    slong (*precision)(arb_srcptr first, slong known, slong length, slong accuracy,
                       double bits_lost);
    /* Whether a pass is worth making. */
    bool (*suits)(slong length, slong precision);
    /* False leaves the result as it was, and the operation to Arb. */
    bool (*apply)(expr_op op, arb_poly_t result, const arb_poly_t a, const arb_poly_t b,
                  slong length, slong precision);
} series_accelerator;

struct ring {
    const ring_operations *operations;
    slong precision;
    const series_accelerator *accelerator; /* balls: tried before Arb, unless NULL */
    arb_srcptr parameter; /* balls: the value of OP_PARAMETER or OP_VARIED, or NULL */
    acb_srcptr region;    /* complex balls: the values of OP_VARIED */
    number_field *field;  /* exact */
    symbols *atoms;       /* symbolic */
    const char *task;     /* reported as progress, unless NULL */
    double fraction;
};

bool series_fits_in_memory(slong length, slong precision);

/* Evaluates a formula with x replaced by a series that vanishes to order exactly `valuation`. */
bool series_evaluate(const ring *over, series *result, const program *code, const series *x,
                     slong valuation, slong length);

/* The expansion at 0 of a formula in regular form. */
bool series_expand(const ring *over, series *result, const expr *formula, slong length);

#endif
