/* Symbols per second through the 4x4 QPSK detector, from received vectors and priors to extrinsic
 * beliefs. */
#include <omp.h>
#include <stdio.h>

#include "core/arithmetic.h"
#include "sim/inner.h"

enum {
    GROUPS = 64,
    BITS = 8,
    LENGTH = GROUPS * LANES * BITS,
    ROUNDS = 2000
};

static void time_detector(const modulation *modem)
{
    observation *seen = flint_calloc(GROUPS, sizeof(observation));
    random_stream noise = random_open(1, FOR_NOISE, 0, 0);
    for (int group = 0; group < GROUPS; group++)
        symbols_transmit(&seen[group], modem, 2, (const uint32_t[LANES]){0}, &noise);
    inner_decoder decoder;
    inner_init(&decoder, modem, (receiver_choice){DETECTION_LOOP, 1}, LENGTH, 1);
    for (int t = 0; t < LENGTH; t++)
        decoder.to_detector[t] = random_word(&noise) * 0x1p-32 - 0.3;
    const double start = omp_get_wtime();
    for (int round = 0; round < ROUNDS; round++) {
        for (size_t group = 0; group < GROUPS; group++)
            symbols_likelihoods(decoder.likelihoods + (group << BITS), modem, &seen[group]);
        inner_detect(&decoder);
    }
    printf("%.0f\n", ROUNDS * GROUPS * LANES / (omp_get_wtime() - start));
    inner_clear(&decoder);
    flint_free(seen);
}

int main(void)
{
    lac_context *context = lac_context_new();
    modulation modem;
    channel_spec spec;
    lac_status status = spec_parse(&spec, context, "mimo:tx=4,rx=4");
    if (status == LAC_OK)
        status = modulation_from_spec(&modem, context, &spec);
    spec_clear(&spec);
    if (status == LAC_OK)
        time_detector(&modem);
    lac_context_free(context);
    return (int)status;
}
