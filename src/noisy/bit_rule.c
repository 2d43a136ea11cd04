#include "noisy/bit_rule.h"

#include <math.h>
#include <string.h>

#include <fftw3.h>

#include "numeric/lanes.h"

enum {
    MOST_SQUARES = 14 /* 2^14 is past MAX_NOISY_DEGREE */
};

/* Beyond the top point. What wraps round onto magnitude m is less than e^(m - half the period) of
 * it. */
static const double MARGIN = 6;

/* The entropy's kernel has a transform that falls as e^(-pi frequency). */
static const double ENTROPY_BANDWIDTH = 12;

struct bit_rule {
    llr_grid *grid;
    int half;     /* of the period, in steps */
    int vectors;  /* that hold a spectrum */
    double *wave; /* one period */
    fftw_complex *transform;
    fftw_plan plan;  /* an even wave has a real, even transform, so this serves both ways */
    double *unfold;  /* by step: a magnitude's weight over its even part */
    double *doubt;   /* by step */
    double *squares; /* MOST_SQUARES spectra */
    double *entropy_kernel;
};

/* FFTW is fastest on lengths with small factors. */
static int smooth_length(int least)
{
    for (int length = (least + 7) / 8 * 8;; length += 8) {
        int rest = length;
        for (int factor = 2; factor <= 5; factor++)
            while (rest % factor == 0)
                rest /= factor;
        if (rest == 1)
            return length;
    }
}

bit_rule *bit_rule_new(llr_grid *grid)
{
    const int top = grid->position[grid->count - 1];
    const int half = smooth_length(top + (int)(MARGIN / grid->step));
    bit_rule *rule = flint_malloc(sizeof(bit_rule));
    *rule = (bit_rule){.grid = grid,
                       .half = half,
                       .vectors = half / LANES + 1,
                       .wave = fftw_alloc_real(2 * (size_t)half),
                       .transform = fftw_alloc_complex((size_t)half + 1),
                       .unfold = flint_calloc((size_t)half + 1, sizeof(double)),
                       .doubt = flint_calloc((size_t)half + 1, sizeof(double))};
    rule->squares = flint_calloc((size_t)MOST_SQUARES * (size_t)rule->vectors, sizeof(lanes));
    /* As when any other memory runs out. */
    if (rule->wave == NULL || rule->transform == NULL)
        flint_abort();
    fftw_make_planner_thread_safe();
    rule->plan = fftw_plan_dft_r2c_1d(2 * half, rule->wave, rule->transform,
                                      FFTW_ESTIMATE | FFTW_DESTROY_INPUT);
    for (int k = 0; k <= half; k++) {
        rule->unfold[k] = k == 0 ? 1 : 2 * cosh(k * grid->step / 2);
        rule->doubt[k] = 2 / (1 + exp(k * grid->step));
    }
    return rule;
}

void bit_rule_free(bit_rule *rule)
{
    fftw_destroy_plan(rule->plan);
    fftw_free(rule->transform);
    fftw_free(rule->wave);
    flint_free(rule->entropy_kernel);
    flint_free(rule->squares);
    flint_free(rule->doubt);
    flint_free(rule->unfold);
    flint_free(rule);
}

spectrum spectrum_new(const bit_rule *rule)
{
    return (spectrum){flint_calloc((size_t)rule->vectors, sizeof(lanes)), 1};
}

static void set_even(bit_rule *rule, int k, double value)
{
    rule->wave[k] = value;
    rule->wave[k > 0 ? 2 * rule->half - k : 0] = value;
}

static void transform_wave(bit_rule *rule, double *values)
{
    fftw_execute(rule->plan);
    for (int k = 0; k <= rule->half; k++)
        values[k] = rule->transform[k][0];
}

static void transform_density(bit_rule *rule, spectrum *result, const double *density,
                              const llr_grid *grid)
{
    memset(rule->wave, 0, 2 * (size_t)rule->half * sizeof(double));
    for (int j = 0; j < grid->count; j++)
        set_even(rule, grid->position[j], density[j] / rule->unfold[grid->position[j]]);
    transform_wave(rule, result->values);
    result->finite = 1 - density[grid->count];
}

void spectrum_of_density(bit_rule *rule, spectrum *result, const double *density)
{
    transform_density(rule, result, density, rule->grid);
}

void spectrum_of_law(bit_rule *rule, spectrum *result, const llr_law *law)
{
    const llr_grid *grid = rule->grid;
    llr_grid every_step;
    grid_init(&every_step, grid->step, (grid->position[grid->count - 1] + 0.5) * grid->step, false,
              grid->rule);
    double *density = density_new(&every_step);
    density_from_law(density, &every_step, law);
    transform_density(rule, result, density, &every_step);
    flint_free(density);
    grid_clear(&every_step);
}

void density_of_spectrum(bit_rule *rule, double *density, const spectrum *sum)
{
    llr_grid *grid = rule->grid;
    const int top = grid->count - 1;
    for (int k = 0; k <= rule->half; k++)
        set_even(rule, k, sum->values[k]);
    fftw_execute(rule->plan);
    const double scale = 0.5 / rule->half;
    for (int j = 0; j <= top; j++) {
        const int end = j < top ? grid->position[j + 1] : grid->position[j] + 1;
        double mass = 0;
        double rise = 0;
        for (int k = grid->position[j]; k < end; k++) {
            const double weight = rule->transform[k][0] * rule->unfold[k];
            mass += weight;
            rise += weight * (grid->doubt[j] - rule->doubt[k]);
        }
        grid->mass[j] = mass > 0 ? mass * scale : 0;
        grid->rise[j] = rise * scale;
    }
    /* The missing weight lies past the top point. */
    double total = 0;
    for (int j = 0; j <= top; j++)
        total += grid->mass[j];
    grid->mass[top + 1] = 1 - sum->finite;
    grid->mass[grid->rule == UPGRADING ? top + 1 : top] += fmax(sum->finite - total, 0);
    /* Any excess is rounding error, which is largest at the top. Left in, it would grow by the
     * degrees in every iteration. */
    for (int j = top; j >= 0 && total > sum->finite; j--) {
        const double removed = fmin(grid->mass[j], total - sum->finite);
        grid->rise[j] *= removed > 0 ? 1 - removed / grid->mass[j] : 1;
        grid->mass[j] -= removed;
        total -= removed;
    }
    grid_settle(grid, density);
}

/* result = a b + addend, with what is too small to matter set to 0 before it turns subnormal. */
VECTORISED static void multiply_add(int vectors, double *result, const double *a, const double *b,
                                    double addend)
{
    const double absorbs = 1e-60;
    for (int i = 0; i < vectors; i++)
        ((lanes *)result)[i] =
            (((const lanes *)a)[i] * ((const lanes *)b)[i] + absorbs) - absorbs + addend;
}

void spectrum_add(const bit_rule *rule, spectrum *result, const spectrum *a, const spectrum *b)
{
    multiply_add(rule->vectors, result->values, a->values, b->values, 0);
    result->finite = a->finite * b->finite;
}

/* Horner's rule over the degrees that occur, crossing each gap by repeated squares. */
void spectrum_mix(bit_rule *rule, spectrum *result, const side_profile *bits, perspective view,
                  double pilots, const spectrum *incoming)
{
    const size_t length = (size_t)rule->vectors * LANES;
    const double *squares[MOST_SQUARES] = {incoming->values};
    int squares_known = 1;
    for (int i = bits->count - 1; i >= 0; i--) {
        const degree_share *share = &bits->shares[i];
        const bool by_edge = view == EDGE_PERSPECTIVE;
        if (i == bits->count - 1) {
            result->finite = (1 - pilots) * (by_edge ? share->edges : share->nodes);
            for (size_t k = 0; k < length; k++)
                result->values[k] = result->finite;
        }
        const double next =
            i == 0 ? 0 : (1 - pilots) * (by_edge ? share[-1].edges : share[-1].nodes);
        const int gap = share->degree - (i > 0 ? share[-1].degree : by_edge ? 1 : 0);
        result->finite = result->finite * pow(incoming->finite, gap) + next;
        for (int bit = 0; gap >> bit != 0; bit++) {
            if (bit == squares_known) {
                double *square = rule->squares + (size_t)bit * length;
                multiply_add(rule->vectors, square, squares[bit - 1], squares[bit - 1], 0);
                squares[squares_known++] = square;
            }
            if ((gap >> bit & 1) != 0)
                multiply_add(rule->vectors, result->values, result->values, squares[bit],
                             gap >> bit == 1 ? next : 0);
        }
    }
}

/* By Parseval's identity. */
void spectrum_entropies(bit_rule *rule, double *by_degree, int max_degree, const spectrum *base,
                        const spectrum *incoming)
{
    const double step = rule->grid->step;
    if (rule->entropy_kernel == NULL) {
        rule->entropy_kernel = spectrum_new(rule).values;
        for (int k = 0; k <= rule->half; k++)
            set_even(rule, k, cosh(k * step / 2) * magnitude_entropy(k * step));
        transform_wave(rule, rule->entropy_kernel);
    }
    memset(by_degree, 0, ((size_t)max_degree + 1) * sizeof(double));
    for (int k = 0; k < rule->half && k * M_PI <= ENTROPY_BANDWIDTH * rule->half * step; k++) {
        double term =
            rule->entropy_kernel[k] * base->values[k] / (k == 0 ? 2 * rule->half : rule->half);
        for (int degree = 1; degree <= max_degree && fabs(term) > 1e-30; degree++) {
            by_degree[degree] += term;
            term *= incoming->values[k];
        }
    }
}
