/* Cuts a family to a finite ensemble that is proved to decode, and writes it to dec.json. */
#include <stdio.h>

#include <lacuna/lacuna.h>

int main(void)
{
    lac_context *context = lac_context_new();
    lac_options *options = lac_options_new();
    lac_options_add(options, "family", "ldpc-check-poisson");
    lac_options_add(options, "channel", "dec:2/3");
    lac_options_add(options, "gap", "0.001");
    lac_options_add(options, "output", "dec.json");

    lac_report *report = NULL;
    const lac_status status = lac_construct(context, options, &report);
    if (status == LAC_OK)
        printf("proved to decode, at most %s below the information rate\n",
               lac_report_get(report, "gap.upper"));
    else
        fprintf(stderr, "%s\n",
                report != NULL ? lac_report_get(report, "reason") : lac_context_error(context));

    lac_report_free(report);
    lac_options_free(options);
    lac_context_free(context);
    lac_thread_cleanup();
    return (int)status;
}
