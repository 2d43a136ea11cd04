#include "api/operation.h"

#include "core/text.h"
#include "io/output.h"
#include "io/plot.h"

lac_status run_operation(lac_context *context, const lac_options *options, lac_report **report,
                         const char *accepted, lac_status (*body)(const call *in))
{
    *report = NULL;
    context_reset(context);
    TRY(options_check(context, options, accepted));
    TRY(output_check(context, option_text(options, "output")));
    TRY(plot_check(context, option_text(options, "plot")));
    lac_report *result = report_new();
    const locale_t callers = use_plain_locale();
    const lac_status status = body(&(call){context, options, result->root, result->edges});
    restore_locale(callers);
    if (!is_verdict(status)) {
        lac_report_free(result);
        return status;
    }
    if (status != LAC_OK && json_object_get(result->root, "verdict") == NULL) {
        put_verdict(result->root, status);
        put_text(result->root, "reason", "%s", lac_context_error(context));
    }
    *report = result;
    return status;
}
