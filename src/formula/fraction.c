#include "formula/fraction.h"

#include "formula/ball.h"

enum {
    HIGHEST_POWER = 4096 /* of one variable */
};

void symbols_init(symbols *over, double most_bits)
{
    *over = (symbols){.count = FIRST_ATOM, .most_bits = most_bits};
    fmpz_mpoly_ctx_init(over->variables, MOST_VARIABLES, ORD_LEX);
}

void symbols_clear(symbols *over)
{
    for (slong i = FIRST_ATOM; i < over->count; i++) {
        fraction_clear(&over->atoms[i].a, over);
        fraction_clear(&over->atoms[i].b, over);
    }
    for (slong i = 0; i < over->guard_count; i++)
        fraction_clear(over->guards + i, over);
    flint_free(over->guards);
    fmpz_mpoly_ctx_clear(over->variables);
}

void fraction_init(symbolic_fraction *f, const symbols *over)
{
    fmpz_mpoly_init(&f->above, over->variables);
    fmpz_mpoly_init(&f->below, over->variables);
    fmpz_mpoly_one(&f->below, over->variables);
}

void fraction_clear(symbolic_fraction *f, const symbols *over)
{
    fmpz_mpoly_clear(&f->above, over->variables);
    fmpz_mpoly_clear(&f->below, over->variables);
}

void fraction_set(symbolic_fraction *result, const symbolic_fraction *f, const symbols *over)
{
    fmpz_mpoly_set(&result->above, &f->above, over->variables);
    fmpz_mpoly_set(&result->below, &f->below, over->variables);
}

void fraction_set_si(symbolic_fraction *result, slong above, ulong below, const symbols *over)
{
    const ulong common = n_gcd((ulong)FLINT_ABS(above), below);
    fmpz_mpoly_set_si(&result->above, above / (slong)common, over->variables);
    fmpz_mpoly_set_ui(&result->below, below / common, over->variables);
}

void fraction_set_variable(symbolic_fraction *result, slong variable, const symbols *over)
{
    fmpz_mpoly_gen(&result->above, variable, over->variables);
    fmpz_mpoly_one(&result->below, over->variables);
}

void fraction_set_polynomial(symbolic_fraction *result, const fmpq_poly_t polynomial,
                             const symbols *over)
{
    ulong powers[MOST_VARIABLES] = {0};
    fmpz_mpoly_zero(&result->above, over->variables);
    for (slong i = polynomial->length - 1; i >= 0; i--) {
        powers[X_VARIABLE] = (ulong)i;
        fmpz_mpoly_set_coeff_fmpz_ui(&result->above, polynomial->coeffs + i, powers,
                                     over->variables);
    }
    fmpz_mpoly_set_fmpz(&result->below, polynomial->den, over->variables);
}

static bool is_modest(const fmpz_mpoly_t polynomial, const symbols *over)
{
    const slong bits = FLINT_ABS(fmpz_mpoly_max_bits(polynomial));
    return (double)polynomial->length * (double)(bits + 256) <= over->most_bits &&
           fmpz_mpoly_total_degree_si(polynomial, over->variables) <= HIGHEST_POWER;
}

/* After a failure everything is 0, so that what follows costs nothing. */
static void reduce(symbolic_fraction *f, symbols *over)
{
    fmpz_mpoly_t common;
    fmpz_mpoly_init(common, over->variables);
    over->has_failed = over->has_failed || f->below.length == 0 || !is_modest(&f->above, over) ||
                       !is_modest(&f->below, over) ||
                       !fmpz_mpoly_gcd_cofactors(common, &f->above, &f->below, &f->above, &f->below,
                                                 over->variables);
    if (over->has_failed) {
        fraction_set_si(f, 0, 1, over);
    } else if (fmpz_sgn(f->below.coeffs) < 0) {
        fmpz_mpoly_neg(&f->above, &f->above, over->variables);
        fmpz_mpoly_neg(&f->below, &f->below, over->variables);
    }
    fmpz_mpoly_clear(common, over->variables);
}

void fraction_add(symbolic_fraction *result, const symbolic_fraction *a, const symbolic_fraction *b,
                  int sign, symbols *over)
{
    fmpz_mpoly_t other;
    fmpz_mpoly_init(other, over->variables);
    fmpz_mpoly_mul(other, &b->above, &a->below, over->variables);
    fmpz_mpoly_mul(&result->above, &a->above, &b->below, over->variables);
    (sign > 0 ? fmpz_mpoly_add : fmpz_mpoly_sub)(&result->above, &result->above, other,
                                                 over->variables);
    fmpz_mpoly_mul(&result->below, &a->below, &b->below, over->variables);
    fmpz_mpoly_clear(other, over->variables);
    reduce(result, over);
}

/* Terms are pushed in the order that they had, which is still theirs after the shift. */
void fraction_slice(symbolic_fraction *result, const symbolic_fraction *f, slong drop, slong length,
                    symbols *over)
{
    fmpz_mpoly_t kept;
    fmpz_mpoly_init(kept, over->variables);
    for (slong i = 0; i < f->above.length; i++) {
        ulong powers[MOST_VARIABLES];
        const slong degree =
            fmpz_mpoly_get_term_var_exp_si(&f->above, i, X_VARIABLE, over->variables) - drop;
        if (degree < 0 || degree >= length)
            continue;
        fmpz_mpoly_get_term_exp_ui(powers, &f->above, i, over->variables);
        powers[X_VARIABLE] = (ulong)degree;
        fmpz_mpoly_push_term_fmpz_ui(kept, f->above.coeffs + i, powers, over->variables);
    }
    fmpz_mpoly_swap(&result->above, kept, over->variables);
    fmpz_mpoly_set(&result->below, &f->below, over->variables);
    fmpz_mpoly_clear(kept, over->variables);
    reduce(result, over);
}

void fraction_mul(symbolic_fraction *result, const symbolic_fraction *a, const symbolic_fraction *b,
                  slong length, symbols *over)
{
    fmpz_mpoly_mul(&result->above, &a->above, &b->above, over->variables);
    fmpz_mpoly_mul(&result->below, &a->below, &b->below, over->variables);
    fraction_slice(result, result, 0, length, over);
}

void fraction_derivative(symbolic_fraction *result, const symbolic_fraction *f, symbols *over)
{
    fraction_set(result, f, over);
    fmpz_mpoly_derivative(&result->above, &result->above, X_VARIABLE, over->variables);
    reduce(result, over);
}

void fraction_integral(symbolic_fraction *result, const symbolic_fraction *f, symbols *over)
{
    fmpz_t scale;
    fmpz_init(scale);
    fmpz_mpoly_integral(&result->above, scale, &f->above, X_VARIABLE, over->variables);
    fmpz_mpoly_scalar_mul_fmpz(&result->below, &f->below, scale, over->variables);
    fmpz_clear(scale);
    reduce(result, over);
}

static bool fraction_equal(const symbolic_fraction *a, const symbolic_fraction *b,
                           const symbols *over)
{
    return fmpz_mpoly_equal(&a->above, &b->above, over->variables) &&
           fmpz_mpoly_equal(&a->below, &b->below, over->variables);
}

void fraction_guard(const symbolic_fraction *f, symbols *over)
{
    for (slong i = 0; i < over->guard_count; i++)
        if (fraction_equal(over->guards + i, f, over))
            return;
    over->guards =
        flint_realloc(over->guards, (size_t)(over->guard_count + 1) * sizeof(symbolic_fraction));
    fraction_init(over->guards + over->guard_count, over);
    fraction_set(over->guards + over->guard_count++, f, over);
}

void fraction_pow_si(symbolic_fraction *result, const symbolic_fraction *f, slong exponent,
                     symbols *over)
{
    symbolic_fraction base;
    fraction_init(&base, over);
    fraction_set(&base, f, over);
    if (exponent < 0) {
        fraction_guard(f, over);
        fmpz_mpoly_swap(&base.above, &base.below, over->variables);
    }
    fraction_set_si(result, 1, 1, over);
    for (slong i = 0; i < FLINT_ABS(exponent) && !over->has_failed; i++)
        fraction_mul(result, result, &base, 1, over);
    fraction_clear(&base, over);
}

bool fraction_get_number(fmpq_t value, const symbolic_fraction *f, const symbols *over)
{
    if (!fmpz_mpoly_is_fmpz(&f->above, over->variables) ||
        !fmpz_mpoly_is_fmpz(&f->below, over->variables))
        return false;
    fmpz_mpoly_get_fmpz(fmpq_numref(value), &f->above, over->variables);
    fmpz_mpoly_get_fmpz(fmpq_denref(value), &f->below, over->variables);
    return true;
}

static bool is_same_atom(const atom *one, const atom *other, const symbols *over)
{
    return one->node->op == other->node->op && one->node->body == other->node->body &&
           fraction_equal(&one->a, &other->a, over) && fraction_equal(&one->b, &other->b, over);
}

static bool fraction_varies(const symbolic_fraction *f, const symbols *over)
{
    for (slong i = VARIED_VARIABLE; i < over->count; i++)
        if ((i == VARIED_VARIABLE || over->atoms[i].varies) &&
            (fmpz_mpoly_degree_si(&f->above, i, over->variables) > 0 ||
             fmpz_mpoly_degree_si(&f->below, i, over->variables) > 0))
            return true;
    return false;
}

void fraction_set_atom(symbolic_fraction *result, const atom *model, symbols *over)
{
    slong variable = FIRST_ATOM;
    while (variable < over->count && !is_same_atom(over->atoms + variable, model, over))
        variable++;
    if (variable == MOST_VARIABLES) {
        over->has_failed = true;
        return;
    }
    if (variable == over->count) {
        atom *added = over->atoms + over->count++;
        *added = *model;
        fraction_init(&added->a, over);
        fraction_init(&added->b, over);
        fraction_set(&added->a, &model->a, over);
        fraction_set(&added->b, &model->b, over);
        added->varies = fraction_varies(&model->a, over) || fraction_varies(&model->b, over) ||
                        (model->node->body != NULL && model->node->body->varied != NULL);
    }
    fraction_set_variable(result, variable, over);
}

static void enclose_polynomial(arb_t value, const fmpz_mpoly_t polynomial, arb_srcptr values,
                               const symbols *over, slong precision)
{
    arb_t term, power;
    arb_init(term);
    arb_init(power);
    arb_zero(value);
    for (slong i = 0; i < polynomial->length; i++) {
        ulong powers[MOST_VARIABLES];
        fmpz_mpoly_get_term_exp_ui(powers, polynomial, i, over->variables);
        arb_set_fmpz(term, polynomial->coeffs + i);
        for (slong variable = VARIED_VARIABLE; variable < over->count; variable++) {
            arb_pow_ui(power, values + variable, powers[variable], precision);
            arb_mul(term, term, power, precision);
        }
        arb_add(value, value, term, precision);
    }
    arb_clear(power);
    arb_clear(term);
}

void fraction_enclose(arb_t value, const symbolic_fraction *f, arb_srcptr values,
                      const symbols *over, slong precision)
{
    arb_t below;
    arb_init(below);
    enclose_polynomial(value, &f->above, values, over, precision);
    enclose_polynomial(below, &f->below, values, over, precision);
    arb_div(value, value, below, precision);
    arb_clear(below);
}

bool symbols_enclose(arb_ptr values, const symbols *over, const arb_t varied, slong precision)
{
    arb_set(values + VARIED_VARIABLE, varied);
    arb_t a, b;
    arb_init(a);
    arb_init(b);
    bool done = true;
    for (slong i = FIRST_ATOM; i < over->count && done; i++) {
        const atom *each = over->atoms + i;
        fraction_enclose(a, &each->a, values, over, precision);
        fraction_enclose(b, &each->b, values, over, precision);
        done = ball_apply_to_constants(values + i, each->node, a, b, varied, precision);
    }
    arb_clear(b);
    arb_clear(a);
    return done;
}
