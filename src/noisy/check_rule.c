/* Doubts combine as s + (1 - s) s'. The pairs whose output reaches point j are those with both
 * inputs past some point `clear[j]`, and, for each lower input a from j up to there, those whose
 * other input is past a `partner`. Sums over such ranges are suffix sums. An output is never more
 * than log 2 below the lower input, so the work is the number of points times the number within log
 * 2, and is exact. */
#include "noisy/check_rule.h"

#include <math.h>
#include <string.h>

#include "numeric/lanes.h"

enum {
    FEW_DEGREES = 4
};

typedef struct {
    int exponent;
    double *density;
} known_power;

/* For inputs u and v at one point, of doubt s and t = 1 - s. */
typedef struct {
    lanes plain;   /* u, v, u t, v t */
    lanes doubted; /* u s, v s, 0, 0 */
} point_weights;

struct check_rule {
    llr_grid *grid;
    int *clear;
    int32_t *partners;
    point_weights *weights;
    lanes *suffixes; /* the sums of v, u, v s, u s from each point up */
    known_power *powers;
    int powers_known, powers_allocated;
};

static bool reaches(const llr_grid *grid, int a, int b, int j)
{
    const double *doubt = grid->doubt;
    return (1 - doubt[a]) * doubt[b] <= doubt[j] - doubt[a];
}

check_rule *check_rule_new(llr_grid *grid)
{
    const int count = grid->count;
    check_rule *rule = flint_malloc(sizeof(check_rule));
    *rule = (check_rule){.grid = grid,
                         .clear = flint_calloc((size_t)count, sizeof(int)),
                         .weights = flint_calloc((size_t)count + 1, sizeof(point_weights)),
                         .suffixes = flint_calloc((size_t)count + 1, sizeof(lanes))};
    size_t entries = 1;
    for (int j = 0, a = 0; j < count; j++) {
        while (!reaches(grid, a, a, j))
            a++;
        rule->clear[j] = a;
        entries += (size_t)(a - j);
    }
    int32_t *partner = rule->partners = flint_malloc(entries * sizeof(int32_t));
    for (int j = 0; j < count; j++) {
        for (int a = j, b = count; a < rule->clear[j]; a++) {
            while (reaches(grid, a, b - 1, j))
                b--;
            *partner++ = b;
        }
    }
    return rule;
}

void check_rule_free(check_rule *rule)
{
    for (int i = 0; i < rule->powers_allocated; i++)
        flint_free(rule->powers[i].density);
    flint_free(rule->powers);
    flint_free(rule->suffixes);
    flint_free(rule->weights);
    flint_free(rule->partners);
    flint_free(rule->clear);
    flint_free(rule);
}

/* Leaves in mass[j] the weight of the outputs at or past point j, and in rise[j] their total
 * doubt. */
VECTORISED static void sum_past_each_point(check_rule *rule, const double *u, const double *v)
{
    llr_grid *grid = rule->grid;
    lanes suffix = {0, 0, 0, 0};
    for (int a = grid->count; a >= 0; a--) {
        const double s = grid->doubt[a];
        const lanes twice = {u[a], v[a], u[a], v[a]};
        rule->weights[a] =
            (point_weights){twice * (lanes){1, 1, 1 - s, 1 - s}, twice * (lanes){s, s, 0, 0}};
        suffix += (lanes){v[a], u[a], v[a], u[a]} * (lanes){1, 1, s, s};
        rule->suffixes[a] = suffix;
    }
    const int32_t *partner = rule->partners;
    for (int j = 0; j < grid->count; j++) {
        const int clear = rule->clear[j];
        lanes plain[2] = {{0}, {0}};
        lanes doubted[2] = {{0}, {0}};
        int a = j;
        for (; a + 1 < clear; a += 2, partner += 2) {
            const lanes first = rule->suffixes[partner[0]];
            const lanes second = rule->suffixes[partner[1]];
            plain[0] += rule->weights[a].plain * first;
            doubted[0] += rule->weights[a].doubted * first;
            plain[1] += rule->weights[a + 1].plain * second;
            doubted[1] += rule->weights[a + 1].doubted * second;
        }
        if (a < clear) {
            plain[0] += rule->weights[a].plain * rule->suffixes[*partner];
            doubted[0] += rule->weights[a].doubted * rule->suffixes[*partner++];
        }
        const lanes p = plain[0] + plain[1];
        const lanes d = doubted[0] + doubted[1];
        const lanes both = rule->suffixes[clear];
        grid->mass[j] = p[0] + p[1] + both[0] * both[1];
        grid->rise[j] =
            p[2] + p[3] + d[0] + d[1] + both[3] * both[0] + both[2] * (both[1] - both[3]);
    }
}

void check_combine(check_rule *rule, double *result, const double *u, const double *v)
{
    llr_grid *grid = rule->grid;
    sum_past_each_point(rule, u, v);
    grid->mass[grid->count] = u[grid->count] * v[grid->count];
    for (int j = 0; j < grid->count; j++) {
        grid->mass[j] -= grid->mass[j + 1];
        grid->rise[j] = grid->mass[j] * grid->doubt[j] - (grid->rise[j] - grid->rise[j + 1]);
    }
    grid_settle(grid, result);
}

static double *new_power(check_rule *rule, int exponent)
{
    if (rule->powers_known == rule->powers_allocated) {
        rule->powers =
            flint_realloc(rule->powers, (size_t)++rule->powers_allocated * sizeof(known_power));
        rule->powers[rule->powers_known].density = density_new(rule->grid);
    }
    rule->powers[rule->powers_known].exponent = exponent;
    return rule->powers[rule->powers_known++].density;
}

static const double *power_of(check_rule *rule, const double *base, int exponent)
{
    if (exponent == 1)
        return base;
    for (int i = 0; i < rule->powers_known; i++)
        if (rule->powers[i].exponent == exponent)
            return rule->powers[i].density;
    const double *u = power_of(rule, base, exponent % 2 == 0 ? exponent / 2 : exponent - 1);
    double *result = new_power(rule, exponent);
    check_combine(rule, result, u, exponent % 2 == 0 ? u : base);
    return result;
}

/* Paterson and Stockmeyer's rule: Horner's, in the block-th power. */
static void mix_powers(check_rule *rule, double *result, const side_profile *checks,
                       perspective view, const double *incoming)
{
    const int count = rule->grid->count;
    const int highest = checks->shares[checks->count - 1].degree;
    const int block = checks->count <= FEW_DEGREES ? highest : 1 + (int)sqrt(highest);
    memset(result, 0, ((size_t)count + 1) * sizeof(double));
    for (int i = checks->count - 1; i >= 0; i--) {
        const degree_share *share = &checks->shares[i];
        const double weight = view == EDGE_PERSPECTIVE ? share->edges : share->nodes;
        const int exponent = share->degree - 1;
        if (exponent % block == 0) {
            result[count] += weight;
        } else {
            const double *term = power_of(rule, incoming, exponent % block);
            for (int j = 0; j <= count; j++)
                result[j] += weight * term[j];
        }
        const int blocks_down = exponent / block - (i > 0 ? (share[-1].degree - 1) / block : 0);
        if (blocks_down > 0)
            check_combine(rule, result, result, power_of(rule, incoming, blocks_down * block));
    }
}

void check_mix(check_rule *rule, double *by_edge, double *by_node, const side_profile *checks,
               const double *incoming)
{
    rule->powers_known = 0;
    mix_powers(rule, by_edge, checks, EDGE_PERSPECTIVE, incoming);
    if (by_node != NULL)
        mix_powers(rule, by_node, checks, NODE_PERSPECTIVE, incoming);
}
