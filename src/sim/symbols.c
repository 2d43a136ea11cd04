#include "sim/symbols.h"

#include <math.h>

typedef int64_t lane_masks __attribute__((vector_size(sizeof(lanes))));
typedef uint64_t lane_bits __attribute__((vector_size(sizeof(lanes))));

enum {
    HALF_LABELS = 1 << MAX_SYMBOL_BITS / 2
};

static const double UNLIKELIEST = 300;

/* A macro, since vectors cannot portably be passed by value. */
#define LEAST(a, b) ((lanes)((((a) < (b)) & (lane_masks)(a)) | (~((a) < (b)) & (lane_masks)(b))))

static const double *point_of(const modulation *modem, uint32_t label, int later_senders)
{
    return modem
        ->points[label >> later_senders * modem->point_bits & ((1U << modem->point_bits) - 1)];
}

void symbols_transmit(observation *result, const modulation *modem, double esn0_db,
                      const uint32_t labels[LANES], random_stream *noise)
{
    const double amplitude = sqrt(pow(10, esn0_db / 10) / modem->senders);
    for (int lane = 0; lane < LANES; lane++) {
        for (int r = 0; r < modem->receivers; r++) {
            double sum[2];
            random_normal_pair(noise, M_SQRT1_2, sum);
            for (int s = 0; s < modem->senders; s++) {
                double gain[2] = {amplitude, 0};
                if (modem->fades)
                    random_normal_pair(noise, amplitude * M_SQRT1_2, gain);
                const double *point = point_of(modem, labels[lane], modem->senders - 1 - s);
                sum[0] += gain[0] * point[0] - gain[1] * point[1];
                sum[1] += gain[0] * point[1] + gain[1] * point[0];
                result->gains[s][r][0][lane] = gain[0];
                result->gains[s][r][1][lane] = gain[1];
            }
            result->received[r][0][lane] = sum[0];
            result->received[r][1][lane] = sum[1];
        }
    }
}

/* What the senders from `first` up to `end` put at each receiver, for each of their labels.
 * The first senders' signals are taken from what was received. */
static inline void superpose(lanes (*signals)[2 * MAX_ANTENNAS], const modulation *modem,
                             const observation *seen, int first, int end)
{
    for (uint32_t label = 0; label < 1U << (end - first) * modem->point_bits; label++) {
        for (size_t r = 0; r < (size_t)modem->receivers; r++) {
            lanes real = {0};
            lanes imaginary = {0};
            for (int s = first; s < end; s++) {
                const double *point = point_of(modem, label, end - 1 - s);
                real += seen->gains[s][r][0] * point[0] - seen->gains[s][r][1] * point[1];
                imaginary += seen->gains[s][r][0] * point[1] + seen->gains[s][r][1] * point[0];
            }
            if (first == 0) {
                real = seen->received[r][0] - real;
                imaginary = seen->received[r][1] - imaginary;
            }
            signals[label][2 * r] = real;
            signals[label][2 * r + 1] = imaginary;
        }
    }
}

VECTORISED static void weigh_labels(lanes *likelihoods, const modulation *modem,
                                    const observation *seen)
{
    const int split = (modem->senders + 1) / 2;
    const int low_bits = (modem->senders - split) * modem->point_bits;
    const uint32_t labels = 1U << symbol_bits(modem);
    lanes residuals[HALF_LABELS][2 * MAX_ANTENNAS];
    lanes signals[HALF_LABELS][2 * MAX_ANTENNAS];
    superpose(residuals, modem, seen, 0, split);
    superpose(signals, modem, seen, split, modem->senders);
    lanes nearest = (lanes){0} + INFINITY;
    for (uint32_t label = 0; label < labels; label++) {
        const lanes *residual = residuals[label >> low_bits];
        const lanes *signal = signals[label & ((1U << low_bits) - 1)];
        lanes distance = {0};
        for (int part = 0; part < 2 * modem->receivers; part++)
            distance += (residual[part] - signal[part]) * (residual[part] - signal[part]);
        likelihoods[label] = distance;
        nearest = LEAST(nearest, distance);
    }
    /* e^-x = 2^-n e^r with |r| <= log(2)/2, where eleven terms give 13 digits. */
    const double rounder = 0x1.8p52;
    const lanes limit = (lanes){0} + UNLIKELIEST;
    for (uint32_t label = 0; label < labels; label++) {
        const lanes excess = likelihoods[label] - nearest;
        const lanes x = LEAST(excess, limit);
        const lanes shifted = rounder - x * M_LOG2E;
        const lanes r = (rounder - shifted) * M_LN2 - x;
        const lanes q = r * r;
        const lanes even =
            1 +
            q * (1. / 2 + q * (1. / 24 + q * (1. / 720 + q * (1. / 40320 + q * (1. / 3628800)))));
        const lanes odd = 1 + q * (1. / 6 + q * (1. / 120 + q * (1. / 5040 + q * (1. / 362880))));
        likelihoods[label] = (lanes)((lane_bits)(even + r * odd) + ((lane_bits)shifted << 52));
    }
}

void symbols_likelihoods(lanes *likelihoods, const modulation *modem, const observation *seen)
{
    weigh_labels(likelihoods, modem, seen);
}

/* Node i has the children 2i and 2i + 1, so its lowest bit is the last one on its path. */
VECTORISED static void sum_up(const label_tree *tree, lanes first_bit[2])
{
    lanes *sums = tree->sums;
    const size_t leaves = (size_t)1 << tree->bits;
    for (size_t label = 0; label < leaves; label++)
        sums[leaves + label] = tree->likelihoods[label] * tree->last_bit[label & 1];
    for (int bit = tree->bits - 1; bit > 0; bit--) {
        const lanes zero = 1 + tree->priors[bit];
        const lanes one = 1 - tree->priors[bit];
        const size_t turn = tree->differential;
        for (size_t node = (size_t)1 << bit; node < (size_t)2 << bit; node++)
            sums[node] =
                zero * sums[2 * node + (node & turn)] + one * sums[2 * node + 1 - (node & turn)];
    }
    first_bit[0] = sums[2];
    first_bit[1] = sums[3];
}

void tree_sum_up(const label_tree *tree, lanes first_bit[2])
{
    sum_up(tree, first_bit);
}

/* Once a node's sum has been used, the weight of the path to it takes its place. */
VECTORISED static void sum_down(const label_tree *tree, const lanes first_bit[2], lanes *extrinsic)
{
    lanes *sums = tree->sums;
    const size_t turn = tree->differential;
    sums[2] = first_bit[0];
    sums[3] = first_bit[1];
    for (int bit = 1; bit < tree->bits; bit++) {
        lanes totals[2] = {{0}, {0}};
        for (size_t node = (size_t)1 << bit; node < (size_t)2 << bit; node++) {
            lanes *zero = &sums[2 * node + (node & turn)];
            lanes *one = &sums[2 * node + 1 - (node & turn)];
            totals[0] += sums[node] * *zero;
            totals[1] += sums[node] * *one;
            *zero = sums[node] * (1 + tree->priors[bit]);
            *one = sums[node] * (1 - tree->priors[bit]);
        }
        extrinsic[bit] = (totals[0] - totals[1]) / (totals[0] + totals[1]);
    }
}

void tree_sum_down(const label_tree *tree, const lanes first_bit[2], lanes *extrinsic)
{
    sum_down(tree, first_bit, extrinsic);
}
