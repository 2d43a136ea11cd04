#include "noisy/grid.h"

#include <math.h>
#include <string.h>

#include "core/arithmetic.h"

enum {
    WIDEST_STRIDE = 12,
    FURTHEST_LIFT = 8 /* points */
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

void grid_init(llr_grid *grid, double step, double top, bool thinned, quantiser rule)
{
    const int last = (int)(top / step);
    const size_t size = (size_t)last + 2;
    *grid = (llr_grid){.rule = rule,
                       .step = step,
                       .position = flint_calloc(size, sizeof(int)),
                       .doubt = flint_calloc(size, sizeof(double)),
                       .entropy = flint_calloc(size, sizeof(double)),
                       .bhattacharyya = flint_calloc(size, sizeof(double)),
                       .mass = flint_calloc(size, sizeof(double)),
                       .rise = flint_calloc(size, sizeof(double)),
                       .scratch = flint_calloc(size, sizeof(double))};
    for (int k = 0; k <= last; k += thinned ? stride_at(k * step) : 1) {
        grid->position[grid->count] = k;
        grid->entropy[grid->count] = magnitude_entropy(k * step);
        grid->bhattacharyya[grid->count] = 1 / cosh(k * step / 2);
        grid->doubt[grid->count++] = doubt_of(k * step);
    }
}

void grid_clear(llr_grid *grid)
{
    flint_free(grid->scratch);
    flint_free(grid->rise);
    flint_free(grid->mass);
    flint_free(grid->bhattacharyya);
    flint_free(grid->entropy);
    flint_free(grid->doubt);
    flint_free(grid->position);
}

double *density_new(const llr_grid *grid)
{
    return flint_calloc((size_t)grid->count + 1, sizeof(double));
}

static double between(double value, double low, double high)
{
    return value < low ? low : value > high ? high : value;
}

static void settle_upgrading(const llr_grid *grid, double *density)
{
    double from_below = 0;
    for (int j = 0; j < grid->count; j++) {
        const double mass = between(grid->mass[j], 0, INFINITY);
        const double up = between(grid->rise[j] / (grid->doubt[j] - grid->doubt[j + 1]), 0, mass);
        density[j] = from_below + mass - up;
        from_below = up;
    }
    density[grid->count] = from_below + grid->mass[grid->count];
}

/* Each cell is merged to its mean, and then shared between the groups at its two points. A group's
 * part from above must outweigh its part from below, so that its mean is at or above the point. In
 * a smooth density the two nearly cancel. What is left over is the group's surplus. */
static void share_cells(llr_grid *grid, double *density, double *surplus)
{
    double *mass = grid->mass;
    double *rise = grid->rise;
    double owed = 0; /* by this cell to its foot, for what was lifted there */
    double lifted = 0;

    for (int j = 0; j < grid->count; j++) {
        const double height = grid->doubt[j] - grid->doubt[j + 1];
        mass[j] = between(mass[j], 0, INFINITY);
        rise[j] = between(rise[j], 0, mass[j] * height);
        surplus[j] = mass[j] > 1e-100 ? rise[j] / (mass[j] * height)
                                      : 0; /* for now, the place in the cell */
    }
    for (int j = 0; j < grid->count; j++) {
        const double place = surplus[j];
        const double budget = rise[j] * (1 - place);
        const double above = j + 1 < grid->count ? rise[j + 1] * (1 - surplus[j + 1]) : 0;
        const double part = above < budget ? above / budget : budget > 0 ? 1 : 0;
        density[j] = lifted + mass[j] * (1 - place * part);
        surplus[j] = rise[j] * (1 - place * part) - owed;
        lifted = mass[j] * place * part;
        owed = budget * part;
    }
    density[grid->count] = mass[grid->count];
}

/* A group's surplus lifts weight from the groups below it, so that the mean is not lost. */
static void spend_surpluses(const llr_grid *grid, double *density, double *surplus)
{
    for (int j = grid->count - 1; j > 0; j--) {
        for (int k = j - 1; k >= 0 && k >= j - FURTHEST_LIFT && surplus[j] > 0; k--) {
            const double needed = density[k] * (grid->doubt[k] - grid->doubt[j]) - surplus[k];
            const double part = surplus[j] < needed ? surplus[j] / needed : 1;
            surplus[j] = part < 1 ? 0 : surplus[j] - needed;
            density[j] += part * density[k];
            density[k] *= 1 - part;
            surplus[k] *= 1 - part;
        }
    }
}

void grid_settle(llr_grid *grid, double *density)
{
    if (grid->rule == UPGRADING) {
        settle_upgrading(grid, density);
    } else {
        share_cells(grid, density, grid->scratch);
        spend_surpluses(grid, density, grid->scratch);
    }
    memset(grid->mass, 0, ((size_t)grid->count + 1) * sizeof(double));
    memset(grid->rise, 0, ((size_t)grid->count + 1) * sizeof(double));
}

static void add_component(llr_grid *grid, double doubt, double weight)
{
    /* The last point whose doubt is not below this one, give or take rounding. */
    int low = 0;
    for (int high = grid->count + 1; high - low > 1;) {
        const int middle = (low + high) / 2;
        *(grid->doubt[middle] >= doubt * (1 - 1e-12) ? &low : &high) = middle;
    }
    grid->mass[low] += weight;
    grid->rise[low] += weight * (grid->doubt[low] - doubt);
}

/* The chance that a normal variable lies between two scores, without cancellation in the tails. */
static double normal_between(double low, double high)
{
    return low + high > 0 ? (erfc(low * M_SQRT1_2) - erfc(high * M_SQRT1_2)) / 2
                          : (erfc(-high * M_SQRT1_2) - erfc(-low * M_SQRT1_2)) / 2;
}

static void add_gaussian(llr_grid *grid, double mean, double weight)
{
    const double deviation = sqrt(2 * mean);
    for (int j = 0; j < grid->count; j++) {
        const double foot = grid->position[j] * grid->step;
        const double head = j + 1 < grid->count ? grid->position[j + 1] * grid->step : INFINITY;
        const double right = normal_between((foot - mean) / deviation, (head - mean) / deviation);
        const double wrong = normal_between((foot + mean) / deviation, (head + mean) / deviation);
        grid->mass[j] += weight * (right + wrong);
        grid->rise[j] += weight * ((right + wrong) * grid->doubt[j] - 2 * wrong);
    }
}

void density_from_law(double *density, llr_grid *grid, const llr_law *law)
{
    if (law->gaussian_mean > 0)
        add_gaussian(grid, law->gaussian_mean, law->gaussian_weight);
    else
        add_component(grid, 1, law->gaussian_weight);
    for (int i = 0; i < law->count; i++)
        add_component(grid, doubt_of(law->magnitude[i]), law->weight[i]);
    grid_settle(grid, density);
}

void density_from_other(double *density, llr_grid *grid, const double *other,
                        const llr_grid *its_grid)
{
    for (int j = 0; j <= its_grid->count; j++)
        add_component(grid, its_grid->doubt[j], other[j]);
    grid_settle(grid, density);
}

void density_blend(double *density, const llr_grid *grid, int point, double share)
{
    for (int j = 0; j <= grid->count && share != 0; j++)
        density[j] = (1 - share) * density[j] + (j == point ? share : 0);
}

double density_mean(const double *density, const llr_grid *grid, const double *by_point)
{
    double sum = 0;
    for (int j = 0; j < grid->count; j++)
        sum += density[j] * by_point[j];
    return sum;
}

void density_mix(double *density, const llr_grid *grid, double kept, const double *other,
                 double weight)
{
    for (int j = 0; j <= grid->count; j++)
        density[j] = kept * density[j] + weight * other[j];
}
