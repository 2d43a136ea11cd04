#include "design/held_chart.h"

#include <math.h>

#include "noisy/trace.h"

enum {
    ERASURE_ROUNDS = 400,
    NOISY_ROUNDS = 25
};

static const resolution NOISY_GRAIN = {0.1, UPGRADING, SHORT_TOP};

/* Returns the entropy of the answer, and leaves in *next that of the side's next messages. */
static double settle(double *next, density_decoder *decoder, side from, double entropy, bool erases)
{
    double answer = NAN;
    for (int round = 0; round < (erases ? ERASURE_ROUNDS : NOISY_ROUNDS); round++) {
        const double before = answer;
        decoder_hold(decoder, from, entropy);
        decoder_update(decoder, other_side(from));
        answer = decoder_entropy(decoder, from == BIT_SIDE ? CHECK_TO_BIT : BIT_TO_CHECK);
        decoder_update(decoder, from);
        if (fabs(answer - before) < (erases ? 1e-11 : 1e-6))
            break;
    }
    *next = decoder_entropy(decoder, from == BIT_SIDE ? BIT_TO_CHECK : CHECK_TO_BIT);
    return answer;
}

lac_status chart_types(exit_chart *chart, lac_context *context, const profile *code,
                       const llr_law *law)
{
    lac_status status = LAC_OK;
    for (side from = BIT_SIDE; from <= CHECK_SIDE; from++) {
        density_decoder *decoder =
            decoder_new(code, law, law_erases(law) ? ERASURE_GRAIN : NOISY_GRAIN);
        for (size_t i = 0; i < chart->count && status == LAC_OK; i++) {
            const double prior = chart->prior[i] = (double)i / (double)(chart->count - 1);
            double next = 0;
            (from == BIT_SIDE ? chart->inner : chart->outer)[i] =
                1 - settle(&next, decoder, from, 1 - prior, law_erases(law));
            if (from == BIT_SIDE)
                chart->gain[i] = 1 - next - prior;
            status = context_progress(context, "tracing the curves", (from + prior) / 2);
        }
        decoder_free(decoder);
    }
    return status;
}
