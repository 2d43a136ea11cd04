#include "report/channel.h"

#include "channel/exit_function.h"
#include "core/text.h"
#include "formula/polynomial_text.h"
#include "formula/rational.h"
#include "reading/substitution.h"

static void append_polynomial(text_buffer *text, const fmpz_poly_t polynomial)
{
    fmpq_poly_t rational;
    fmpq_poly_init(rational);
    fmpq_poly_set_fmpz_poly(rational, polynomial);
    char *terms = polynomial_text(rational);
    text_append(text, polynomial->length > 1 ? "(%s)" : "%s", terms);
    flint_free(terms);
    fmpq_poly_clear(rational);
}

/* The denominator is often a square. */
static char *quotient_text(fmpz_poly_q_t function)
{
    text_buffer text = {0};
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    fmpz_poly_factor_squarefree(factors, function->den);
    append_polynomial(&text, function->num);
    fmpz_poly_set_fmpz(function->num, &factors->c);
    if (!fmpz_is_one(&factors->c)) {
        text_append(&text, "/");
        append_polynomial(&text, function->num);
    }
    for (slong i = 0; i < factors->num; i++) {
        if (factors->exp[i] % 2 == 0 && fmpz_sgn(factors->p[i].coeffs) < 0)
            fmpz_poly_neg(factors->p + i, factors->p + i);
        text_append(&text, "/");
        append_polynomial(&text, factors->p + i);
        if (factors->exp[i] > 1)
            text_append(&text, "^%ld", factors->exp[i]);
    }
    fmpz_poly_factor_clear(factors);
    return text.bytes;
}

static char *general_text(const trellis_exit *function)
{
    const char *names[] = {"x", "eps"};
    fmpz_mpoly_factor_t factors;
    fmpz_mpoly_factor_init(factors, function->variables);
    fmpz_mpoly_factor_squarefree(factors, function->denominator, function->variables);
    text_buffer text = {0};
    char *part = fmpz_mpoly_get_str_pretty(function->numerator, names, function->variables);
    char *constant = fmpz_get_str(NULL, 10, factors->constant);
    text_append(&text, "(%s)", part);
    if (!fmpz_is_one(factors->constant))
        text_append(&text, "/(%s)", constant);
    for (slong i = 0; i < factors->num; i++) {
        flint_free(part);
        part = fmpz_mpoly_get_str_pretty(factors->poly + i, names, function->variables);
        text_append(&text, "/(%s)", part);
        if (!fmpz_is_one(factors->exp + i))
            text_append(&text, "^%ld", fmpz_get_si(factors->exp + i));
    }
    flint_free(constant);
    flint_free(part);
    fmpz_mpoly_factor_clear(factors, function->variables);
    return text.bytes;
}

static char *text_with_parameters(const char *formula, const channel_spec *spec)
{
    char *text = text_copy(formula);
    for (int i = 0; spec->facts->parameters[i] != NULL; i++) {
        if (parameter_is_word(spec->facts, i))
            continue;
        char *filled = text_with_value(text, spec->facts->parameters[i], spec->values[i]);
        flint_free(text);
        text = filled;
    }
    return text;
}

lac_status put_exit_function(json_t *report, const channel *over, const channel_spec *spec)
{
    const trellis_exit *derived = NULL;
    if (over->facts->read_trellis != NULL)
        TRY(trellis_exit_find(&derived, expr_graph_context(over->f->graph), &over->machine));
    char *general = derived != NULL ? general_text(derived)
                                    : text_copy(over->facts->f != NULL ? over->facts->f : "f");
    fmpz_poly_q_t function;
    fmpz_poly_q_init(function);
    char *text = over->machine.states > 0 && expr_as_rational_function(function, over->f)
                     ? quotient_text(function)
                     : text_with_parameters(general, spec);
    put_text(report, "exit_function", "%s", text);
    if (derived != NULL)
        put_text(report, "exit_function_in_eps", "%s", general);
    flint_free(text);
    fmpz_poly_q_clear(function);
    flint_free(general);
    return LAC_OK;
}
