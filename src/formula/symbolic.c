#include "formula/symbolic.h"
#include "formula/ball.h"

enum {
    LARGEST_SPLIT = 64 /* k, in exp(ka) = exp(a)^k and a^(k/m) = (a^(1/m))^k */
};

static void symbolic_init(const ring *over, series *s)
{
    fraction_init(&s->symbolic, over->atoms);
}

static void symbolic_clear(const ring *over, series *s)
{
    fraction_clear(&s->symbolic, over->atoms);
}

/* The symbols bound the size themselves. */
static double symbolic_bytes(const ring *over, const series *s)
{
    (void)over;
    (void)s;
    return 0;
}

static void symbolic_set_rational(const ring *over, series *result, const fmpq_poly_t polynomial)
{
    fraction_set_polynomial(&result->symbolic, polynomial, over->atoms);
}

static void symbolic_slice(const ring *over, series *result, const series *s, slong drop,
                           slong length)
{
    fraction_slice(&result->symbolic, &s->symbolic, drop, length, over->atoms);
}

static void symbolic_add(const ring *over, series *result, const series *a, const series *b,
                         slong length)
{
    fraction_add(&result->symbolic, &a->symbolic, &b->symbolic, 1, over->atoms);
    symbolic_slice(over, result, result, 0, length);
}

static void symbolic_sub(const ring *over, series *result, const series *a, const series *b,
                         slong length)
{
    fraction_add(&result->symbolic, &a->symbolic, &b->symbolic, -1, over->atoms);
    symbolic_slice(over, result, result, 0, length);
}

static void symbolic_derivative(const ring *over, series *result, const series *s)
{
    fraction_derivative(&result->symbolic, &s->symbolic, over->atoms);
}

static void symbolic_integral(const ring *over, series *result, const series *s)
{
    fraction_integral(&result->symbolic, &s->symbolic, over->atoms);
}

static bool symbolic_mul(const ring *over, series *result, const series *a, const series *b,
                         slong length)
{
    fraction_mul(&result->symbolic, &a->symbolic, &b->symbolic, length, over->atoms);
    return !over->atoms->has_failed;
}

static void add_integer(symbolic_fraction *f, slong integer, symbols *over)
{
    symbolic_fraction term;
    fraction_init(&term, over);
    fraction_set_si(&term, integer, 1, over);
    fraction_add(f, f, &term, 1, over);
    fraction_clear(&term, over);
}

/* Newton's step: if g = 1/b modulo x^m, then g - g (gb - 1) = 1/b modulo x^2m. */
static void divide(symbolic_fraction *result, const symbolic_fraction *a,
                   const symbolic_fraction *b, slong length, symbols *over)
{
    symbolic_fraction g, miss;
    fraction_init(&g, over);
    fraction_init(&miss, over);
    fraction_slice(&g, b, 0, 1, over);
    fraction_pow_si(&g, &g, -1, over);
    for (slong known = 1;
         known < length && fmpz_mpoly_degree_si(&b->above, X_VARIABLE, over->variables) > 0;) {
        known = FLINT_MIN(2 * known, length);
        fraction_slice(&miss, b, 0, known, over);
        fraction_mul(&miss, &miss, &g, known, over);
        add_integer(&miss, -1, over);
        fraction_mul(&miss, &miss, &g, known, over);
        fraction_add(&g, &g, &miss, -1, over);
    }
    fraction_mul(result, a, &g, length, over);
    fraction_clear(&miss, over);
    fraction_clear(&g, over);
}

static bool symbolic_div(const ring *over, series *result, const series *a, const series *b,
                         slong length)
{
    divide(&result->symbolic, &a->symbolic, &b->symbolic, length, over->atoms);
    return !over->atoms->has_failed;
}

/* One function of a series a = a0 + u, while it is expanded. Both parts are in `at`, as its a and
 * this u. */
typedef struct {
    symbols *over;
    atom at;
    symbolic_fraction u;
    slong length;
} application;

/* The sum of r_1 ... r_k v^k over k >= 0, by Horner's rule. The ratios r_k are those of exp(v), of
 * (1 + v)^b, and with v = -u^2 of cos(u) and sin(u)/u. */
static void sum_series(symbolic_fraction *result, const application *work, expr_op op,
                       const symbolic_fraction *v)
{
    symbols *over = work->over;
    symbolic_fraction ratio;
    fraction_init(&ratio, over);
    fraction_set_si(result, 1, 1, over);
    for (slong k = work->length - 1; k >= 1 && !over->has_failed; k--) {
        fraction_set_si(&ratio, 1,
                        (ulong)(op == OP_COS   ? 2 * k * (2 * k - 1)
                                : op == OP_SIN ? 2 * k * (2 * k + 1)
                                               : k),
                        over);
        fraction_mul(&ratio, &ratio, v, work->length - k + 1, over);
        fraction_mul(result, result, &ratio, work->length - k + 1, over);
        if (op == OP_POWER) {
            fraction_set(&ratio, &work->at.b, over);
            add_integer(&ratio, 1 - k, over);
            fraction_mul(result, result, &ratio, work->length, over);
        }
        add_integer(result, 1, over);
    }
    fraction_clear(&ratio, over);
}

/* Takes the integer factor out of a fraction's numerator, if it is small, and returns it. */
static slong split_off_factor(symbolic_fraction *f, const symbols *over)
{
    fmpz_t content;
    fmpz_init(content);
    _fmpz_vec_content(content, f->above.coeffs, f->above.length);
    const slong size = fmpz_cmp_si(content, LARGEST_SPLIT) <= 0 ? fmpz_get_si(content) : 1;
    const slong factor = size * fmpz_sgn(f->above.coeffs);
    fmpz_mpoly_scalar_divexact_si(&f->above, &f->above, factor, over->variables);
    fmpz_clear(content);
    return factor;
}

static void constant_power(symbolic_fraction *result, application *work)
{
    symbols *over = work->over;
    fmpq_t base, exponent;
    fmpq_init(base);
    fmpq_init(exponent);
    const bool has_base = fraction_get_number(base, &work->at.a, over);
    const bool has_exponent = fraction_get_number(exponent, &work->at.b, over);
    if (fraction_is_zero(&work->at.b) || (has_base && fmpq_is_one(base))) {
        fraction_set_si(result, 1, 1, over);
    } else if (has_base && has_exponent && fmpq_sgn(base) > 0 &&
               rational_power(base, base, exponent)) {
        fmpz_mpoly_set_fmpz(&result->above, fmpq_numref(base), over->variables);
        fmpz_mpoly_set_fmpz(&result->below, fmpq_denref(base), over->variables);
    } else {
        const slong factor = split_off_factor(&work->at.b, over);
        if (has_exponent && fmpz_equal_si(fmpq_numref(exponent), factor) &&
            fmpz_cmp_si(fmpq_denref(exponent), LARGEST_SPLIT) <= 0)
            work->at.root = fmpz_get_si(fmpq_denref(exponent));
        fraction_set_atom(result, &work->at, over);
        fraction_pow_si(result, result, factor, over);
    }
    fmpq_clear(exponent);
    fmpq_clear(base);
}

/* The function at a0. This may spoil work->at. */
static void constant_term(symbolic_fraction *result, application *work)
{
    symbols *over = work->over;
    const expr_op op = work->at.node->op;
    const bool is_at_zero = fraction_is_zero(&work->at.a);
    if (op == OP_POWER) {
        constant_power(result, work);
    } else if (op == OP_LOG
                   ? fmpz_mpoly_equal(&work->at.a.above, &work->at.a.below, over->variables)
                   : is_at_zero && op != OP_PI && op != OP_ROOT) {
        fraction_set_si(result, op == OP_EXP || op == OP_COS, 1, over);
    } else {
        const slong factor = op == OP_EXP ? split_off_factor(&work->at.a, over) : 1;
        fraction_set_atom(result, &work->at, over);
        fraction_pow_si(result, result, factor, over);
    }
}

/* sin(a0 + u) = sin a0 cos u + cos a0 sin u, and cos(a0 + u) = cos a0 cos u - sin a0 sin u. */
static void sine_or_cosine(symbolic_fraction *result, application *work)
{
    symbols *over = work->over;
    const expr *node = work->at.node;
    symbolic_fraction v, odd;
    fraction_init(&v, over);
    fraction_init(&odd, over);
    fraction_mul(&odd, &work->u, &work->u, work->length, over);
    fraction_add(&v, &v, &odd, -1, over);
    sum_series(result, work, OP_COS, &v);
    sum_series(&odd, work, OP_SIN, &v);
    fraction_mul(&odd, &odd, &work->u, work->length, over);
    constant_term(&v, work);
    fraction_mul(result, result, &v, work->length, over);
    work->at.node =
        expr_function(node->op == OP_SIN ? OP_COS : OP_SIN, expr_leaf(node->graph, OP_X));
    over->has_failed = over->has_failed || work->at.node == NULL;
    if (!over->has_failed && !fraction_is_zero(&odd))
        constant_term(&v, work);
    fraction_mul(&odd, &odd, &v, work->length, over);
    fraction_add(result, result, &odd, node->op == OP_SIN ? 1 : -1, over);
    fraction_clear(&odd, over);
    fraction_clear(&v, over);
}

static void expand_function(symbolic_fraction *result, application *work,
                            const symbolic_fraction *a)
{
    symbols *over = work->over;
    const expr_op op = work->at.node->op;
    symbolic_fraction rest;
    fraction_init(&rest, over);
    if (op == OP_POWER || op == OP_LOG)
        fraction_guard(&work->at.a, over);
    if (op == OP_POWER && work->length > 1)
        divide(&work->u, &work->u, &work->at.a, work->length, over);
    if (op == OP_POWER || op == OP_EXP) {
        sum_series(&rest, work, op, &work->u);
        constant_term(result, work);
        fraction_mul(result, result, &rest, work->length, over);
    } else {
        if (work->length > 1) {
            /* The derivative of log a is a'/a, and that of atan a is a'/(1 + a^2). */
            fraction_mul(&rest, a, a, work->length, over);
            add_integer(&rest, 1, over);
            fraction_derivative(&work->u, a, over);
            divide(&rest, &work->u, op == OP_LOG ? a : &rest, work->length - 1, over);
            fraction_integral(&rest, &rest, over);
        }
        constant_term(result, work);
        fraction_add(result, result, &rest, 1, over);
    }
    fraction_clear(&rest, over);
}

static void compose_polynomial(symbolic_fraction *result, const fmpq_poly_t outer,
                               const symbolic_fraction *inner, slong length, symbols *over)
{
    symbolic_fraction term;
    fraction_init(&term, over);
    fmpz_mpoly_set_fmpz(&term.below, outer->den, over->variables);
    for (slong i = outer->length - 1; i >= 0 && !over->has_failed; i--) {
        fraction_mul(result, result, inner, length, over);
        fmpz_mpoly_set_fmpz(&term.above, outer->coeffs + i, over->variables);
        fraction_add(result, result, &term, 1, over);
    }
    fraction_clear(&term, over);
}

static bool symbolic_apply(const ring *over, series *result, const expr *node, const series *a,
                           const series *b, slong length)
{
    symbols *atoms = over->atoms;
    application work = {atoms, {.node = node}, .length = length};
    fraction_init(&work.at.a, atoms);
    fraction_init(&work.at.b, atoms);
    fraction_init(&work.u, atoms);
    fraction_slice(&work.at.a, &a->symbolic, 0, 1, atoms);
    fraction_add(&work.u, &a->symbolic, &work.at.a, -1, atoms);
    if (node->b != NULL)
        fraction_slice(&work.at.b, &b->symbolic, 0, 1, atoms);
    switch (node->op) {
    case OP_VARIED:
        fraction_set_variable(&result->symbolic, VARIED_VARIABLE, atoms);
        break;
    case OP_POLYNOMIAL:
        compose_polynomial(&result->symbolic, node->polynomial, &a->symbolic, length, atoms);
        break;
    case OP_SIN:
    case OP_COS:
        sine_or_cosine(&result->symbolic, &work);
        break;
    case OP_POWER:
    case OP_EXP:
    case OP_LOG:
    case OP_ATAN:
        expand_function(&result->symbolic, &work, &a->symbolic);
        break;
    case OP_PI:
    case OP_LAMBERTW:
    case OP_INTEGRAL:
    case OP_ROOT:
        constant_term(&result->symbolic, &work);
        break;
    default:
        atoms->has_failed = true;
    }
    fraction_clear(&work.u, atoms);
    fraction_clear(&work.at.b, atoms);
    fraction_clear(&work.at.a, atoms);
    return !atoms->has_failed;
}

static const ring_operations SYMBOLIC_OPERATIONS = {
    .init = symbolic_init,
    .clear = symbolic_clear,
    .bytes = symbolic_bytes,
    .set_rational = symbolic_set_rational,
    .slice = symbolic_slice,
    .add = symbolic_add,
    .sub = symbolic_sub,
    .derivative = symbolic_derivative,
    .integral = symbolic_integral,
    .mul = symbolic_mul,
    .div = symbolic_div,
    .apply = symbolic_apply,
};

bool symbolic_series_init(symbolic_series *s, const expr *formula, slong length, double most_bits)
{
    symbols_init(&s->over, most_bits);
    const ring over = {.operations = &SYMBOLIC_OPERATIONS, .atoms = &s->over};
    series result;
    symbolic_init(&over, &result);
    const bool done = series_expand(&over, &result, formula, length);
    s->terms = result.symbolic;
    return done && !s->over.has_failed;
}

void symbolic_series_clear(symbolic_series *s)
{
    fraction_clear(&s->terms, &s->over);
    symbols_clear(&s->over);
}

bool constant_cancels(const expr *constant)
{
    symbolic_series s;
    const bool cancels =
        symbolic_series_init(&s, constant, 1, MODEST_SYMBOLIC_BITS) && fraction_is_zero(&s.terms);
    symbolic_series_clear(&s);
    return cancels;
}

bool symbolic_series_agrees(symbolic_series *s, const expr *formula, slong length,
                            const fmpq_t varied)
{
    arb_ptr values = _arb_vec_init(MOST_VARIABLES);
    arb_t at, ball, value;
    series balls;
    symbolic_fraction term;
    arb_init(at);
    arb_init(ball);
    arb_init(value);
    arb_poly_init(&balls.ball);
    fraction_init(&term, &s->over);
    ring over = ball_ring((slong)2 * DEFAULT_PRECISION + (slong)fmpq_height_bits(varied));
    arb_set_fmpq(at, varied, over.precision);
    over.parameter = at;
    bool agree = symbols_enclose(values, &s->over, at, over.precision) &&
                 series_expand(&over, &balls, formula, length);
    for (slong i = 0; i < length && agree; i++) {
        fraction_slice(&term, &s->terms, i, 1, &s->over);
        fraction_enclose(value, &term, values, &s->over, over.precision);
        arb_poly_get_coeff_arb(ball, &balls.ball, i);
        agree = arb_overlaps(value, ball);
        if (!agree && !s->over.has_failed)
            context_distrust(expr_graph_context(formula->graph),
                             "a coefficient, as a ball and in symbols");
    }
    fraction_clear(&term, &s->over);
    arb_poly_clear(&balls.ball);
    arb_clear(value);
    arb_clear(ball);
    arb_clear(at);
    _arb_vec_clear(values, MOST_VARIABLES);
    return agree;
}
