/* After Boutros et al.: a root-LDPC code's word error rate falls by about a hundred for each 10 dB
 * on two fading blocks, which is full diversity. */
#include <stdio.h>

#include <lacuna/lacuna.h>

int main(void)
{
    lac_context *context = lac_context_new();
    lac_options *options = lac_options_new();
    lac_options_add(options, "structure", "root-ldpc");
    lac_options_add(options, "lambda", "x^2");
    lac_options_add(options, "rho", "x^5");
    lac_options_add(options, "length", "400");
    lac_options_add(options, "channel", "block-fading:blocks=2,ebn0=10:10:30");
    lac_options_add(options, "importance", "");

    lac_report *report = NULL;
    const lac_status status = lac_simulate(context, options, &report);
    if (status != LAC_OK)
        fprintf(stderr, "%s\n", lac_context_error(context));
    for (size_t i = 0; status == LAC_OK && i < lac_report_count(report, "points"); i++) {
        char channel[48];
        char rate[48];
        snprintf(channel, sizeof channel, "points.%zu.channel", i);
        snprintf(rate, sizeof rate, "points.%zu.fer", i);
        printf("%s  %s\n", lac_report_get(report, channel), lac_report_get(report, rate));
    }

    lac_report_free(report);
    lac_options_free(options);
    lac_context_free(context);
    lac_thread_cleanup();
    return (int)status;
}
