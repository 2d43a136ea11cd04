#include "fast/guess.h"

#include <math.h>
#include <string.h>

#include <fftw3.h>

/* Cyclic convolution with one fixed factor. */
typedef struct {
    int64_t size;
    double *factor; /* its transform, scaled for the way back */
    double *work;
    fftw_plan forward, backward;
} convolver;

/* The least 4, 5 or 6 times a power of two that is large enough. */
static int64_t transform_size(int64_t least)
{
    int64_t unit = 1;
    while (6 * unit < least)
        unit *= 2;
    return unit * (4 * unit >= least ? 4 : 5 * unit >= least ? 5 : 6);
}

static void load(const convolver *plan, const double *values, int64_t count)
{
    memmove(plan->work, values, (size_t)count * sizeof(double));
    memset(plan->work + count, 0, (size_t)(plan->size + 2 - count) * sizeof(double));
    fftw_execute(plan->forward);
}

static void convolver_clear(convolver *plan)
{
    fftw_destroy_plan(plan->forward);
    fftw_destroy_plan(plan->backward);
    fftw_free(plan->factor);
}

static bool convolver_init(convolver *plan, const double *factor, int64_t count, int64_t least_size)
{
    const int64_t size = transform_size(least_size);
    const int64_t stride = (size + 2 + 7) / 8 * 8; /* keeps `work` aligned */
    plan->size = size;
    plan->factor = fftw_alloc_real(2 * (size_t)stride);
    if (plan->factor == NULL)
        return false;
    plan->work = plan->factor + stride;
    fftw_complex *spectrum = (fftw_complex *)plan->work;
    fftw_make_planner_thread_safe();
    plan->forward = fftw_plan_dft_r2c_1d((int)size, plan->work, spectrum, FFTW_ESTIMATE);
    plan->backward = fftw_plan_dft_c2r_1d((int)size, spectrum, plan->work, FFTW_ESTIMATE);
    load(plan, factor, count);
    for (int64_t i = 0; i < size + 2; i++)
        plan->factor[i] = plan->work[i] / (double)size;
    return true;
}

/* Leaves the product in plan->work. */
static void convolve(const convolver *plan, const double *values, int64_t count)
{
    load(plan, values, count);
    for (int64_t i = 0; i < plan->size + 2; i += 2) {
        const double real = plan->work[i];
        const double imaginary = plan->work[i + 1];
        plan->work[i] = real * plan->factor[i] - imaginary * plan->factor[i + 1];
        plan->work[i + 1] = real * plan->factor[i + 1] + imaginary * plan->factor[i];
    }
    fftw_execute(plan->backward);
}

bool guess_product(double *result, const double *a, const double *b, int64_t length)
{
    convolver plan;
    if (!convolver_init(&plan, a, length, 2 * length))
        return false;
    convolve(&plan, b, length);
    memcpy(result, plan.work, (size_t)length * sizeof(double));
    convolver_clear(&plan);
    return true;
}

bool guess_reciprocal(double *result, const double *a, int64_t length)
{
    if (length <= 128) {
        for (int64_t n = 0; n < length; n++) {
            double sum = n == 0 ? 1 : 0;
            for (int64_t k = 1; k <= n; k++)
                sum -= a[k] * result[n - k];
            result[n] = sum / a[0];
        }
        return isfinite(result[length - 1]);
    }
    /* Newton's step. The first product wraps around only onto terms that are not used. */
    const int64_t known = (length + 1) / 2;
    convolver plan;
    if (!guess_reciprocal(result, a, known) || !convolver_init(&plan, result, known, length))
        return false;
    convolve(&plan, a, length);
    convolve(&plan, plan.work + known, length - known);
    for (int64_t n = known; n < length; n++)
        result[n] = -plan.work[n - known];
    convolver_clear(&plan);
    return isfinite(result[length - 1]);
}
