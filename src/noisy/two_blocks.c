#include "noisy/two_blocks.h"

#include <math.h>

#include "noisy/bit_rule.h"
#include "noisy/check_rule.h"

enum {
    MOST_ITERATIONS = 20000,
    STILL_ITERATIONS = 8
};

static const double TOP = 28;
static const double LEAST_PROGRESS = 2e-6; /* per iteration, in the log of the error rates */
static const double LARGEST_MEAN = 400;    /* the ladder cannot tell it from a perfect channel */

typedef enum {
    TO_CHECKS,    /* f and g, mixed */
    TO_ROOTCHECK, /* q */
    FROM_CHECKS,  /* before the root's own message joins in */
    TO_ROOTS,     /* of the other block */
    DENSITIES
} block_density;

typedef enum {
    HEARD,
    OF_ROOTCHECK,
    SUM,
    SPECTRA
} work_spectrum;

typedef struct {
    const profile *code;
    side_profile branches[SIDES]; /* the degrees without the root edge */
    ladder rungs;
    check_rule *checks;
    bit_rule *bits;
    double *densities[2][DENSITIES];
    double *work;
    spectrum channels[2], spectra[SPECTRA];
} evolution;

static side_profile without_root_edge(const side_profile *whole)
{
    side_profile result = {flint_calloc((size_t)whole->count, sizeof(degree_share)), whole->count};
    const double mean = side_mean_degree(whole) - 1;
    for (int i = 0; i < whole->count; i++) {
        const degree_share share = whole->shares[i];
        result.shares[i] =
            (degree_share){share.degree - 1, share.nodes * (share.degree - 1) / mean, share.nodes};
    }
    return result;
}

static void evolution_init(evolution *state, const two_block_model *model, const double *ratios)
{
    *state = (evolution){.code = model->code};
    ladder_init(&state->rungs, model->step, TOP, true, model->rule);
    state->checks = check_rule_new(&state->rungs);
    state->bits = bit_rule_new(&state->rungs);
    state->work = density_new(&state->rungs);
    for (int i = 0; i < SPECTRA; i++)
        state->spectra[i] = spectrum_new(state->bits);
    for (int b = 0; b < 2; b++) {
        const llr_law law =
            ratios[b] > 0 ? law_gaussian(fmin(4 * ratios[b], LARGEST_MEAN)) : law_erasure(1);
        state->branches[b] = without_root_edge(&model->code->sides[b]);
        state->channels[b] = spectrum_new(state->bits);
        spectrum_of_law(state->bits, &state->channels[b], &law);
        for (int i = 0; i < DENSITIES; i++) {
            state->densities[b][i] = density_new(&state->rungs);
            state->densities[b][i][0] = 1;
        }
    }
}

static void evolution_clear(evolution *state)
{
    for (int b = 0; b < 2; b++) {
        for (int i = 0; i < DENSITIES; i++)
            flint_free(state->densities[b][i]);
        flint_free(state->channels[b].values);
        flint_free(state->branches[b].shares);
    }
    for (int i = 0; i < SPECTRA; i++)
        flint_free(state->spectra[i].values);
    flint_free(state->work);
    bit_rule_free(state->bits);
    check_rule_free(state->checks);
    ladder_clear(&state->rungs);
}

/* The channel of block b, plus a mixture of sums of what was heard, plus `besides` if any. */
static void send(evolution *state, double *density, int b, const side_profile *bits,
                 perspective view, const spectrum *besides)
{
    spectrum *sum = &state->spectra[SUM];
    spectrum_mix(state->bits, sum, bits, view, 0, &state->spectra[HEARD]);
    spectrum_add(state->bits, sum, sum, &state->channels[b]);
    if (besides != NULL)
        spectrum_add(state->bits, sum, sum, besides);
    density_of_spectrum(state->bits, density, sum);
}

static void mix_in(const evolution *state, double *density, const double *other, double share)
{
    for (int j = 0; j <= state->rungs.count; j++)
        density[j] += share * (other[j] - density[j]);
}

static double error_rate(const evolution *state, const double *density)
{
    return density_mean(density, &state->rungs, state->rungs.doubt) / 2;
}

/* These two run an iteration, and return the information bits' error rate. */
static double iterate_rooted(evolution *state)
{
    const side_profile *branches = &state->branches[BIT_SIDE];
    const double degree = side_mean_degree(&state->code->sides[BIT_SIDE]);
    for (int b = 0; b < 2; b++) {
        double **own = state->densities[b];
        check_mix(state->checks, own[FROM_CHECKS], own[TO_ROOTS], &state->branches[CHECK_SIDE],
                  own[TO_CHECKS]);
        check_combine(state->checks, own[TO_ROOTS], own[TO_ROOTS], own[TO_CHECKS]);
        check_combine(state->checks, own[FROM_CHECKS], own[FROM_CHECKS],
                      state->densities[1 - b][TO_ROOTCHECK]);
    }
    double errors = 0;
    for (int b = 0; b < 2; b++) {
        double **own = state->densities[b];
        spectrum *rootcheck = &state->spectra[OF_ROOTCHECK];
        spectrum_of_density(state->bits, &state->spectra[HEARD], own[FROM_CHECKS]);
        spectrum_of_density(state->bits, rootcheck, state->densities[1 - b][TO_ROOTS]);
        send(state, own[TO_ROOTCHECK], b, branches, NODE_PERSPECTIVE, NULL);
        send(state, own[TO_CHECKS], b, &state->code->sides[BIT_SIDE], EDGE_PERSPECTIVE, NULL);
        send(state, state->work, b, branches, EDGE_PERSPECTIVE, rootcheck);
        mix_in(state, own[TO_CHECKS], state->work, (degree - 1) / (2 * degree - 1));
        send(state, state->work, b, branches, NODE_PERSPECTIVE, rootcheck);
        errors += error_rate(state, state->work) / 2;
    }
    return errors;
}

static double iterate_random(evolution *state)
{
    const side_profile *bits = &state->code->sides[BIT_SIDE];
    double *first = state->densities[0][TO_CHECKS];
    double *second = state->densities[1][TO_CHECKS];
    mix_in(state, first, second, 0.5);
    check_mix(state->checks, state->work, NULL, &state->code->sides[CHECK_SIDE], first);
    spectrum_of_density(state->bits, &state->spectra[HEARD], state->work);
    double errors = 0;
    for (int b = 0; b < 2; b++) {
        send(state, state->densities[b][TO_CHECKS], b, bits, EDGE_PERSPECTIVE, NULL);
        send(state, state->work, b, bits, NODE_PERSPECTIVE, NULL);
        errors += error_rate(state, state->work) / 2;
    }
    return errors;
}

bool two_blocks_decode(const two_block_model *model, double first, double second)
{
    evolution state;
    evolution_init(&state, model, (const double[]){first, second});
    double errors = 1;
    double least = 1;
    for (int i = 0, still = 0;
         i < MOST_ITERATIONS && still < STILL_ITERATIONS && errors > model->target; i++) {
        errors = model->code->shape == &ROOT_LDPC ? iterate_rooted(&state) : iterate_random(&state);
        still = errors > least * (1 - LEAST_PROGRESS) ? still + 1 : 0;
        least = fmin(least, errors);
    }
    evolution_clear(&state);
    return errors <= model->target;
}
