#include "formula/ring.h"

#include "core/limits.h"

/* What x stands for. */
typedef struct {
    const series *value;
    slong valuation;
} binding;

bool series_fits_in_memory(slong length, slong precision)
{
    /* Measured: a few series of balls, and the integers that one multiplication packs them into. */
    return memory_allows((double)length * (400 + 5 * (double)precision));
}

static bool evaluate_formula(const ring *over, series *result, const expr *formula, binding x,
                             slong length)
{
    program code;
    program_init(&code, formula);
    const bool done = series_evaluate(over, result, &code, x.value, x.valuation, length);
    program_clear(&code);
    return done;
}

static void set_number(const ring *over, series *result, const fmpq_t number)
{
    fmpq_poly_t constant;
    fmpq_poly_init(constant);
    fmpq_poly_set_fmpq(constant, number);
    over->operations->set_rational(over, result, constant);
    fmpq_poly_clear(constant);
}

static bool integer_power(const ring *over, series *result, const series *base, slong exponent,
                          slong length)
{
    const ring_operations *ops = over->operations;
    ops->slice(over, result, base, 0, length);
    for (slong bit = (slong)FLINT_BIT_COUNT((ulong)exponent) - 2; bit >= 0; bit--) {
        if (!ops->mul(over, result, result, result, length))
            return false;
        if (((exponent >> bit) & 1) != 0 && !ops->mul(over, result, result, base, length))
            return false;
    }
    return true;
}

/* a / X^k, where X = x^v * unit and a is divisible by X^k. */
static bool divide_by_power(const ring *over, series *result, const series *a, binding x, slong k,
                            slong length)
{
    const ring_operations *ops = over->operations;
    series unit, power;
    ops->init(over, &unit);
    ops->init(over, &power);
    ops->slice(over, &unit, x.value, x.valuation, length);
    ops->slice(over, result, a, k * x.valuation, length);
    const bool done = integer_power(over, &power, &unit, k, length) &&
                      ops->div(over, result, result, &power, length);
    ops->clear(over, &power);
    ops->clear(over, &unit);
    return done;
}

/* F(U) = F(U(0)) + the integral of f(U) U'. */
static bool integrate(const ring *over, series *result, const expr *node, const series *limit,
                      binding x, slong length)
{
    const ring_operations *ops = over->operations;
    const binding inner = {limit, node->count * x.valuation};
    if (inner.valuation == 0 && !ops->apply(over, result, node, limit, limit, 1))
        return false;
    if (length == 1)
        return true;
    series integrand, speed;
    ops->init(over, &integrand);
    ops->init(over, &speed);
    ops->derivative(over, &speed, limit);
    const bool done = evaluate_formula(over, &integrand, node->body, inner, length - 1) &&
                      ops->mul(over, &integrand, &integrand, &speed, length - 1);
    ops->integral(over, &integrand, &integrand);
    ops->add(over, result, result, &integrand, length);
    ops->clear(over, &speed);
    ops->clear(over, &integrand);
    return done;
}

/* The first valuation + 1 terms of the y with F(y) = g. Where y(0) = 0, regular form has
 * F(0) = 0 and F'(0) != 0, so they are those of g / F'(0). */
static bool start_inverse(const ring *over, series *y, const expr *node, binding x, slong length)
{
    if (node->count == 0)
        return evaluate_formula(over, y, node->b, x, 1);
    const ring_operations *ops = over->operations;
    series slope;
    ops->init(over, &slope);
    const bool done = series_expand(over, &slope, node->slope, 1) &&
                      evaluate_formula(over, y, node->a, x, length) &&
                      ops->div(over, y, y, &slope, length);
    ops->clear(over, &slope);
    return done;
}

/* If y is right modulo x^m, then y - (F(y) - g) / F'(y) is right modulo x^2m. That is an identity,
 * so it holds for balls too. The step's first m terms are zero, and are dropped as such. */
static bool invert(const ring *over, series *y, const expr *node, binding x, slong length)
{
    const slong valuation = node->count * x.valuation;
    if (length <= valuation + 1)
        return start_inverse(over, y, node, x, length);

    /* Each step magnifies the error before it. The earlier steps are short, so guard bits there
     * cost little. */
    ring guarded = *over;
    guarded.precision += FLINT_MAX(over->precision / 16, 12);
    const slong known = FLINT_MAX((length + 1) / 2, valuation + 1);
    if (!invert(&guarded, y, node, x, known))
        return false;

    const ring_operations *ops = over->operations;
    const binding at_y = {y, valuation};
    series miss, other;
    ops->init(over, &miss);
    ops->init(over, &other);
    bool done = evaluate_formula(over, &miss, node->body, at_y, length) &&
                evaluate_formula(over, &other, node->a, x, length);
    ops->sub(over, &miss, &miss, &other, length);
    ops->slice(over, &miss, &miss, known, length - known);
    done = done && evaluate_formula(over, &other, node->slope, at_y, length - known) &&
           ops->div(over, &miss, &miss, &other, length - known);
    ops->slice(over, &miss, &miss, -known, length);
    ops->sub(over, y, y, &miss, length);
    ops->clear(over, &other);
    ops->clear(over, &miss);
    return done;
}

static bool evaluate_step(const ring *over, series *result, const expr *node, const series *a,
                          const series *b, binding x, slong length)
{
    const ring_operations *ops = over->operations;
    switch (node->op) {
    case OP_NUMBER:
        set_number(over, result, node->number);
        return true;
    case OP_X:
        ops->slice(over, result, x.value, 0, length);
        return true;
    case OP_ADD:
        ops->add(over, result, a, b, length);
        return true;
    case OP_SUB:
        ops->sub(over, result, a, b, length);
        return true;
    case OP_MUL:
        return ops->mul(over, result, a, b, length);
    case OP_DIV:
        return ops->div(over, result, a, b, length);
    case OP_INTEGER_POWER:
        return integer_power(over, result, a, node->count, length);
    case OP_SHIFT:
        return divide_by_power(over, result, a, x, node->count, length);
    case OP_INTEGRAL:
        return integrate(over, result, node, a, x, length);
    case OP_INVERSE:
        /* An inverse is known only by its expansion at 0. */
        return x.valuation > 0 && invert(over, result, node, x, length);
    default:
        return ops->apply(over, result, node, a, b, length);
    }
}

typedef struct {
    slong length;   /* 0 for a step that is not needed */
    slong last_use; /* the step after which its value is released */
    double bytes;   /* that its value holds now, unless it is a constant */
} demand;

/* How many terms each step must supply. Dividing by x^k uses up k of them. An inverse evaluates its
 * own operands. An integral's limit must keep its leading term, to stand for a variable. */
static void plan_demands(demand *demands, const program *code, slong valuation, slong length)
{
    demands[code->count - 1] = (demand){length, code->count, 0};
    for (slong i = code->count - 1; i >= 0; i--) {
        const step *at = &code->steps[i];
        if (!at->node->has_x)
            demands[i].length = FLINT_MIN(demands[i].length, 1);
        if (demands[i].length == 0 || at->node->op == OP_INVERSE)
            continue;
        const bool looks_ahead = at->node->op == OP_SHIFT || at->node->op == OP_INTEGRAL;
        const slong wanted = demands[i].length + (looks_ahead ? at->node->count * valuation : 0);
        const slong operands[] = {at->a, at->b};
        for (size_t k = 0; k < COUNT_OF(operands); k++) {
            demand *operand = &demands[operands[k]];
            if (operands[k] != i)
                *operand = (demand){FLINT_MAX(operand->length, wanted),
                                    FLINT_MAX(operand->last_use, i), 0};
        }
    }
}

/* The caller has allowed for `length` terms, but dividing by powers of x can need far more. */
static bool demands_fit(const ring *over, const demand *demands, slong count, slong length)
{
    slong most = 0;
    for (slong i = 0; i < count; i++)
        most = FLINT_MAX(most, demands[i].length);
    return most <= length + 1024 ||
           (most <= 2 * (slong)MAX_ORDER && series_fits_in_memory(most, over->precision));
}

/* Returns the bytes that were counted for it. */
static double release(const ring *over, series *value, demand *planned)
{
    const double bytes = planned->bytes;
    planned->bytes = 0;
    over->operations->clear(over, value);
    over->operations->init(over, value);
    return bytes;
}

bool series_evaluate(const ring *over, series *result, const program *code, const series *x,
                     slong valuation, slong length)
{
    if (valuation > MAX_ORDER)
        return false;
    const ring_operations *ops = over->operations;
    demand *demands = flint_calloc((size_t)code->count, sizeof(demand));
    series *values = flint_malloc((size_t)code->count * sizeof(series));
    plan_demands(demands, code, valuation, length);
    for (slong i = 0; i < code->count; i++)
        ops->init(over, &values[i]);

    bool done = demands_fit(over, demands, code->count, length);
    double held = 0; /* a formula can be written to keep thousands of series alive at once */
    for (slong i = 0; i < code->count && done; i++) {
        const step *at = &code->steps[i];
        if (demands[i].length == 0)
            continue;
        done = evaluate_step(over, &values[i], at->node, &values[at->a], &values[at->b],
                             (binding){x, valuation}, demands[i].length);
        held += demands[i].bytes = demands[i].length > 1 ? ops->bytes(over, &values[i]) : 0;
        if (demands[at->a].last_use == i)
            held -= release(over, &values[at->a], &demands[at->a]);
        if (demands[at->b].last_use == i)
            held -= release(over, &values[at->b], &demands[at->b]);
        done = done && memory_allows(2 * held) && !expr_is_overdue(at->node);
        if (done && over->task != NULL)
            done = context_progress(expr_graph_context(at->node->graph), over->task,
                                    over->fraction) == LAC_OK;
    }

    const series replaced = *result;
    *result = values[code->count - 1];
    values[code->count - 1] = replaced;
    for (slong i = 0; i < code->count; i++)
        ops->clear(over, &values[i]);
    flint_free(values);
    flint_free(demands);
    return done;
}

bool series_expand(const ring *over, series *result, const expr *formula, slong length)
{
    fmpq_poly_t identity;
    fmpq_poly_init(identity);
    fmpq_poly_set_coeff_si(identity, 1, 1);
    series x;
    over->operations->init(over, &x);
    over->operations->set_rational(over, &x, identity);
    const bool done = evaluate_formula(over, result, formula, (binding){&x, 1}, length);
    over->operations->clear(over, &x);
    fmpq_poly_clear(identity);
    return done;
}
