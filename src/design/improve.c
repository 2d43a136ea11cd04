#include "design/improve.h"

#include <math.h>
#include <string.h>

#include "design/simplex.h"
#include "design/tunnel_scan.h"
#include "numeric/bisection.h"

enum {
    GRID_STRIDE = 8, /* among the scan's points */
    GRID_ROWS = (SCAN_POINTS - 1) / GRID_STRIDE + 1,
    CUT_ROWS = 48,
    TUNNEL_ROWS = GRID_ROWS + CUT_ROWS,
    TRUST_STRIDE = 4, /* among the grid's */
    MOST_STEPS = 60,
    TRACKED = 28
};

/* The columns are the bits' shares, the checks' shares, and these. */
enum {
    EXCESS_COLUMN = SIDES * MOST_DEGREES,
    PARAMETER_COLUMN,
    COLUMNS
};

static const double ROOM = 1e-7;  /* asked for in the tunnel; a design must keep a fifth of it */
static const double PENALTY = 20; /* for closing the tunnel: above the sum of its prices */

struct improver {
    two_sided_problem problem;
    lac_context *context;
    linear_program *lp;
    two_sided_design now, best;
    erasure_model model, moved; /* the second is a step further along a family */
    double modelled;            /* the parameter of the first */
    double scan[SCAN_POINTS];
    double points[TUNNEL_ROWS]; /* the grid, and then the cuts; 0 where there is none */
    double least_ratio;         /* log(bits/checks), for a given rate */
    double row[COLUMNS];
    int next_row;
};

static double log_bits_per_check(const sparse_side sides[SIDES])
{
    return log(nodes_per_edge(&sides[BIT_SIDE]) / nodes_per_edge(&sides[CHECK_SIDE]));
}

static double parameter_step(const improver *search)
{
    return 1e-7 * search->problem.highest_parameter;
}

static void update_model(improver *search)
{
    const two_sided_problem *problem = &search->problem;
    if (search->modelled == search->now.parameter)
        return;
    search->modelled = search->now.parameter;
    erasure_model_init(&search->model, problem->shape, problem->over, search->modelled);
    if (problem->rate != NULL)
        erasure_model_init(&search->moved, problem->shape, problem->over,
                           search->modelled + parameter_step(search));
}

improver *improver_new(const two_sided_problem *problem)
{
    improver *search = flint_calloc(1, sizeof(improver));
    search->problem = *problem;
    search->context = expr_graph_context(problem->over->f->graph);
    search->lp = simplex_new(search->context, COLUMNS);
    search->modelled = NAN;
    bisection span = {40, -40, .steps = 60};
    while (problem->rate != NULL && bisection_next(&span))
        bisection_tell(&span, rate_of_counts(problem->shape, exp(span.middle)) >=
                                  fmpq_get_d(problem->rate));
    search->least_ratio = span.holds;
    return search;
}

void improver_free(improver *search)
{
    simplex_free(search->lp);
    flint_free(search);
}

/* The row is a gradient in the shares; the bounds are on the change that it predicts. */
static void add_change_row(improver *search, double low, double high)
{
    double now = 0;
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++)
        for (int k = 0; k < search->now.sides[of].count; k++)
            now += search->row[of * MOST_DEGREES + k] * search->now.sides[of].shares[k];
    simplex_set_row(search->lp, search->next_row++, search->row, now + low, now + high);
    memset(search->row, 0, sizeof search->row);
}

static void fill_side(improver *search, side of, const double *entries)
{
    memcpy(search->row + (size_t)of * MOST_DEGREES, entries,
           (size_t)search->now.sides[of].count * sizeof(double));
}

/* The gradient of log(bits/checks), or of a side's part in it. */
static void fill_counts(improver *search, side of)
{
    const sparse_side *shares = &search->now.sides[of];
    const double per_edge = nodes_per_edge(shares) * (of == BIT_SIDE ? 1 : -1);
    for (int k = 0; k < shares->count; k++)
        search->row[of * MOST_DEGREES + k] = 1 / (shares->degrees[k] * per_edge);
}

static void add_side_rows(improver *search, side of, double reach)
{
    const sparse_side *shares = &search->now.sides[of];
    const bool is_given = of == CHECK_SIDE && search->problem.rho != NULL;
    fill_counts(search, of);
    for (int k = 0; k < MOST_DEGREES; k++) {
        const int column = (int)of * MOST_DEGREES + k;
        const double least = is_given ? shares->shares[k] : 0;
        simplex_bound_column(search->lp, column, least,
                             k < shares->count && !is_given ? INFINITY : least);
        simplex_set_worth(search->lp, column,
                          search->problem.rate == NULL ? search->row[column] : 0);
    }
    add_change_row(search, -reach, reach);
    for (int k = 0; k < shares->count; k++)
        search->row[of * MOST_DEGREES + k] = 1;
    simplex_set_row(search->lp, search->next_row++, search->row, is_given ? 0 : 1,
                    is_given ? 2 : 1);
    memset(search->row, 0, sizeof search->row);
}

/* By how much the bits are past a cap. Leaves its row filled. */
static double cap_excess(improver *search, int cap)
{
    const sparse_side *bits = &search->now.sides[BIT_SIDE];
    double excess = 0;
    for (int k = 0; k < bits->count; k++) {
        search->row[k] = cap_coefficient(search->problem.goal, cap, bits->degrees[k]);
        excess += search->row[k] * bits->shares[k];
    }
    return excess;
}

/* The slope of the ratio in the parameter. */
static double sensitivity(const improver *search, double x)
{
    if (search->problem.rate == NULL)
        return 0;
    return (erasure_model_at(NULL, &search->moved, search->now.sides, x).ratio -
            erasure_model_at(NULL, &search->model, search->now.sides, x).ratio) /
           parameter_step(search);
}

/* A step is trusted as far as the checks, and the bits through the gain, each change the ratio
 * little. Bounds on the shares themselves would stop them from moving between like degrees. */
static void add_tunnel_rows(improver *search, double reach, double unit)
{
    const double limit = 1 - search->problem.goal->margin - ROOM;
    for (int j = 0; j < TUNNEL_ROWS; j++) {
        const double x = search->points[j];
        if (x == 0) {
            add_change_row(search, -INFINITY, INFINITY);
            continue;
        }
        tunnel_gradient gradient;
        const double ratio =
            erasure_model_at(&gradient, &search->model, search->now.sides, x).ratio;
        fill_side(search, BIT_SIDE, gradient.by_share[BIT_SIDE]);
        fill_side(search, CHECK_SIDE, gradient.by_share[CHECK_SIDE]);
        search->row[EXCESS_COLUMN] = -1;
        search->row[PARAMETER_COLUMN] = unit * sensitivity(search, x);
        add_change_row(search, -INFINITY, limit - ratio);
        if (j >= GRID_ROWS || j % TRUST_STRIDE != 0)
            continue;
        const double allowed = reach * fmax(ratio, 0.3 * limit);
        fill_side(search, CHECK_SIDE, gradient.by_share[CHECK_SIDE]);
        add_change_row(search, -allowed, allowed);
        fill_side(search, BIT_SIDE, gradient.through_gain);
        add_change_row(search, -allowed, allowed);
    }
}

/* The change in the parameter that changes the ratio by at most 1. */
static double parameter_unit(const improver *search)
{
    double steepest = 1e-3 / search->problem.highest_parameter;
    for (int j = 0; j < GRID_ROWS; j++)
        steepest = fmax(steepest, sensitivity(search, search->points[j]));
    return 1 / steepest;
}

static void set_program(improver *search, double reach, double unit)
{
    const two_sided_problem *problem = &search->problem;
    const double t = search->now.parameter;
    search->next_row = 0;
    memset(search->row, 0, sizeof search->row);
    add_side_rows(search, BIT_SIDE, reach);
    add_side_rows(search, CHECK_SIDE, reach);
    simplex_set_worth(search->lp, EXCESS_COLUMN, -PENALTY);
    simplex_set_worth(search->lp, PARAMETER_COLUMN, 1);
    if (problem->rate != NULL) {
        simplex_bound_column(search->lp, PARAMETER_COLUMN, fmax(-reach, -0.5 * t / unit),
                             fmin(reach, (problem->highest_parameter - t) / unit));
        fill_counts(search, BIT_SIDE);
        fill_counts(search, CHECK_SIDE);
        search->row[EXCESS_COLUMN] = 1;
        add_change_row(search, search->least_ratio - log_bits_per_check(search->now.sides),
                       INFINITY);
    } else {
        simplex_bound_column(search->lp, PARAMETER_COLUMN, 0, 0);
    }
    for (int cap = 0; cap < problem->goal->cap_count; cap++) {
        const double excess = cap_excess(search, cap);
        search->row[EXCESS_COLUMN] = -0.1;
        add_change_row(search, -INFINITY, -excess);
    }
    add_tunnel_rows(search, reach, unit);
}

/* Returns what the program could not meet, or -1 if it has no solution. */
static double take_step(improver *search, double reach)
{
    const double unit = search->problem.rate != NULL ? parameter_unit(search) : 0;
    double values[COLUMNS];
    set_program(search, reach, unit);
    if (!simplex_solve(search->lp, values))
        return -1;
    for (side of = BIT_SIDE; of <= (search->problem.rho != NULL ? BIT_SIDE : CHECK_SIDE); of++) {
        sparse_side *shares = &search->now.sides[of];
        double sum = 0;
        for (int k = 0; k < shares->count; k++)
            sum += shares->shares[k] =
                values[of * MOST_DEGREES + k] > 1e-11 ? values[of * MOST_DEGREES + k] : 0;
        for (int k = 0; k < shares->count; k++)
            shares->shares[k] /= sum;
    }
    search->now.parameter += unit * values[PARAMETER_COLUMN];
    update_model(search);
    return fmax(values[EXCESS_COLUMN], 0);
}

/* A peak that is too high takes the place of the cut that has most room. */
static void add_cuts(improver *search, const tunnel_peaks *peaks)
{
    double ratios[TUNNEL_ROWS];
    for (int j = GRID_ROWS; j < TUNNEL_ROWS; j++)
        ratios[j] =
            search->points[j] > 0
                ? erasure_model_at(NULL, &search->model, search->now.sides, search->points[j]).ratio
                : 0;
    for (int k = 0; k < peaks->count; k++) {
        int loosest = GRID_ROWS;
        double nearest = INFINITY;
        for (int j = 0; j < TUNNEL_ROWS; j++) {
            loosest = j > GRID_ROWS && ratios[j] < ratios[loosest] ? j : loosest;
            nearest = fmin(nearest, fabs(search->points[j] / peaks->places[k] - 1));
        }
        if (peaks->ratios[k] > 1 - search->problem.goal->margin - ROOM / 2 && nearest > 1e-5) {
            search->points[loosest] = peaks->places[k];
            ratios[loosest] = INFINITY;
        }
    }
}

/* Whether the present design meets everything. It is kept if it is the best. */
static bool judge(improver *search)
{
    const two_sided_problem *problem = &search->problem;
    tunnel_peaks peaks;
    tunnel_find_peaks(&peaks, search->scan, &search->model, search->now.sides);
    add_cuts(search, &peaks);
    const double ratio = log_bits_per_check(search->now.sides);
    bool meets = peaks.highest <= 1 - problem->goal->margin - ROOM / 5 &&
                 (problem->rate == NULL || ratio >= search->least_ratio - 1e-9);
    for (int cap = 0; cap < problem->goal->cap_count; cap++)
        meets = meets && cap_excess(search, cap) <= 1e-10;
    search->now.merit = problem->rate != NULL ? search->now.parameter : ratio;
    if (meets && search->now.merit > search->best.merit)
        search->best = search->now;
    return meets;
}

static void lay_grid(improver *search)
{
    tunnel_choose_points(search->scan, &search->model, search->now.sides);
    for (int j = 0; j < GRID_ROWS; j++)
        search->points[j] = search->scan[(size_t)j * GRID_STRIDE];
}

/* The cosine between this move and the one before, as the tunnel's two halves see them. `track`
 * holds the last position and the last move. */
static double steadiness(double track[2][TRACKED], const improver *search)
{
    double products[3] = {0};
    for (int j = 0; j < TRACKED; j++) {
        const tunnel_point at =
            erasure_model_at(NULL, &search->model, search->now.sides, ldexp(1, -(j / 2)));
        const double position = log(j % 2 == 0 ? at.answer / (1.001 - at.answer) : at.gain + 1e-6);
        const double move = position - track[0][j];
        products[0] += move * track[1][j];
        products[1] += move * move;
        products[2] += track[1][j] * track[1][j];
        track[0][j] = position;
        track[1][j] = move;
    }
    return products[1] > 1e-10 ? products[0] / sqrt(products[1] * products[2] + 1e-300) : 0;
}

/* Every step is taken, since the next one corrects its error, which is of second order. The reach
 * shrinks unless the steps keep their direction. */
lac_status improve(improver *search, two_sided_design *design, double reach)
{
    search->now = search->best = *design;
    search->best.merit = -INFINITY;
    update_model(search);
    double track[2][TRACKED] = {{0}};
    double last_excess = INFINITY;
    steadiness(track, search);
    lay_grid(search);
    for (int step = 0; step < MOST_STEPS && reach > 1e-6; step++) {
        const double degree = design->sides[BIT_SIDE].degrees[design->sides[BIT_SIDE].count - 1];
        TRY(context_progress(search->context, "designing both sides", log(degree) / log(4000)));
        if (step > 0 && reach > 0.05)
            lay_grid(search);
        const double before = search->now.merit;
        const double excess = take_step(search, reach);
        const bool meets = judge(search);
        if (meets && step > 0 && (fabs(search->now.merit - before) < 1e-7 || reach < 3e-3))
            break;
        const bool is_steady = steadiness(track, search) > 0.6 && step < MOST_STEPS / 2;
        const bool is_repairing = excess > 1e-6 && excess < 0.9 * last_excess;
        reach *= is_steady || is_repairing ? 1 : 0.5;
        last_excess = excess > 1e-6 ? excess : INFINITY;
    }
    *design = isinf(search->best.merit) ? search->now : search->best;
    design->merit = search->best.merit;
    return LAC_OK;
}
