#include "sim/measure.h"

#include <math.h>
#include <string.h>

#include "noisy/sampled.h"
#include "numeric/team.h"

/* Rare enough to count as first order, and common enough to count at all. */
static const double RARE_ERASURES = 0.004;

enum {
    PROBES = 8,
    SETTLING_PASSES = 2 /* at each point: the first forgets how the density was brought there */
};

/* One replicate: a block that has been sent, and noise for its priors. */
typedef struct {
    inner_decoder inner;
    random_stream random;
    uint8_t *outputs;
    uint32_t *degrees;
    size_t edges;
    double *noise, *beliefs, *partial; /* by edge */
} test_block;

static uint32_t draw_degrees(test_block *block, const side_profile *checks, bool sorted)
{
    const uint32_t length = block->inner.length;
    uint32_t edges = 0;
    double reached = 0;
    for (uint32_t t = 0, share = 0; t < length; t++) {
        while (checks != NULL && reached * length < t + 0.5 && (int)share < checks->count)
            reached += checks->shares[share++].nodes;
        edges += block->degrees[t] = share > 0 ? (uint32_t)checks->shares[share - 1].degree : 1;
    }
    if (!sorted)
        random_shuffle(&block->random, block->degrees, length);
    return edges;
}

static void block_init(test_block *block, const measurement *how, const side_profile *checks,
                       uint32_t replicate)
{
    *block = (test_block){.random = random_open(1, FOR_NOISE, replicate, 0),
                          .outputs = flint_calloc(how->length, 1),
                          .degrees = flint_calloc(how->length, sizeof(uint32_t))};
    inner_init(&block->inner, how->modem, how->receiver, how->length, replicate);
    for (uint32_t t = 0; t < how->length; t++)
        block->outputs[t] = random_word(&block->random) & 1;
    inner_receive(&block->inner, block->outputs, how->esn0_db, &block->random);
    const size_t edges = block->edges = draw_degrees(block, checks, how->sorted_checks);
    block->noise = flint_calloc(edges + 1, sizeof(double));
    block->beliefs = flint_calloc(edges + 1, sizeof(double));
    block->partial = flint_calloc(MAX_NOISY_DEGREE, sizeof(double));
    for (size_t e = 0; e < edges; e += 2)
        random_normal_pair(&block->random, 1, block->noise + e);
}

static void block_clear(test_block *block)
{
    flint_free(block->partial);
    flint_free(block->beliefs);
    flint_free(block->noise);
    flint_free(block->degrees);
    flint_free(block->outputs);
    inner_clear(&block->inner);
}

static double gaussian_belief(double mean, double deviation, double noise)
{
    const double odds = exp(-fmax(mean + deviation * noise, -25));
    return SUREST_BELIEF * (1 - odds) / (1 + odds);
}

static double input_sign(const test_block *block, uint32_t t)
{
    return (block->outputs[t] ^ (t > 0 ? block->outputs[t - 1] : 0)) != 0 ? -1 : 1;
}

/* Turns the beliefs that the bits send, each about a 0, into the checks' answers. */
static void answer_bits(test_block *block)
{
    inner_decoder *inner = &block->inner;
    double *beliefs = block->beliefs;
    for (uint32_t t = 0; t < inner->length; beliefs += block->degrees[t++]) {
        inner->prior[t] = input_sign(block, t);
        for (uint32_t k = 0; k < block->degrees[t]; k++)
            inner->prior[t] *= beliefs[k];
    }
    inner_decode(inner);
    beliefs = block->beliefs;
    for (uint32_t t = 0; t < inner->length; beliefs += block->degrees[t++]) {
        double product = inner->extrinsic[t];
        for (uint32_t k = 0; k < block->degrees[t]; product *= beliefs[k++])
            block->partial[k] = product;
        product = 1;
        for (uint32_t k = block->degrees[t]; k-- > 0;) {
            const double others = product * block->partial[k];
            product *= beliefs[k];
            beliefs[k] = others;
        }
    }
}

static double inner_point(test_block *block, double mean)
{
    const double deviation = sqrt(2 * mean);
    for (size_t e = 0; e < block->edges; e++)
        block->beliefs[e] = gaussian_belief(mean, deviation, block->noise[e]);
    answer_bits(block);
    double total = 0;
    for (size_t e = 0; e < block->edges; e++)
        total += belief_entropy(block->beliefs[e]);
    return total / (double)block->edges;
}

static double mean_for(const measurement *how, double entropy)
{
    return j_mean_for_entropy(how->j, fmin(fmax(entropy, 1e-30), 1));
}

/* What the replicates share. Each fills its own part of the results. */
typedef struct replication {
    void (*measure)(const struct replication *work, test_block *block, size_t replicate,
                    const team_member *by);
    double *results;
    const measurement *how;
    const side_profile *checks;
    const double *entropies;
    size_t count;
    const profile *code;
    int most;
} replication;

static void run_replicate(void *data, size_t replicate, const team_member *by)
{
    const replication *work = data;
    test_block block;
    block_init(&block, work->how, work->checks, (uint32_t)replicate);
    work->measure(work, &block, replicate, by);
    block_clear(&block);
}

static lac_status replicate_all(replication work)
{
    return team_run((team_work){work.how->modem->context, "measuring the receiver", REPLICATES,
                                run_replicate, &work, .to = 1});
}

static void trace_inner(const replication *work, test_block *block, size_t replicate,
                        const team_member *by)
{
    for (size_t i = 0; i < work->count && team_goes_on(by); i++) {
        memset(block->inner.to_detector, 0, work->how->length * sizeof(double));
        work->results[replicate * work->count + i] =
            inner_point(block, mean_for(work->how, work->entropies[i]));
    }
}

lac_status measure_inner_curves(double *answers, const measurement *how, const side_profile *checks,
                                const double *entropies, size_t count)
{
    return replicate_all(
        (replication){trace_inner, answers, how, checks, entropies, .count = count});
}

/* What the bits send on hearing `answers`. Also gives each degree's entropy, up to `most`. */
static void repeat_answers(double *sent, double *entropies, int most, const llr_grid *grid,
                           const double *answers, const profile *code)
{
    const side_profile *bits = &code->sides[BIT_SIDE];
    const int top = grid->count - 1;
    double *power = density_new(grid);
    power[0] = 1;
    memset(sent, 0, (size_t)grid->count * sizeof(double));
    sent[top] = code->pilot_edges;
    for (int degree = 1, share = 0; degree <= most || share < bits->count; degree++) {
        if (share < bits->count && bits->shares[share].degree == degree)
            density_mix(sent, grid, 1, power,
                        (1 - code->pilot_edges) * bits->shares[share++].edges);
        if (degree <= most)
            entropies[degree] = density_mean(power, grid, grid->entropy);
        if (power[top] < SUREST_BELIEF)
            density_convolve(power, grid, power, answers);
    }
    flint_free(power);
}

static void evolve_block(const replication *work, test_block *block, size_t replicate,
                         const team_member *by)
{
    const int most = work->most;
    double *results = work->results + replicate * work->count * (size_t)(most + 1);
    uint16_t *ranks = flint_calloc(block->edges, sizeof(uint16_t));
    double *quantiles = flint_calloc(QUANTILES, sizeof(double));
    for (size_t e = 0; e < block->edges; e++)
        ranks[e] = (uint16_t)random_word(&block->random);
    llr_grid grid;
    sampled_grid_init(&grid);
    double *sent = density_new(&grid);
    double *answers = density_new(&grid);
    sent[0] = 1;
    for (size_t i = 0; i < work->count && team_goes_on(by); i++, results += most + 1) {
        for (int pass = 1; pass <= SETTLING_PASSES; pass++) {
            density_pin(sent, &grid, work->entropies[i]);
            density_quantiles(quantiles, &grid, sent);
            for (size_t e = 0; e < block->edges; e++)
                block->beliefs[e] = quantiles[ranks[e]];
            answer_bits(block);
            density_from_sample(answers, &grid, block->beliefs, block->edges);
            repeat_answers(sent, results, pass == SETTLING_PASSES ? most : 0, &grid, answers,
                           work->code);
        }
        results[0] = density_mean(sent, &grid, grid.entropy);
    }
    flint_free(answers);
    flint_free(sent);
    grid_clear(&grid);
    flint_free(quantiles);
    flint_free(ranks);
}

lac_status measure_evolution(double *results, const measurement *how, const profile *code,
                             const double *entropies, size_t count, int most)
{
    return replicate_all((replication){evolve_block, results, how, &code->sides[CHECK_SIDE],
                                       entropies, count, code, most});
}

static void trace_detector(const replication *work, test_block *block, size_t replicate,
                           const team_member *by)
{
    const uint32_t length = work->how->length;
    double *answers = work->results + replicate * work->count;
    for (size_t i = 0; i < work->count && team_goes_on(by); i++) {
        const double mean = mean_for(work->how, work->entropies[i]);
        for (uint32_t t = 0; t < length; t++)
            block->inner.to_detector[block->inner.place[t]] =
                (block->outputs[t] != 0 ? -1 : 1) *
                gaussian_belief(mean, sqrt(2 * mean), block->noise[t]);
        inner_detect(&block->inner);
        answers[i] = 0;
        for (uint32_t t = 0; t < length; t++)
            answers[i] += belief_entropy(block->inner.from_detector[t]) / length;
    }
}

lac_status measure_detector_curves(double *answers, const measurement *how, const double *entropies,
                                   size_t count)
{
    return replicate_all(
        (replication){trace_detector, answers, how, NULL, entropies, .count = count});
}

double replicate_mean(const double *answers, size_t count, size_t point)
{
    double sum = 0;
    for (size_t r = 0; r < REPLICATES; r++)
        sum += answers[r * count + point];
    return sum / REPLICATES;
}

/* The Bhattacharyya parameter that the accumulator sends for each erasure among known inputs. */
static void find_accumulator_gain(const replication *work, test_block *block, size_t replicate,
                                  const team_member *by)
{
    inner_decoder *inner = &block->inner;
    const uint64_t threshold = random_threshold(RARE_ERASURES);
    double erasures = 0;
    double spread = 0;
    for (int probe = 0; probe < PROBES && team_goes_on(by); probe++) {
        for (uint32_t t = 0; t < inner->length; t++) {
            const bool erased = random_word(&block->random) < threshold;
            inner->prior[t] = erased ? 0 : SUREST_BELIEF * input_sign(block, t);
            erasures += erased;
        }
        inner_decode(inner);
        for (uint32_t t = 0; t < inner->length; t++)
            spread += sqrt(1 - inner->extrinsic[t] * inner->extrinsic[t]);
    }
    work->results[replicate] = spread / fmax(erasures, 1);
}

double measure_stability(const measurement *how, const side_profile *checks)
{
    double gains[REPLICATES] = {0};
    replicate_all((replication){find_accumulator_gain, gains, .how = how});
    double slope = replicate_mean(gains, 1, 0) * side_mean_degree(checks);
    for (int i = 0; i < checks->count; i++)
        slope += checks->shares[i].edges * (checks->shares[i].degree - 1);
    return slope;
}
