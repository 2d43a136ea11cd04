/* After Roumy et al.: an IRA design for the Gaussian channel, with its true threshold. */
#include <stdio.h>

#include <lacuna/lacuna.h>

int main(void)
{
    lac_context *context = lac_context_new();
    lac_options *options = lac_options_new();
    lac_options_add(options, "structure", "ira");
    lac_options_add(options, "channel", "awgn");
    lac_options_add(options, "rate", "1/2");
    lac_options_add(options, "grouping", "8");
    lac_options_add(options, "max-degree", "30");
    lac_options_add(options, "tolerance", "0.01dB");

    lac_report *report = NULL;
    const lac_status status = lac_optimize(context, options, &report);
    if (status == LAC_OK)
        printf("lambda(x) = %s\ndecodes %.5s dB from the Shannon limit\n",
               lac_report_get(report, "lambda"), lac_report_get(report, "gap_db"));
    else
        fprintf(stderr, "%s\n", lac_context_error(context));

    lac_report_free(report);
    lac_options_free(options);
    lac_context_free(context);
    lac_thread_cleanup();
    return (int)status;
}
