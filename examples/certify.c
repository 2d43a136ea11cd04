/* Proves that a family is nonnegative at every order, on the channel given, or on dec:2/3. */
#include <stdio.h>

#include <lacuna/lacuna.h>

int main(int count, char **words)
{
    lac_context *context = lac_context_new();
    lac_options *options = lac_options_new();
    lac_options_add(options, "family", "ldpc-check-poisson");
    lac_options_add(options, "channel", count > 1 ? words[1] : "dec:2/3");
    lac_options_add(options, "all-orders", "");

    lac_report *report = NULL;
    const lac_status status = lac_certify(context, options, &report);
    if (report == NULL)
        fprintf(stderr, "%s\n", lac_context_error(context));
    else
        printf("%s: %s\n", lac_report_get(report, "verdict"),
               lac_report_get(report, status == LAC_OK ? "statement" : "reason"));

    lac_report_free(report);
    lac_options_free(options);
    lac_context_free(context);
    lac_thread_cleanup();
    return (int)status;
}
