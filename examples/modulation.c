/* The Gray 8-PSK design of ten Brink and Kramer, on either side of its cliff, as CSV. */
#include <stdio.h>

#include <lacuna/lacuna.h>

int main(void)
{
    lac_context *context = lac_context_new();
    lac_options *options = lac_options_new();
    lac_options_add(options, "structure", "nsira");
    lac_options_add(options, "perspective", "node");
    lac_options_add(options, "lambda", "2:0.2710,4:0.5548,14:0.1742");
    lac_options_add(options, "rho", "1:0.2,3:0.8");
    lac_options_add(options, "sorted", "");
    lac_options_add(options, "length", "30000");
    lac_options_add(options, "channel", "8psk:ebn0=1.4:0.8:2.2");
    lac_options_add(options, "iterations", "100");
    lac_options_add(options, "max-frames", "2");

    lac_report *report = NULL;
    lac_status status = lac_simulate(context, options, &report);
    if (status == LAC_OK)
        status = lac_report_write(report, LAC_CSV, stdout);
    else
        fprintf(stderr, "%s\n", lac_context_error(context));

    lac_report_free(report);
    lac_options_free(options);
    lac_context_free(context);
    lac_thread_cleanup();
    return (int)status;
}
