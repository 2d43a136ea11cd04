#include "formula/fraction_sign.h"

enum {
    MOST_SPLITS = 1000,
    MOST_BLIND_SPLITS = 24, /* with no critical polynomial */
    LONGEST_CRITICAL = 2048,
    MOST_SAMPLE_PRECISION = 1 << 13
};

typedef struct {
    const symbols *over;
    const symbolic_fraction *f;
    int sign;
    bool is_strict;
    fmpz_poly_t critical; /* squarefree, and zero wherever f is; or 0, if none was found */
    slong splits_left;
    fmpq *witness;
} sign_search;

void point_between(fmpq_t middle, const fmpq_t low, const fmpq *high)
{
    if (high != NULL) {
        fmpq_add(middle, low, high);
        fmpq_div_2exp(middle, middle, 1);
    } else {
        fmpq_abs(middle, low);
        fmpq_add(middle, middle, low);
        fmpq_add_si(middle, middle, 1);
    }
}

/* Divides out what cannot change the sign: a constant factor, and powers of positive atoms. */
static bool drop_factors(fmpz_mpoly_t p, const symbols *over)
{
    slong varying[MOST_VARIABLES] = {VARIED_VARIABLE};
    slong count = 1;
    fmpz_mpoly_t factor;
    fmpz_mpoly_init(factor, over->variables);
    for (slong i = FIRST_ATOM; i < over->count; i++) {
        const atom *each = over->atoms + i;
        if (each->varies)
            varying[count++] = i;
        fmpz_mpoly_t quotient;
        fmpz_mpoly_init(quotient, over->variables);
        fmpz_mpoly_gen(factor, i, over->variables);
        while ((each->node->op == OP_POWER || each->node->op == OP_EXP) &&
               fmpz_mpoly_divides(quotient, p, factor, over->variables))
            fmpz_mpoly_swap(p, quotient, over->variables);
        fmpz_mpoly_clear(quotient, over->variables);
    }
    const bool done = fmpz_mpoly_content_vars(factor, p, varying, count, over->variables) &&
                      fmpz_mpoly_divides(p, p, factor, over->variables);
    fmpz_mpoly_clear(factor, over->variables);
    return done;
}

/* If p(w) = 0 and b w^m = a, their resultant in w is zero. */
static bool eliminate(fmpz_mpoly_t p, slong variable, const symbols *over)
{
    const atom *radical = over->atoms + variable;
    if (fmpz_mpoly_degree_si(p, variable, over->variables) <= 0)
        return true;
    if (radical->root == 0 || radical->root * p->length > LONGEST_CRITICAL)
        return false;
    fmpz_mpoly_t relation;
    fmpz_mpoly_init(relation, over->variables);
    fmpz_mpoly_gen(relation, variable, over->variables);
    fmpz_mpoly_pow_ui(relation, relation, (ulong)radical->root, over->variables);
    fmpz_mpoly_mul(relation, relation, &radical->a.below, over->variables);
    fmpz_mpoly_sub(relation, relation, &radical->a.above, over->variables);
    const bool done = fmpz_mpoly_resultant(p, p, relation, variable, over->variables);
    fmpz_mpoly_clear(relation, over->variables);
    return done && p->length > 0;
}

static void find_critical_polynomial(sign_search *work)
{
    const symbols *over = work->over;
    fmpz_mpoly_t p;
    fmpz_poly_t repeated;
    fmpz_mpoly_init(p, over->variables);
    fmpz_poly_init(repeated);
    fmpz_mpoly_set(p, &work->f->above, over->variables);
    bool found = p->length > 0 && drop_factors(p, over);
    for (slong variable = over->count - 1; variable >= FIRST_ATOM && found; variable--)
        found = eliminate(p, variable, over);
    if (found && fmpz_mpoly_degree_si(p, VARIED_VARIABLE, over->variables) < LONGEST_CRITICAL) {
        for (slong i = 0; i < p->length; i++)
            fmpz_poly_set_coeff_fmpz(
                work->critical,
                fmpz_mpoly_get_term_var_exp_si(p, i, VARIED_VARIABLE, over->variables),
                p->coeffs + i);
        fmpz_poly_derivative(repeated, work->critical);
        fmpz_poly_gcd(repeated, repeated, work->critical);
        fmpz_poly_div(work->critical, work->critical, repeated);
    }
    fmpz_poly_clear(repeated);
    fmpz_mpoly_clear(p, over->variables);
}

/* Descartes's rule: at least the number of zeros strictly between, and that number if 0 or 1. */
static slong most_zeros(const fmpz_poly_t polynomial, const fmpq_t low, const fmpq *high)
{
    fmpq_poly_t moved, line;
    fmpq_t slope;
    fmpq_poly_init(moved);
    fmpq_poly_init(line);
    fmpq_init(slope);
    fmpq_one(slope);
    if (high != NULL)
        fmpq_sub(slope, high, low);
    fmpq_poly_set_fmpq(line, low);
    fmpq_poly_set_coeff_fmpq(line, 1, slope);
    fmpq_poly_set_fmpz_poly(moved, polynomial);
    fmpq_poly_compose(moved, moved, line);
    if (high != NULL) {
        _fmpz_poly_reverse(moved->coeffs, moved->coeffs, moved->length, moved->length);
        _fmpz_poly_taylor_shift(moved->coeffs, (const fmpz[]){1}, moved->length);
    }
    slong changes = 0;
    for (slong i = 0, last = 0; i < moved->length; i++) {
        const int sign = fmpz_sgn(moved->coeffs + i);
        changes += sign * last < 0;
        last = sign != 0 ? sign : last;
    }
    fmpq_clear(slope);
    fmpq_poly_clear(line);
    fmpq_poly_clear(moved);
    return changes;
}

/* The sign that f has on all of [low, high], or 0 if balls do not show one. */
static int sign_on(const sign_search *work, const fmpq_t low, const fmpq_t high)
{
    const slong least = DEFAULT_PRECISION + (slong)fmpq_height_bits(low);
    arb_ptr values = _arb_vec_init(MOST_VARIABLES);
    arb_t value, at;
    arb_init(value);
    arb_init(at);
    int sign = 0;
    FOR_RISING_PRECISION (precision, least,
                          least + (fmpq_equal(low, high) ? MOST_SAMPLE_PRECISION : 0)) {
        arb_set_fmpq(at, low, precision);
        arb_set_fmpq(value, high, precision);
        arb_union(at, at, value, precision);
        if (!symbols_enclose(values, work->over, at, precision))
            continue;
        fraction_enclose(value, work->f, values, work->over, precision);
        sign = arb_sgn_nonzero(value);
        if (sign != 0)
            break;
    }
    arb_clear(at);
    arb_clear(value);
    _arb_vec_clear(values, MOST_VARIABLES);
    return sign;
}

/* f is zero only where its numerator is, which a ball can follow to a pole at an end. */
static bool numerator_avoids_zero(const sign_search *work, const fmpq_t low, const fmpq *high)
{
    symbolic_fraction numerator;
    fraction_init(&numerator, work->over);
    fmpz_mpoly_set(&numerator.above, &work->f->above, work->over->variables);
    fmpz_mpoly_one(&numerator.below, work->over->variables);
    const bool avoids =
        high != NULL && sign_on(&(sign_search){work->over, .f = &numerator}, low, high) != 0;
    fraction_clear(&numerator, work->over);
    return avoids;
}

static lac_status sample(const sign_search *work, const fmpq_t at)
{
    const int sign = sign_on(work, at, at);
    if (sign == -work->sign && work->witness != NULL)
        fmpq_set(work->witness, at);
    return sign == work->sign ? LAC_OK : sign == 0 ? LAC_UNDECIDED : LAC_REFUTED;
}

/* For the open interval. `good_ends` has a bit for each end at which f is known to have the sign.
 * A point that is skipped, where the sign need not be strict, follows by continuity. */
static lac_status cover(sign_search *work, const fmpq_t low, const fmpq *high, unsigned good_ends)
{
    const slong zeros = work->critical->length > 0 ? most_zeros(work->critical, low, high)
                        : numerator_avoids_zero(work, low, high) ? 0
                                                                 : 2;
    fmpq_t middle;
    fmpq_init(middle);
    point_between(middle, low, high);
    lac_status status = sample(work, middle);
    const unsigned is_good = status == LAC_OK;
    /* With one zero between two good ends, each side of it has the sign of its end. */
    const bool is_settled = zeros == 0 || status == LAC_REFUTED || (work->is_strict && !is_good) ||
                            (is_good && zeros == 1 && good_ends == 3 && !work->is_strict) ||
                            (is_good && high != NULL && sign_on(work, low, high) == work->sign);
    if (!is_settled) {
        status = work->splits_left-- > 0 ? cover(work, low, middle, (good_ends & 1) | is_good << 1)
                                         : LAC_UNDECIDED;
        if (status == LAC_OK)
            status = cover(work, middle, high, (good_ends & 2) | is_good);
    }
    fmpq_clear(middle);
    return status;
}

lac_status fraction_sign(fmpq *witness, const symbolic_fraction *f, sign_goal goal,
                         const symbols *over, const expr *varied)
{
    sign_search work = {over, f,
                        goal == NONNEGATIVE_THROUGHOUT || goal == POSITIVE_THROUGHOUT ? 1 : -1,
                        goal >= POSITIVE_THROUGHOUT, .witness = witness};
    if (fraction_is_zero(f))
        return work.is_strict ? LAC_UNDECIDED : LAC_OK;
    fmpz_poly_init(work.critical);
    find_critical_polynomial(&work);
    work.splits_left = work.critical->length > 0 ? MOST_SPLITS : MOST_BLIND_SPLITS;
    const lac_status status = cover(&work, varied->a->number, varied_high(varied), 0);
    fmpz_poly_clear(work.critical);
    return status;
}

/* Each guard is made from atoms and fractions whose own guards come before it. A root or an
 * integral that varies has conditions of its own, which nothing here follows. */
bool guards_hold(const symbols *over, const expr *varied)
{
    for (slong i = FIRST_ATOM; i < over->count; i++) {
        const expr *node = over->atoms[i].node;
        if ((node->body != NULL || node->op == OP_LAMBERTW) && over->atoms[i].varies)
            return false;
    }
    for (slong i = 0; i < over->guard_count; i++)
        if (fraction_sign(NULL, over->guards + i, POSITIVE_THROUGHOUT, over, varied) != LAC_OK &&
            fraction_sign(NULL, over->guards + i, NEGATIVE_THROUGHOUT, over, varied) != LAC_OK)
            return false;
    return true;
}
