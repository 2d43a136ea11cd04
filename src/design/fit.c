#include "design/fit.h"

#include <math.h>

#include "design/lp.h"

enum {
    POINTS = 48,
    MOST_SECANTS = 24,
    FIRST_GUESS = 4, /* the bits' degree */
    SETTLING_FITS = 3,
    STARTER_PARTS = 20, /* the share of checks of degree 1 is a multiple of 1/20 */
    MAX_FITTED_CHECK_DEGREE = 100
};

/* At the stability bound, bits of degree 2 leave a finite code a high error floor. */
static const double STABILITY_USED = 0.8;
static const double RATE_SLACK = 4e-4;

/* From the start of decoding to where a sample has too few errors left, crowding toward both. */
static void set_entropies(double *entropies)
{
    for (int i = 0; i < POINTS; i++)
        entropies[i] = 0.004 + 0.996 * (1 + cos(M_PI * i / (POINTS - 0.5))) / 2;
}

lac_status require_startable(lac_context *context, const profile *code)
{
    const side_profile *checks = &code->sides[CHECK_SIDE];
    if (code->shape->bits_sent || code->shape->accumulator[BIT_SIDE] || code->punctured > 0)
        return FAIL(context, LAC_BAD_INPUT,
                    "modulated channels take the structure nsira, with no punctures");
    if (checks->count > 0 && checks->shares[checks->count - 1].degree > MAX_FITTED_CHECK_DEGREE)
        return FAIL(context, LAC_BAD_INPUT,
                    "on modulated channels the checks' degree is limited to %d",
                    MAX_FITTED_CHECK_DEGREE);
    if (checks->count > 0 && checks->shares[0].degree > 1 && code->pilot_edges == 0)
        return FAIL(context, LAC_BAD_INPUT,
                    "decoding cannot start: no information bit is sent, so a check of degree above "
                    "1 has nothing to say at first; give some checks degree 1, as in "
                    "--rho 0.1+0.9x^2");
    return LAC_OK;
}

static lac_status solve_fit(curve_fit *fit, const profile *code, double *lambda, double *answers,
                            degree_program *lp)
{
    const side_profile *checks = &code->sides[CHECK_SIDE];
    const size_t width = (size_t)fit->max_degree + 1;
    double entropies[POINTS];
    set_entropies(entropies);
    TRY(measure_evolution(answers, &fit->how, code, entropies, POINTS, fit->max_degree));
    lambda[2] = measure_stability(&fit->how, checks);
    lp_set_row(lp, 0, lambda, STABILITY_USED);
    TRY(context_progress(fit->context, "fitting the curves", 0));
    for (int i = 0; i < POINTS; i++) {
        for (int degree = 2; degree <= fit->max_degree; degree++)
            lambda[degree] =
                replicate_mean(answers, POINTS * width, (size_t)i * width + (size_t)degree) /
                entropies[i];
        lp_set_row(lp, i + 1, lambda, 1);
        if (lambda[fit->max_degree] >= 1)
            return FAIL(
                fit->context, LAC_BAD_INPUT,
                "no design is feasible: when messages to the checks carry %.4g bits, even bits of "
                "degree %d gain nothing from the answers; raise --max-degree, or give more checks "
                "degree 1",
                1 - entropies[i], fit->max_degree);
    }
    if (lp_solve_with_few(lp, lambda, fit->distinct))
        return LAC_OK;
    return FAIL(fit->context, LAC_BAD_INPUT, "no stable design was found; raise --max-degree");
}

/* The messages' shape is taken from the design before, so it takes a few of these to settle. */
static lac_status refit(curve_fit *fit)
{
    if (fmpq_poly_is_zero(fit->code->edges[BIT_SIDE]))
        fmpq_poly_set_coeff_si(fit->code->edges[BIT_SIDE], FIRST_GUESS - 1, 1);
    double *answers =
        flint_calloc((size_t)REPLICATES * POINTS * (size_t)(fit->max_degree + 1), sizeof(double));
    profile code;
    double *lambda = flint_calloc((size_t)fit->max_degree + 1, sizeof(double));
    degree_program *lp = lp_new(fit->context, 2, fit->max_degree);
    lac_status status = profile_init(&code, fit->context, fit->code);
    if (status == LAC_OK)
        status = require_startable(fit->context, &code);
    if (status == LAC_OK)
        status = solve_fit(fit, &code, lambda, answers, lp);
    if (status == LAC_OK) {
        side_profile_set(&code.sides[BIT_SIDE], lambda, fit->max_degree);
        side_profile_round(fit->code->edges[BIT_SIDE], &code.sides[BIT_SIDE]);
        fit->rate =
            side_mean_degree(&code.sides[CHECK_SIDE]) / side_mean_degree(&code.sides[BIT_SIDE]);
    }
    lp_free(lp);
    flint_free(lambda);
    flint_free(answers);
    profile_clear(&code);
    return status;
}

lac_status fit_at_level(curve_fit *fit)
{
    for (int i = 0; i < SETTLING_FITS; i++)
        TRY(refit(fit));
    return LAC_OK;
}

lac_status fit_for_rate(curve_fit *fit, double rate)
{
    double slope = 0.14 * rate; /* per dB */
    double before = NAN;
    double move = 0;
    for (int i = 0; i < MOST_SECANTS; i++, fit->how.esn0_db += move) {
        const lac_status status = refit(fit);
        if (status == LAC_BAD_INPUT && i < MOST_SECANTS / 4) {
            move = 1;
            before = NAN;
            continue;
        }
        TRY(status);
        /* Rounding takes a trace off the rate. */
        if (fit->rate >= rate + 1e-6 && fit->rate < rate + RATE_SLACK * fmax(1, i - 4))
            return LAC_OK;
        /* Over a short move, the change of shape would swamp the slope. */
        if (isfinite(before) && fabs(move) > 0.2)
            slope = fmax((fit->rate - before) / move, 1e-3);
        before = fit->rate;
        move = fmin(fmax((rate + RATE_SLACK / 2 - fit->rate) / slope, -3), 3);
    }
    return FAIL(fit->context, LAC_BAD_INPUT,
                "with this check side the rate only reaches %.6g; raise the checks' degree",
                fit->rate);
}

typedef struct {
    int starters, degree;
    double rate;
} biregular;

static void set_biregular(ensemble *code, biregular checks)
{
    fmpz *counts = _fmpz_vec_init(checks.degree + 1);
    fmpz_set_si(counts + 1, checks.starters);
    fmpz_set_si(counts + checks.degree, STARTER_PARTS - checks.starters);
    distribution_from_node_counts(code->edges[CHECK_SIDE], counts, checks.degree + 1);
    _fmpz_vec_clear(counts, checks.degree + 1);
}

static lac_status try_biregular(curve_fit *rough, biregular *best, biregular checks)
{
    if (checks.starters < 1 || checks.starters >= STARTER_PARTS || checks.degree < 2)
        return LAC_OK;
    set_biregular(rough->code, checks);
    const lac_status status = fit_at_level(rough);
    checks.rate = rough->rate;
    /* Less is not worth more edges, and may be noise. */
    if (status == LAC_OK && checks.rate > best->rate * (1 + 1e-3))
        *best = checks;
    return status == LAC_CANCELLED ? status : LAC_OK;
}

lac_status fit_choose_checks(curve_fit *fit)
{
    static const int MOVES[][2] = {{-1, 0}, {2, 0}, {0, -1}, {0, 1}, {2, 1}};
    curve_fit rough = *fit;
    rough.how.length = REPLICATE_LENGTH / 8;
    biregular best = {0};
    for (int starters = 4; starters < STARTER_PARTS && best.rate == 0; starters += 5)
        TRY(try_biregular(&rough, &best, (biregular){starters, 3, 0}));
    if (best.rate == 0)
        return FAIL(fit->context, LAC_BAD_INPUT,
                    "no check side was found that decodes; raise --max-degree");
    for (double before = 0; best.rate > before;) {
        before = best.rate;
        for (size_t i = 0; i < COUNT_OF(MOVES); i++)
            TRY(try_biregular(
                &rough, &best,
                (biregular){best.starters + MOVES[i][0], best.degree + MOVES[i][1], 0}));
    }
    set_biregular(fit->code, best);
    return LAC_OK;
}

/* The least gain of an iteration, in log(entropy/(1 - entropy)), with its standard error. */
static estimate narrowest_gain(const measurement *how, const profile *code)
{
    double entropies[POINTS];
    double answers[REPLICATES * POINTS];
    set_entropies(entropies);
    if (measure_evolution(answers, how, code, entropies, POINTS, 0) != LAC_OK)
        return (estimate){NAN, NAN};
    estimate narrowest = {INFINITY, 0};
    for (size_t i = 1; i < POINTS; i++) {
        const double next = replicate_mean(answers, POINTS, i);
        double squares = 0;
        for (size_t r = 0; r < REPLICATES; r++)
            squares += pow(answers[r * POINTS + i] - next, 2);
        const double gain = log(entropies[i] / (1 - entropies[i]) * (1 - next) / next);
        if (gain < narrowest.value)
            narrowest = (estimate){gain, sqrt(squares / (REPLICATES - 1) / REPLICATES) /
                                             (next * (1 - next))};
    }
    const double lambda2 = side_edges_at(&code->sides[BIT_SIDE], 2) * (1 - code->pilot_edges);
    const double stable =
        lambda2 > 0 ? -log(lambda2 * measure_stability(how, &code->sides[CHECK_SIDE])) : INFINITY;
    return stable < narrowest.value ? (estimate){stable, 0.01} : narrowest;
}

lac_status fitted_threshold(estimate *level, lac_context *context, measurement how,
                            const profile *code)
{
    if (code->sides[BIT_SIDE].shares[0].degree == 1)
        return FAIL(context, LAC_BAD_INPUT,
                    "decoding never finishes: bits of degree 1 get no second opinion");
    double closed = -INFINITY;
    double open = INFINITY;
    double slope = 0.3; /* per dB */
    double move = 0;
    estimate before = {NAN, 0};
    for (int i = 0; i < MOST_SECANTS && fabs(how.esn0_db) < 60; i++, how.esn0_db += move) {
        TRY(context_progress(context, "measuring the threshold", 0));
        const estimate gain = narrowest_gain(&how, code);
        TRY(context_unless_stopped(context, LAC_OK));
        *(gain.value > 0 ? &open : &closed) = how.esn0_db;
        slope = i > 0 && (gain.value - before.value) / move > 1e-3
                    ? (gain.value - before.value) / move
                    : slope;
        before = gain;
        move = fmin(fmax(-gain.value / slope, -3), 3);
        *level = (estimate){how.esn0_db + move, 2 * gain.error / slope + fabs(move)};
        if (i > 0 && fabs(move) < 0.003)
            return LAC_OK;
        if (!(how.esn0_db + move > closed && how.esn0_db + move < open))
            move = (closed + open) / 2 - how.esn0_db;
        if (!isfinite(move) || move == 0)
            move = 0.01;
    }
    return FAIL(context, LAC_BAD_INPUT,
                "the tunnel was not found to open at any Es/N0 up to %.0f dB", how.esn0_db);
}
