#include "input/file.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "core/arithmetic.h"
#include "core/limits.h"
#include "input/encoding.h"

enum {
    /* The bytes, their decoding and a reader's copy, in buffers that grow by doubling. */
    MEMORY_PER_BYTE = 6
};

static lac_status check_size(lac_context *context, size_t bytes, size_t most_bytes)
{
    if (bytes > most_bytes)
        return FAIL(context, LAC_BAD_INPUT, "is past the limit of %zu MiB", most_bytes >> 20);
    if (!memory_allows(MEMORY_PER_BYTE * (double)bytes))
        return FAIL(context, LAC_BAD_INPUT, "needs more memory than this process may use");
    return LAC_OK;
}

static lac_status read_stream(lac_context *context, text_buffer *bytes, FILE *file,
                              size_t most_bytes)
{
    struct stat facts;
    if (fstat(fileno(file), &facts) == 0 && S_ISREG(facts.st_mode))
        TRY(check_size(context, (size_t)facts.st_size, most_bytes));
    char block[1 << 14];
    for (size_t count = sizeof block; count == sizeof block;) {
        count = fread(block, 1, sizeof block, file);
        if (ferror(file) != 0)
            return FAIL(context, errno == EISDIR ? LAC_BAD_INPUT : LAC_SYSTEM_FAILURE,
                        "cannot be read: %s", strerror(errno));
        TRY(check_size(context, bytes->length + count, most_bytes));
        text_append_bytes(bytes, block, count);
    }
    return LAC_OK;
}

static lac_status read_text(lac_context *context, char **text, const char *path, size_t most_bytes)
{
    const bool is_stdin = strcmp(path, "-") == 0;
    FILE *file = is_stdin ? stdin : fopen(path, "rb");
    if (file == NULL)
        return FAIL(context, LAC_BAD_INPUT, "cannot be opened: %s", strerror(errno));
    text_buffer bytes = {0};
    const lac_status status = read_stream(context, &bytes, file, most_bytes);
    if (!is_stdin)
        fclose(file);
    *text = status == LAC_OK ? encoding_to_plain(&bytes) : NULL;
    const char *kind = encoding_binary_kind(&bytes);
    flint_free(bytes.bytes);
    TRY(status);
    if (*text == NULL)
        return FAIL(context, LAC_BAD_INPUT,
                    "is not a text file: it is %s; unpack it, or save it as text", kind);
    if (*text_skip_space(*text) != '\0')
        return LAC_OK;
    flint_free(*text);
    *text = NULL;
    return FAIL(context, LAC_BAD_INPUT, "is empty%s", is_stdin ? ", or has been read already" : "");
}

lac_status input_read(lac_context *context, char **text, const char *path, size_t most_bytes)
{
    const lac_status status = read_text(context, text, path, most_bytes);
    if (status != LAC_OK)
        input_add_place(context, path);
    return status;
}

void input_add_place(lac_context *context, const char *path)
{
    context_add_place(context, "%s", strcmp(path, "-") == 0 ? "standard input" : path);
}
