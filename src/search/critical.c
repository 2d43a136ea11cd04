#include "search/critical.h"

#include "core/decimal.h"
#include "core/text.h"
#include "formula/compare.h"
#include "search/algebraic.h"

enum {
    HIGHEST_IDENTIFIED_DEGREE = 64, /* of the coefficient; beyond, its polynomial is far too long */
    SECANT_STEPS = 16,
    SECANT_PRECISION = GUESS_BITS + 128
};

void critical_point_init(critical_point *point)
{
    *point = (critical_point){0};
    bracket_init(&point->ends);
}

void critical_point_clear(critical_point *point)
{
    flint_free(point->polynomial);
    flint_free(point->value);
    bracket_clear(&point->ends);
}

static bool binding_coefficient(arb_t value, const bracket *ends, const variation *along,
                                const char *at, slong accuracy)
{
    instance which;
    const bool enclosed = variation_instance(&which, along, at) == LAC_OK &&
                          coefficient_enclose(value, which.member.sides[ends->of].signs,
                                              ends->degree, accuracy) == LAC_OK;
    instance_clear(&which);
    return enclosed && arb_is_finite(value);
}

static bool coefficient_near(arb_t value, const bracket *ends, const variation *along,
                             const fmpq_t at)
{
    char *text = fmpq_get_str(NULL, 10, at);
    const bool enclosed = binding_coefficient(value, ends, along, text, SECANT_PRECISION);
    arb_get_mid_arb(value, value);
    flint_free(text);
    return enclosed;
}

static bool secant_root(fmpq_t root, const bracket *ends, const variation *along)
{
    arb_t point, step, value, previous;
    arb_init(point);
    arb_init(step);
    arb_init(value);
    arb_init(previous);
    fmpq_sub(root, ends->valid, ends->invalid);
    arb_set_fmpq(step, root, SECANT_PRECISION);
    fmpq_set(root, ends->valid);
    bool going = coefficient_near(previous, ends, along, ends->invalid);
    bool converged = false;
    for (int i = 0; i < SECANT_STEPS && going && !converged; i++) {
        going = coefficient_near(value, ends, along, root);
        arb_sub(previous, previous, value, SECANT_PRECISION);
        arb_div(previous, value, previous, SECANT_PRECISION);
        arb_mul(step, step, previous, SECANT_PRECISION);
        arb_swap(previous, value);
        going = going && arb_is_finite(step);
        converged = going && arf_cmpabs_2exp_si(arb_midref(step), -GUESS_BITS) < 0;
        arb_set_fmpq(point, root, SECANT_PRECISION);
        arb_add(point, point, step, SECANT_PRECISION);
        if (going)
            arf_get_fmpq(root, arb_midref(point));
    }
    arb_clear(previous);
    arb_clear(value);
    arb_clear(step);
    arb_clear(point);
    return converged;
}

static bool lies_between(const bracket *ends, lac_context *context, const char *formula)
{
    expr_graph *graph = expr_graph_new(context);
    const expr *value = scope_parse_constant(&(scope){.graph = graph}, formula);
    int from_valid = 0;
    int from_invalid = 0;
    const bool between =
        constant_compare(&from_valid, graph, value, expr_number(graph, ends->valid)) == LAC_OK &&
        constant_compare(&from_invalid, graph, value, expr_number(graph, ends->invalid)) ==
            LAC_OK &&
        from_valid * from_invalid <= 0;
    expr_graph_free(graph);
    return between;
}

/* A zero that the coefficient only touches is not where it turns negative. */
static bool is_negative_beyond(const bracket *ends, const variation *along, const char *formula)
{
    char *beyond =
        text_format("%s %c 1e-300", formula, fmpq_cmp(ends->valid, ends->invalid) < 0 ? '+' : '-');
    arb_t value;
    arb_init(value);
    const bool negative =
        binding_coefficient(value, ends, along, beyond, 0) && arb_is_negative(value);
    arb_clear(value);
    flint_free(beyond);
    return negative;
}

/* The guess stands only if exact arithmetic finds the coefficient zero there. */
static void identify(critical_point *point, const variation *along)
{
    const bracket *ends = &point->ends;
    fmpq_t root;
    fmpz_poly_t polynomial;
    arb_t value;
    fmpq_init(root);
    fmpz_poly_init(polynomial);
    arb_init(value);
    if (ends->degree <= HIGHEST_IDENTIFIED_DEGREE && secant_root(root, ends, along) &&
        guess_minimal_polynomial(polynomial, root)) {
        char *formula = algebraic_formula(polynomial, ends->valid, ends->invalid);
        if (lies_between(ends, along->context, formula) &&
            binding_coefficient(value, ends, along, formula, 0) && arb_is_zero(value) &&
            is_negative_beyond(ends, along, formula)) {
            char *rounded = point->value;
            point->value = formula;
            point->polynomial =
                fmpz_poly_get_str_pretty(polynomial, along->name != NULL ? along->name : "k");
            formula = rounded;
        }
        flint_free(formula);
    }
    arb_clear(value);
    fmpz_poly_clear(polynomial);
    fmpq_clear(root);
}

lac_status critical_point_find(critical_point *point, const variation *along, slong places)
{
    TRY(bracket_narrow(&point->ends, along, places));
    flint_free(point->polynomial);
    flint_free(point->value);
    point->polynomial = NULL;
    point->value = decimal_or_fraction(point->ends.valid);
    identify(point, along);
    return context_progress(along->context, "locating the boundary", 1);
}
