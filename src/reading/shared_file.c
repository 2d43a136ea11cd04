#include "reading/shared_file.h"

#include <string.h>

#include "core/arithmetic.h"
#include "core/text.h"
#include "input/file.h"

lac_status shared_file_read(lac_context *context, const char **text, const char *path,
                            size_t most_bytes)
{
    if (context->shared_path == NULL || strcmp(context->shared_path, path) != 0) {
        shared_file_forget(context);
        TRY(input_read(context, &context->shared_text, path, most_bytes));
        context->shared_path = text_copy(path);
    }
    *text = context->shared_text;
    return LAC_OK;
}

void shared_file_forget(lac_context *context)
{
    flint_free(context->shared_path);
    flint_free(context->shared_text);
    context->shared_path = context->shared_text = NULL;
}
