#include "io/input.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

#include "core/arithmetic.h"
#include "core/limits.h"
#include "core/text.h"

static lac_status read_bytes(lac_context *context, text_buffer *bytes, const char *path)
{
    const bool is_stdin = strcmp(path, "-") == 0;
    FILE *file = is_stdin ? stdin : fopen(path, "rb");
    if (file == NULL)
        return FAIL(context, LAC_BAD_INPUT, "cannot be opened: %s", strerror(errno));
    char block[1 << 14];
    size_t count = 0;
    do {
        count = fread(block, 1, sizeof block, file);
        text_append_bytes(bytes, block, count);
    } while (count == sizeof block && bytes->length <= MAX_FILE_BYTES);
    const int error = ferror(file) != 0 ? errno : 0;
    if (!is_stdin)
        fclose(file);
    if (error != 0)
        return FAIL(context, error == EISDIR ? LAC_BAD_INPUT : LAC_SYSTEM_FAILURE,
                    "cannot be read: %s", strerror(error));
    if (bytes->length > MAX_FILE_BYTES)
        return FAIL(context, LAC_BAD_INPUT, "is past the limit of %d MiB", MAX_FILE_BYTES >> 20);
    return LAC_OK;
}

/* Without a mark, the zero bytes of an ASCII first character tell UTF-16 apart. */
static const char *encoding_of(const text_buffer *bytes)
{
    const unsigned char *start = (const unsigned char *)bytes->bytes;
    if (bytes->length >= 4 &&
        (memcmp(start, "\xff\xfe\0\0", 4) == 0 || memcmp(start, "\0\0\xfe\xff", 4) == 0))
        return "UTF-32";
    if (bytes->length >= 2 && ((start[0] == 0xff && start[1] == 0xfe) || start[1] == 0))
        return "UTF-16LE";
    if (bytes->length >= 2 && ((start[0] == 0xfe && start[1] == 0xff) || start[0] == 0))
        return "UTF-16BE";
    return "UTF-8";
}

static bool decode(text_buffer *text, const text_buffer *bytes, const char *encoding)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    char *from = bytes->bytes;
    size_t left = bytes->length;
    bool valid = true;
    text->length = 0;
    do {
        char block[1 << 14];
        char *to = block;
        size_t room = sizeof block;
        valid = iconv(converter, &from, &left, &to, &room) != (size_t)-1 || errno == E2BIG;
        text_append_bytes(text, block, sizeof block - room);
    } while (valid && left > 0);
    iconv_close(converter);
    return valid;
}

static void tidy(char *text)
{
    char *to = text;
    for (const char *from = text; *from != '\0';) {
        if (strncmp(from, "\ufeff", 3) == 0) {
            from += 3;
        } else if (strncmp(from, "\u00a0", 2) == 0) {
            *to++ = ' ';
            from += 2;
        } else if (*from == '\r') {
            *to++ = '\n';
            from += from[1] == '\n' ? 2 : 1;
        } else {
            *to++ = *from++;
        }
    }
    /* Old DOS tools end a file with Ctrl-Z. */
    to[to > text && to[-1] == '\x1a' ? -1 : 0] = '\0';
}

lac_status input_read(lac_context *context, char **text, const char *path)
{
    text_buffer bytes = {0};
    text_buffer decoded = {0};
    lac_status status = read_bytes(context, &bytes, path);
    if (status == LAC_OK) {
        /* Numbers and keys are ASCII in every code page, so guessing one affects only comments. */
        const char *encoding = encoding_of(&bytes);
        const bool valid = decode(&decoded, &bytes, encoding) ||
                           (strcmp(encoding, "UTF-8") == 0 && decode(&decoded, &bytes, "CP1252"));
        if (!valid || strlen(decoded.bytes) != decoded.length)
            status = FAIL(context, LAC_BAD_INPUT, "is not a text file");
    }
    flint_free(bytes.bytes);
    if (status != LAC_OK) {
        flint_free(decoded.bytes);
        context_add_place(context, "%s", path);
        return status;
    }
    tidy(decoded.bytes);
    *text = decoded.bytes;
    return LAC_OK;
}
