/* For tests that call the formula engine directly. Each test gets a scope of its own, in which t is
 * the parameter. */
#ifndef LACUNA_TESTS_FORMULA_FIXTURE_H
#define LACUNA_TESTS_FORMULA_FIXTURE_H

#include "support.h"

#include <complex.h>
#include <string.h>

#include "core/text.h"
#include "formula/field.h"
#include "formula/regular.h"
#include "formula/scope.h"

static inline int scope_setup(void **state)
{
    scope *names = flint_malloc(sizeof(scope));
    scope_init(names, expr_graph_new(lac_context_new()));
    scope_bind(names, "t", "t", expr_leaf(names->graph, OP_PARAMETER));
    *state = names;
    return 0;
}

static inline int scope_teardown(void **state)
{
    scope *names = *state;
    lac_context *context = expr_graph_context(names->graph);
    scope_clear(names);
    expr_graph_free(names->graph);
    lac_context_free(context);
    flint_free(names);
    return 0;
}

#define SCOPED_TEST(test) cmocka_unit_test_setup_teardown(test, scope_setup, scope_teardown)

/* A graph holds a limited number of nodes, so a long loop starts afresh now and then. */
static inline void scope_renew(void **state)
{
    scope_teardown(state);
    scope_setup(state);
}

static inline lac_context *context_of(void **state)
{
    const scope *names = *state;
    return expr_graph_context(names->graph);
}

static inline const expr *parsed(void **state, const char *text)
{
    const expr *formula = scope_parse(*state, text);
    if (formula == NULL)
        fail_msg("%.300s: %s", text, lac_context_error(context_of(state)));
    return formula;
}

static inline const expr *regular(void **state, const char *text)
{
    const expr *formula = expr_regular(parsed(state, text));
    if (formula == NULL)
        fail_msg("%.300s: %s", text, lac_context_error(context_of(state)));
    return formula;
}

static inline void assert_error_mentions(void **state, const char *subject, const char *words)
{
    const char *error = lac_context_error(context_of(state));
    if (strstr(error, words) == NULL)
        fail_msg("%.300s: \"%s\" does not say \"%s\"", subject, error, words);
}

/* The coefficient of x^index, with a real number for the generator. */
static inline void embed(arb_t value, const field_series *s, slong index, const arb_t generator,
                         slong precision)
{
    fmpq_t part;
    arb_t term;
    fmpq_init(part);
    arb_init(term);
    arb_zero(value);
    for (slong j = MAX_FIELD_DEGREE - 1; j >= 0; j--) {
        fmpq_poly_get_coeff_fmpq(part, s->part + j, index);
        arb_set_fmpq(term, part, precision);
        arb_mul(value, value, generator, precision);
        arb_add(value, value, term, precision);
    }
    arb_clear(term);
    fmpq_clear(part);
}

static inline void set_square(acb_t square, double complex centre, double radius)
{
    acb_set_d_d(square, creal(centre), cimag(centre));
    mag_set_d(arb_radref(acb_realref(square)), radius);
    mag_set_d(arb_radref(acb_imagref(square)), radius);
}

#endif
