#include "api/operation.h"

#include "core/text.h"
#include "io/certificate_file.h"
#include "io/output.h"
#include "io/plot.h"
#include "reading/shared_file.h"

static void forget_last_operation(lac_context *context)
{
    context->error[0] = '\0';
    context->cancelled = false;
    context->deadline = 0;
    context->disagreement = NULL;
    context->has_agreed = false;
    shared_file_forget(context);
}

lac_status run_operation(lac_context *context, const lac_options *options, lac_report **report,
                         const char *accepted, lac_status (*body)(const call *in))
{
    *report = NULL;
    forget_last_operation(context);
    TRY(options_check(context, options, accepted));
    TRY(output_check(context, option_text(options, "output")));
    TRY(output_check(context, option_text(options, "bound-output")));
    TRY(plot_check(context, option_text(options, "plot")));
    lac_report *result = report_new();
    const locale_t callers = use_plain_locale();
    lac_status status = body(&(call){context, options, result->root, result->edges});
    status = report_conclude(result->root, context, status);
    restore_locale(callers);
    if (is_verdict(status))
        *report = result;
    else
        lac_report_free(result);
    return status;
}

lac_status report_verdict(const call *in, const claim *what, const verdict *answer)
{
    const char *path = option_text(in->options, "output");
    const lac_status status = verdict_put(in->report, answer);
    verdict_put_findings(in->report, answer, NULL);
    if (status != LAC_OK && path != NULL)
        add_line(in->report, "notes", "no certificate was written");
    TRY(certificate_write(in->context, what, answer, path));
    return status;
}
