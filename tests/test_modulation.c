/* Modulated channels: ten Brink and Kramer. */
#include <complex.h>
#include <math.h>
#include <string.h>

#include "core/text.h"
#include "sim/inner.h"
#include "support.h"

#define NSIRA "--structure nsira --perspective node "
#define PRINTED_BPSK NSIRA "--rho 1:0.2,3:0.8 --lambda 2:0.2789,4:0.5258,13:0.1953 "
#define PRINTED_D23 NSIRA "--rho 1:0.4,4:0.6 --lambda 2:0.6302,3:0.2101,12:0.1394,100:0.0204 "

enum {
    BLOCK = 12
};

static const char *const SMALL_CHANNELS[] = {
    "bpsk",           "qpsk:labeling=natural", "8psk:labeling=d23",
    "mimo:tx=2,rx=1", "mimo:tx=3,rx=2",        "mimo:tx=4,rx=4,modulation=8psk"};

static modulation parse(const char *text)
{
    lac_context *context = lac_context_new();
    modulation modem;
    channel_spec spec;
    assert_int_equal(spec_parse(&spec, context, text), LAC_OK);
    assert_int_equal(modulation_from_spec(&modem, context, &spec), LAC_OK);
    spec_clear(&spec);
    lac_context_free(context);
    return modem;
}

static double squared_distance(const modulation *modem, const observation *seen, uint32_t label,
                               int lane)
{
    double sum = 0;
    for (int r = 0; r < modem->receivers; r++) {
        double complex rest = seen->received[r][0][lane] + I * seen->received[r][1][lane];
        for (int s = 0; s < modem->senders; s++) {
            const int later_bits = (modem->senders - 1 - s) * modem->point_bits;
            const double *point = modem->points[(label >> later_bits) % (1U << modem->point_bits)];
            rest -= (seen->gains[s][r][0][lane] + I * seen->gains[s][r][1][lane]) *
                    (point[0] + I * point[1]);
        }
        sum += cabs(rest) * cabs(rest);
    }
    return sum;
}

static void likelihoods_are_gaussian(void **state)
{
    (void)state;
    lanes *likelihoods = flint_calloc(1 << MAX_SYMBOL_BITS, sizeof(lanes));
    for (size_t i = 0; i < COUNT_OF(SMALL_CHANNELS); i++) {
        const modulation modem = parse(SMALL_CHANNELS[i]);
        random_stream noise = random_open(i, FOR_NOISE, 0, 0);
        observation seen;
        symbols_transmit(&seen, &modem, 4, (const uint32_t[LANES]){0, 1, 1, 0}, &noise);
        symbols_likelihoods(likelihoods, &modem, &seen);
        for (int lane = 0; lane < LANES; lane++)
            for (uint32_t label = 1; label < 1U << symbol_bits(&modem); label++)
                assert_near(log(likelihoods[0][lane] / likelihoods[label][lane]),
                            squared_distance(&modem, &seen, label, lane) -
                                squared_distance(&modem, &seen, 0, lane),
                            1e-9);
    }
    flint_free(likelihoods);
}

/* Sums over all blocks of sent bits. Priors are about them, or about the accumulator's inputs. */
static double brute_force(const inner_decoder *decoder, const double *priors, bool accumulated,
                          int wanted)
{
    const int bits = symbol_bits(decoder->modem);
    double weights[2] = {0, 0};
    for (uint32_t sent = 0; sent < 1U << BLOCK; sent++) {
        const uint32_t inputs = accumulated ? sent ^ sent >> 1 : sent;
        double weight = 1;
        for (int t = 0; t < BLOCK; t++)
            weight *= t == wanted ? 1 : 1 + (inputs >> (BLOCK - 1 - t) & 1 ? -1 : 1) * priors[t];
        for (int s = 0; s < BLOCK / bits; s++) {
            const uint32_t label = (sent >> (BLOCK - (s + 1) * bits)) % (1U << bits);
            weight *= decoder->likelihoods[((uint32_t)(s / LANES) << bits) + label][s % LANES];
        }
        weights[inputs >> (BLOCK - 1 - wanted) & 1] += weight;
    }
    return (weights[0] - weights[1]) / (weights[0] + weights[1]);
}

static void detector_and_trellis_give_true_probabilities(void **state)
{
    (void)state;
    uint64_t seed = 7;
    for (size_t i = 0; i < 2 * COUNT_OF(SMALL_CHANNELS); i++) {
        const modulation modem = parse(SMALL_CHANNELS[i / 2]);
        /* With one bit to a symbol the loop has no interleaver, and is exact too. */
        const receiver_choice receiver = {i == 0 ? DETECTION_LOOP : TRELLIS_DETECTION, 1};
        inner_decoder decoder;
        uint8_t outputs[BLOCK];
        inner_init(&decoder, &modem, receiver, BLOCK, 1);
        for (int t = 0; t < BLOCK; t++)
            outputs[t] = (uint8_t)random_below(&seed, 2);
        random_stream noise = random_open(i, FOR_NOISE, 0, 0);
        inner_receive(&decoder, outputs, 2, &noise);
        for (int t = 0; t < BLOCK; t++)
            decoder.to_detector[t] = decoder.prior[t] = (random_below(&seed, 199) - 99) / 100.;
        inner_detect(&decoder);
        for (int t = 0; t < BLOCK; t++)
            assert_near(decoder.from_detector[t], brute_force(&decoder, decoder.prior, false, t),
                        1e-9);
        inner_decode(&decoder);
        for (int t = 0; t < BLOCK; t++)
            assert_near(decoder.extrinsic[t], brute_force(&decoder, decoder.prior, true, t), 1e-9);
        inner_clear(&decoder);
    }
}

static void capacities_are_the_known_ones(void **state)
{
    (void)state;
    lacuna(LAC_OK, "capacity --channel bpsk --rate 1/2");
    assert_encloses("limit", "0.18706");
    lacuna(LAC_OK, "capacity --channel qpsk --rate 1/2");
    assert_encloses("limit", "0.18706");
    assert_near(number_at("gaussian_limit"), 0, 1e-9);
    lacuna(LAC_OK, "capacity --channel 8psk --rate 1/2");
    assert_encloses("limit", "1.2673");
    /* e E_1(1)/log 2 */
    lacuna(LAC_OK, "capacity --channel mimo:tx=1,rx=1,esn0=0");
    assert_encloses("gaussian_capacity", "0.86034738");
    /* At a low ratio any centred constellation is as good as Gaussian inputs. */
    lacuna(LAC_OK, "capacity --channel mimo:tx=2,rx=3,esn0=-12");
    assert_near(number_at("capacity"), number_at("gaussian_capacity"), 0.004);
    lacuna(LAC_OK, "capacity --channel mimo:tx=2,rx=2,esn0=40");
    assert_near(number_at("capacity"), 4, 1e-3);
}

static void sampled_threshold_agrees_with_quantised_evolution(void **state)
{
    (void)state;
    lacuna(LAC_OK, "threshold " PRINTED_BPSK "--channel awgn --tolerance 0.02dB");
    const double exact = number_at("ebn0_db");
    lacuna(LAC_OK, "threshold " PRINTED_BPSK "--channel bpsk");
    assert_near(number_at("estimate"), exact, 0.04);
}

static void the_composed_curve_is_that_of_sorted_checks(void **state)
{
    (void)state;
    lacuna(LAC_OK, "exit " PRINTED_BPSK "--channel bpsk:ebn0=0.5 --sorted --points 11");
    for (int i = 0; i <= 10; i++) {
        const double measured = number_at(at("curves.%d.inner", i));
        assert_near(number_at(at("curves.%d.inner_composed", i)), measured, 0.01);
        assert_near(number_at(at("curves.%d.detector", i)), number_at("curves.0.detector"), 1e-9);
    }
}

static void the_assumed_d23_labeling_fits_the_printed_design(void **state)
{
    (void)state;
    const char *chart = "exit " PRINTED_D23 "--sorted --points 21 --channel 8psk:labeling";
    lacuna(LAC_OK, "%s=d23,ebn0=1.5", chart);
    assert_true(number_at("narrowest_gain") > 0);
    lacuna(LAC_OK, "%s=gray,ebn0=1.5", chart);
    assert_true(number_at("narrowest_gain") < 0);
}

static void a_design_decodes_above_its_threshold_only(void **state)
{
    (void)state;
    lacuna(LAC_OK, "optimize " NSIRA "--channel 8psk:esn0=3.6 --rho 1:0.2,3:0.8 --max-degree 16 "
                   "--distinct 3 --receiver trellis -o fit.json");
    const double level = number_at("esn0_db");
    assert_near(level, 3.6, 0.1);
    assert_true(number_at("gap_db") > 0);
    int terms = 1;
    for (const char *text = text_at("lambda"); *text != '\0'; text++)
        terms += *text == '+';
    assert_in_range(terms, 2, 3);
    lacuna(LAC_OK,
           "simulate fit.json --length 24000 --channel 8psk:esn0=%.2f:1:%.2f --receiver trellis "
           "--iterations 100 --max-frames 2",
           level - 0.4, level + 0.7);
    assert_true(number_at("points.0.ber") > 0.1);
    assert_true(number_at("points.1.ber") < 1e-3);
}

static void trellis_detection_forgives_a_mismatch(void **state)
{
    (void)state;
    const char *run =
        "simulate " PRINTED_BPSK "--sorted --length 8000 --channel mimo:tx=4,rx=1,ebn0=11 "
        "--iterations 60 --max-frames 2 --receiver";
    lacuna(LAC_OK, "%s loop", run);
    assert_true(number_at("points.0.ber") > 0.1);
    lacuna(LAC_OK, "%s trellis", run);
    assert_true(number_at("points.0.ber") < 2e-3);
}

static void threads_and_checkpoints_change_no_count(void **state)
{
    (void)state;
    const char *run = "$LACUNA simulate " PRINTED_BPSK "--length 600 --iterations 15 --csv "
                      "--channel mimo:tx=2,rx=2,ebn0=3:1:4";
    assert_int_equal(shell("%s --max-frames 40 --threads 1 >one.csv", run), 0);
    assert_int_equal(shell("%s --max-frames 10 --checkpoint saved.json", run), 0);
    assert_int_equal(
        shell("%s --max-frames 40 --threads 3 --checkpoint saved.json | cmp - one.csv", run), 0);
    assert_int_equal(shell("%s --receiver trellis --checkpoint saved.json", run), LAC_BAD_INPUT);
}

static void bad_requests_are_explained(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"capacity --rate 1/2 --channel mimo:tx=5,rx=1", "from 1 to 4"},
        {"capacity --rate 1/2 --channel mimo:tx=2", "rx must be"},
        {"capacity --rate 1/2 --channel mimo:tx=2,rx=2,modulation=16qam", "bpsk, qpsk or 8psk"},
        {"capacity --rate 1/2 --channel 8psk:labeling=01234566", "permutation of 0 to 7"},
        {"capacity --rate 1/2 --channel qpsk:labeling=d23", "permutation of 0 to 3"},
        {"capacity --channel 8psk:ebn0=1", "give --rate"},
        {"threshold " NSIRA "--lambda 6:1 --rho 3:1 --channel bpsk", "decoding cannot start"},
        {"optimize " NSIRA "--grouping 3 --rate 1/2 --max-degree 9 --channel qpsk",
         "decoding cannot start"},
        {"threshold --lambda x^2 --rho x^5 --channel 8psk", "nsira"},
        {"simulate " PRINTED_BPSK "--length 1000 --channel 8psk:ebn0=2", "such as 1002"},
        {"simulate " PRINTED_BPSK "--length 1000 --channel awgn:ebn0=2 --receiver loop",
         "--receiver"}};
    assert_refused(CASES, COUNT_OF(CASES));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(likelihoods_are_gaussian),
        cmocka_unit_test(detector_and_trellis_give_true_probabilities),
        cmocka_unit_test(capacities_are_the_known_ones),
        cmocka_unit_test(sampled_threshold_agrees_with_quantised_evolution),
        cmocka_unit_test(the_composed_curve_is_that_of_sorted_checks),
        cmocka_unit_test(the_assumed_d23_labeling_fits_the_printed_design),
        cmocka_unit_test(a_design_decodes_above_its_threshold_only),
        cmocka_unit_test(trellis_detection_forgives_a_mismatch),
        cmocka_unit_test(threads_and_checkpoints_change_no_count),
        cmocka_unit_test(bad_requests_are_explained),
    };
    return RUN_TESTS(tests);
}
