#include "noisy/ladder.h"

#include <math.h>
#include <string.h>

#include "core/arithmetic.h"

enum {
    WIDEST_STRIDE = 12,
    FURTHEST_LIFT = 8 /* rungs */
};

static double doubt_of(double magnitude)
{
    return 2 / (1 + exp(magnitude));
}

/* An error at magnitude m weighs about e^-m, which makes the best spacing grow as e^(m/3). The
 * stride is bounded because near a stability limit only large magnitudes matter. */
static int stride_at(double magnitude)
{
    return (int)fmin(exp(magnitude / 3), WIDEST_STRIDE);
}

void ladder_init(ladder *rungs, double step, double top, bool thinned, quantiser rule)
{
    const int last = (int)(top / step);
    const size_t size = (size_t)last + 2;
    *rungs = (ladder){.rule = rule,
                      .step = step,
                      .position = flint_calloc(size, sizeof(int)),
                      .doubt = flint_calloc(size, sizeof(double)),
                      .mass = flint_calloc(size, sizeof(double)),
                      .rise = flint_calloc(size, sizeof(double)),
                      .scratch = flint_calloc(size, sizeof(double))};
    for (int k = 0; k <= last; k += thinned ? stride_at(k * step) : 1) {
        rungs->position[rungs->count] = k;
        rungs->doubt[rungs->count++] = doubt_of(k * step);
    }
}

void ladder_clear(ladder *rungs)
{
    flint_free(rungs->scratch);
    flint_free(rungs->rise);
    flint_free(rungs->mass);
    flint_free(rungs->doubt);
    flint_free(rungs->position);
}

double *density_new(const ladder *rungs)
{
    return flint_calloc((size_t)rungs->count + 1, sizeof(double));
}

static double between(double value, double low, double high)
{
    return value < low ? low : value > high ? high : value;
}

static void settle_upgrading(const ladder *rungs, double *density)
{
    double from_below = 0;
    for (int j = 0; j < rungs->count; j++) {
        const double mass = between(rungs->mass[j], 0, INFINITY);
        const double up =
            between(rungs->rise[j] / (rungs->doubt[j] - rungs->doubt[j + 1]), 0, mass);
        density[j] = from_below + mass - up;
        from_below = up;
    }
    density[rungs->count] = from_below + rungs->mass[rungs->count];
}

/* Each cell is merged to its mean, and then shared between the groups at its two rungs. A group's
 * part from above must outweigh its part from below, so that its mean is at or above the rung. In a
 * smooth density the two nearly cancel. What is left over is the group's surplus. */
static void share_cells(ladder *rungs, double *density, double *surplus)
{
    double *mass = rungs->mass;
    double *rise = rungs->rise;
    double owed = 0; /* by this cell to its foot, for what was lifted there */
    double lifted = 0;

    for (int j = 0; j < rungs->count; j++) {
        const double height = rungs->doubt[j] - rungs->doubt[j + 1];
        mass[j] = between(mass[j], 0, INFINITY);
        rise[j] = between(rise[j], 0, mass[j] * height);
        surplus[j] = mass[j] > 1e-100 ? rise[j] / (mass[j] * height)
                                      : 0; /* for now, the place in the cell */
    }
    for (int j = 0; j < rungs->count; j++) {
        const double place = surplus[j];
        const double budget = rise[j] * (1 - place);
        const double above = j + 1 < rungs->count ? rise[j + 1] * (1 - surplus[j + 1]) : 0;
        const double part = above < budget ? above / budget : budget > 0 ? 1 : 0;
        density[j] = lifted + mass[j] * (1 - place * part);
        surplus[j] = rise[j] * (1 - place * part) - owed;
        lifted = mass[j] * place * part;
        owed = budget * part;
    }
    density[rungs->count] = mass[rungs->count];
}

/* A group's surplus lifts weight from the groups below it, so that the mean is not lost. */
static void spend_surpluses(const ladder *rungs, double *density, double *surplus)
{
    for (int j = rungs->count - 1; j > 0; j--) {
        for (int k = j - 1; k >= 0 && k >= j - FURTHEST_LIFT && surplus[j] > 0; k--) {
            const double needed = density[k] * (rungs->doubt[k] - rungs->doubt[j]) - surplus[k];
            const double part = surplus[j] < needed ? surplus[j] / needed : 1;
            surplus[j] = part < 1 ? 0 : surplus[j] - needed;
            density[j] += part * density[k];
            density[k] *= 1 - part;
            surplus[k] *= 1 - part;
        }
    }
}

void ladder_settle(ladder *rungs, double *density)
{
    if (rungs->rule == UPGRADING) {
        settle_upgrading(rungs, density);
    } else {
        share_cells(rungs, density, rungs->scratch);
        spend_surpluses(rungs, density, rungs->scratch);
    }
    memset(rungs->mass, 0, ((size_t)rungs->count + 1) * sizeof(double));
    memset(rungs->rise, 0, ((size_t)rungs->count + 1) * sizeof(double));
}

static void add_component(ladder *rungs, double doubt, double weight)
{
    /* The last rung whose doubt is not below this one, give or take rounding. */
    int low = 0;
    for (int high = rungs->count + 1; high - low > 1;) {
        const int middle = (low + high) / 2;
        *(rungs->doubt[middle] >= doubt * (1 - 1e-12) ? &low : &high) = middle;
    }
    rungs->mass[low] += weight;
    rungs->rise[low] += weight * (rungs->doubt[low] - doubt);
}

/* The chance that a normal variable lies between two scores, without cancellation in the tails. */
static double normal_between(double low, double high)
{
    return low + high > 0 ? (erfc(low * M_SQRT1_2) - erfc(high * M_SQRT1_2)) / 2
                          : (erfc(-high * M_SQRT1_2) - erfc(-low * M_SQRT1_2)) / 2;
}

static void add_gaussian(ladder *rungs, double mean, double weight)
{
    const double deviation = sqrt(2 * mean);
    for (int j = 0; j < rungs->count; j++) {
        const double foot = rungs->position[j] * rungs->step;
        const double head = j + 1 < rungs->count ? rungs->position[j + 1] * rungs->step : INFINITY;
        const double right = normal_between((foot - mean) / deviation, (head - mean) / deviation);
        const double wrong = normal_between((foot + mean) / deviation, (head + mean) / deviation);
        rungs->mass[j] += weight * (right + wrong);
        rungs->rise[j] += weight * ((right + wrong) * rungs->doubt[j] - 2 * wrong);
    }
}

void density_from_law(double *density, ladder *rungs, const llr_law *law)
{
    if (law->gaussian_mean > 0)
        add_gaussian(rungs, law->gaussian_mean, law->gaussian_weight);
    else
        add_component(rungs, 1, law->gaussian_weight);
    for (int i = 0; i < law->count; i++)
        add_component(rungs, doubt_of(law->magnitude[i]), law->weight[i]);
    ladder_settle(rungs, density);
}

void density_from_other(double *density, ladder *rungs, const double *other,
                        const ladder *its_rungs)
{
    for (int j = 0; j <= its_rungs->count; j++)
        add_component(rungs, its_rungs->doubt[j], other[j]);
    ladder_settle(rungs, density);
}

void density_blend(double *density, const ladder *rungs, int rung, double share)
{
    for (int j = 0; j <= rungs->count && share != 0; j++)
        density[j] = (1 - share) * density[j] + (j == rung ? share : 0);
}

double density_mean(const double *density, const ladder *rungs, const double *by_rung)
{
    double sum = 0;
    for (int j = 0; j < rungs->count; j++)
        sum += density[j] * by_rung[j];
    return sum;
}
