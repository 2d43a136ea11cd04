#include "api/root_threshold.h"

#include <math.h>
#include <strings.h>

#include "api/describe.h"
#include "code/full_diversity.h"
#include "noisy/fading_boundary.h"
#include "noisy/gaussian.h"

static lac_status report(const call *in, const profile *code, double rate)
{
    double ends[2];
    TRY(ergodic_threshold(ends, in->context, code));
    const double lower = sqrt(0.5 / ends[1]);
    const double upper = sqrt(0.5 / ends[0]);
    const double ratio = sqrt(ends[1] * ends[0]);
    j_table j;
    j_table_init(&j);
    const double limit = j_mean_for_information(&j, rate) / 4;
    put_text(in->report, "channel", "awgn");
    put_numerical(in->report);
    put_with_error(in->report, "threshold", (lower + upper) / 2, fabs(upper - lower) / 2);
    put_estimate(in->report, "estimate", sqrt(0.5 / ratio));
    put_estimate(in->report, "ebn0_db", 10 * log10(ratio / rate));
    put_estimate(in->report, "esn0_db", 10 * log10(ratio));
    put_estimate(in->report, "shannon_limit", sqrt(0.5 / limit));
    put_estimate(in->report, "gap_db", 10 * log10(ratio / limit));
    return LAC_OK;
}

lac_status root_threshold_operation(const call *in, const ensemble *code, const char *channel_text,
                                    expr_graph *graph)
{
    uint32_t blocks = 2;
    if (strcasecmp(channel_text, "awgn") != 0)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "for root-ldpc the channel is awgn, with no noise level; outage covers fading");
    TRY(options_exclude(in->context, in->options,
                        "digits tolerance vary plot sorted receiver inner-iterations",
                        "root-ldpc"));
    TRY(require_rate_of_blocks(in->context, code, &blocks));
    profile degrees;
    lac_status status = profile_init(&degrees, in->context, code);
    if (status == LAC_OK)
        status = report(in, &degrees, 0.5);
    profile_clear(&degrees);
    TRY(status);
    TRY(describe_ensemble(in->report, graph, code));
    describe_distributions(in, code);
    return LAC_OK;
}
