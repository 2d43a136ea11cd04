/* The (3,6) ensemble's proved threshold, beside a simulation on either side of it. */
#include <stdio.h>

#include <lacuna/lacuna.h>

static lac_options *regular_ensemble(const char *channel)
{
    lac_options *options = lac_options_new();
    lac_options_add(options, "lambda", "x^2");
    lac_options_add(options, "rho", "x^5");
    lac_options_add(options, "channel", channel);
    return options;
}

int main(void)
{
    lac_context *context = lac_context_new();
    lac_options *analysis = regular_ensemble("bec");
    lac_options *trial = regular_ensemble("bec:0.41:0.04:0.45");
    lac_options_add(trial, "length", "20000");
    lac_options_add(trial, "max-frames", "100");

    lac_report *threshold = NULL;
    lac_report *rates = NULL;
    lac_status status = lac_threshold(context, analysis, &threshold);
    if (status == LAC_OK)
        status = lac_simulate(context, trial, &rates);
    if (status == LAC_OK)
        printf("threshold above %s; frame error rate %s at 0.41, and %s at 0.45\n",
               lac_report_get(threshold, "threshold.lower"), lac_report_get(rates, "points.0.fer"),
               lac_report_get(rates, "points.1.fer"));
    else
        fprintf(stderr, "%s\n", lac_context_error(context));

    lac_report_free(rates);
    lac_report_free(threshold);
    lac_options_free(trial);
    lac_options_free(analysis);
    lac_context_free(context);
    lac_thread_cleanup();
    return (int)status;
}
