#include "sim/inner.h"

#include <string.h>

#include "core/arithmetic.h"

const char *const RECEIVER_NAMES[] = {"loop", "trellis", NULL};

static size_t padded_length(const inner_decoder *decoder)
{
    return (size_t)decoder->groups * LANES * (size_t)symbol_bits(decoder->modem);
}

static double *beliefs_new(const inner_decoder *decoder)
{
    return flint_calloc(padded_length(decoder) + 1, sizeof(double));
}

void inner_init(inner_decoder *decoder, const modulation *modem, receiver_choice receiver,
                uint32_t length, uint64_t seed)
{
    const int bits = symbol_bits(modem);
    *decoder = (inner_decoder){.modem = modem,
                               .receiver = receiver,
                               .length = length,
                               .groups = (length / (uint32_t)bits + LANES - 1) / LANES};
    decoder->likelihoods = flint_calloc((size_t)decoder->groups << bits, sizeof(lanes));
    decoder->sums = flint_calloc((size_t)2 << bits, sizeof(lanes));
    decoder->place = flint_calloc(length, sizeof(uint32_t));
    decoder->prior = beliefs_new(decoder);
    decoder->extrinsic = beliefs_new(decoder);
    decoder->to_detector = beliefs_new(decoder);
    decoder->from_detector = beliefs_new(decoder);
    decoder->forward = beliefs_new(decoder);
    decoder->backward = beliefs_new(decoder);
    decoder->heard = flint_calloc(4 * padded_length(decoder), sizeof(double));
    for (uint32_t t = 0; t < length; t++)
        decoder->place[t] = t;
    random_stream random = random_open(seed, FOR_INTERLEAVER, 0, 0);
    if (receiver.kind == DETECTION_LOOP && bits > 1)
        random_shuffle(&random, decoder->place, length);
}

void inner_clear(inner_decoder *decoder)
{
    void *const arrays[] = {decoder->likelihoods,   decoder->sums,      decoder->place,
                            decoder->prior,         decoder->extrinsic, decoder->to_detector,
                            decoder->from_detector, decoder->forward,   decoder->backward,
                            decoder->heard};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        flint_free(arrays[i]);
}

double inner_bytes(const modulation *modem, uint32_t length)
{
    return length * (90 + 8.0 * (1 << symbol_bits(modem)) / symbol_bits(modem));
}

void inner_receive(inner_decoder *decoder, const uint8_t *outputs, double esn0_db,
                   random_stream *noise)
{
    const int bits = symbol_bits(decoder->modem);
    double *placed = decoder->from_detector;
    memset(placed, 0, padded_length(decoder) * sizeof(double));
    for (uint32_t t = 0; t < decoder->length; t++)
        placed[decoder->place[t]] = outputs[t];
    for (size_t group = 0; group < decoder->groups; group++) {
        uint32_t labels[LANES] = {0};
        for (int i = 0; i < LANES * bits; i++)
            labels[i / bits] = labels[i / bits] << 1 | (*placed++ != 0);
        observation seen;
        symbols_transmit(&seen, decoder->modem, esn0_db, labels, noise);
        symbols_likelihoods(decoder->likelihoods + (group << bits), decoder->modem, &seen);
    }
    memset(decoder->to_detector, 0, padded_length(decoder) * sizeof(double));
}

static void load_group(label_tree *tree, const inner_decoder *decoder, size_t group,
                       const double *priors)
{
    const size_t bits = (size_t)tree->bits;
    const double *first = priors + group * LANES * bits;
    tree->likelihoods = decoder->likelihoods + (group << bits);
    for (size_t bit = 0; bit < bits; bit++)
        for (size_t lane = 0; lane < LANES; lane++)
            tree->priors[bit][lane] = first[lane * bits + bit];
}

static void store_group(double *beliefs, size_t group, const lanes *extrinsic, size_t bits)
{
    for (size_t lane = 0; lane < LANES; lane++)
        for (size_t bit = 0; bit < bits; bit++)
            beliefs[(group * LANES + lane) * bits + bit] = SUREST_BELIEF * extrinsic[bit][lane];
}

void inner_detect(inner_decoder *decoder)
{
    label_tree tree = {.bits = symbol_bits(decoder->modem),
                       .last_bit = {{1, 1, 1, 1}, {1, 1, 1, 1}},
                       .sums = decoder->sums};
    for (size_t group = 0; group < decoder->groups; group++) {
        lanes first[2];
        lanes extrinsic[MAX_SYMBOL_BITS];
        load_group(&tree, decoder, group, decoder->to_detector);
        tree_sum_up(&tree, first);
        extrinsic[0] = (first[0] - first[1]) / (first[0] + first[1]);
        tree_sum_down(&tree, (const lanes[]){1 + tree.priors[0], 1 - tree.priors[0]}, extrinsic);
        store_group(decoder->from_detector, group, extrinsic, (size_t)tree.bits);
    }
}

/* Two independent beliefs about one bit. */
static double both(double a, double b)
{
    return (a + b) / (1 + a * b);
}

/* forward[t] is about output t - 1, from all up to it, and backward[t] about output t, from all
 * from it on. The two recursions share a loop so that each runs while the other waits for a
 * division. */
static void run_accumulator(inner_decoder *decoder)
{
    const uint32_t length = decoder->length;
    const double *prior = decoder->prior;
    double *heard = decoder->heard;
    for (uint32_t t = 0; t < length; t++)
        heard[t] = decoder->from_detector[decoder->place[t]];
    double from_left = decoder->forward[0] = 1;
    double from_right = decoder->backward[length] = 0;
    for (uint32_t t = 0, back = length - 1; t < length; t++, back--) {
        decoder->forward[t + 1] = from_left = both(from_left * prior[t], heard[t]);
        decoder->backward[back] = from_right = both(from_right * prior[back + 1], heard[back]);
    }
    for (uint32_t t = 0; t < length; t++) {
        const double before = SUREST_BELIEF * decoder->forward[t];
        decoder->extrinsic[t] = before * decoder->backward[t];
        decoder->to_detector[decoder->place[t]] =
            SUREST_BELIEF * both(before * prior[t], decoder->backward[t + 1] * prior[t + 1]);
    }
}

/* heard[4 symbol + 2 a + b] sums the labels that start with a and end with b. */
static void weigh_branches(inner_decoder *decoder, label_tree *tree)
{
    for (size_t group = 0; group < decoder->groups; group++) {
        load_group(tree, decoder, group, decoder->prior);
        for (size_t last = 0; last < 2; last++) {
            lanes first[2];
            tree->last_bit[last] = (lanes){1, 1, 1, 1};
            tree->last_bit[1 - last] = (lanes){0};
            tree_sum_up(tree, first);
            for (size_t i = 0; i < (size_t)2 * LANES; i++)
                decoder->heard[4 * (group * LANES + i / 2) + 2 * (i % 2) + last] =
                    first[i % 2][i / 2];
        }
    }
}

static double belief_of(double zero, double one)
{
    return SUREST_BELIEF * (zero - one) / (zero + one);
}

/* forward[s] is about the state before symbol s, and backward[s + 1] about the state after it. */
static void run_trellis(inner_decoder *decoder)
{
    const size_t bits = (size_t)symbol_bits(decoder->modem);
    const size_t symbols = decoder->length / bits;
    label_tree tree = {.bits = (int)bits, .differential = true, .sums = decoder->sums};
    weigh_branches(decoder, &tree);
    decoder->forward[0] = 1;
    decoder->backward[symbols] = 0;
    for (size_t s = 0, back = symbols - 1; s < symbols; s++, back--) {
        const double *w = decoder->heard + 4 * s;
        const double first = SUREST_BELIEF * decoder->forward[s] * decoder->prior[s * bits];
        decoder->forward[s + 1] = belief_of((1 + first) * w[0] + (1 - first) * w[2],
                                            (1 + first) * w[1] + (1 - first) * w[3]);
        const double *v = decoder->heard + 4 * back;
        const double last = decoder->backward[back + 1];
        decoder->backward[back] =
            decoder->prior[back * bits] *
            belief_of((1 + last) * v[0] + (1 - last) * v[1], (1 + last) * v[2] + (1 - last) * v[3]);
    }
    for (size_t group = 0; group < decoder->groups; group++) {
        lanes before, after, first[2];
        lanes extrinsic[MAX_SYMBOL_BITS];
        memcpy(&before, decoder->forward + group * LANES, sizeof before);
        memcpy(&after, decoder->backward + group * LANES + 1, sizeof after);
        load_group(&tree, decoder, group, decoder->prior);
        tree.last_bit[0] = 1 + after;
        tree.last_bit[1] = 1 - after;
        tree_sum_up(&tree, first);
        extrinsic[0] = before * (first[0] - first[1]) / (first[0] + first[1]);
        const lanes start = SUREST_BELIEF * before * tree.priors[0];
        tree_sum_down(&tree, (const lanes[]){1 + start, 1 - start}, extrinsic);
        store_group(decoder->extrinsic, group, extrinsic, bits);
    }
}

void inner_decode(inner_decoder *decoder)
{
    if (decoder->receiver.kind == TRELLIS_DETECTION) {
        run_trellis(decoder);
        return;
    }
    for (int i = symbol_bits(decoder->modem) > 1 ? decoder->receiver.inner_iterations : 1; i > 0;
         i--) {
        inner_detect(decoder);
        run_accumulator(decoder);
    }
}
