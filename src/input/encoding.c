#include "input/encoding.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

#include "core/arithmetic.h"

enum {
    SAMPLE_BYTES = 1024
};

static bool starts_with(const text_buffer *bytes, const char *mark, size_t length)
{
    return bytes->length >= length && memcmp(bytes->bytes, mark, length) == 0;
}

/* NULL for an encoding by bytes. Without a mark, the zero half of each ASCII character tells. */
static const char *wide_encoding_of(const text_buffer *bytes)
{
    if (starts_with(bytes, "\xff\xfe\0\0", 4) || starts_with(bytes, "\0\0\xfe\xff", 4))
        return "UTF-32";
    if (starts_with(bytes, "\xff\xfe", 2) || starts_with(bytes, "\xfe\xff", 2))
        return "UTF-16";
    const size_t sample = FLINT_MIN(bytes->length, SAMPLE_BYTES);
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < sample; i++)
        zeros[i % 2] += bytes->bytes[i] == '\0';
    return 4 * zeros[1] > sample ? "UTF-16LE" : 4 * zeros[0] > sample ? "UTF-16BE" : NULL;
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

static void unify_line_ends(char *text)
{
    char *to = text;
    for (const char *from = text; *from != '\0'; from++) {
        if (from[0] != '\r' || from[1] != '\n')
            *to++ = (char)(*from == '\r' ? '\n' : *from);
    }
    /* Old DOS tools end a file with Ctrl-Z. */
    to[to > text && to[-1] == '\x1a' ? -1 : 0] = '\0';
}

static bool is_ascii(const text_buffer *bytes)
{
    size_t length = 0;
    while (length < bytes->length && bytes->bytes[length] != '\0' &&
           (unsigned char)bytes->bytes[length] < 0x80)
        length++;
    return length == bytes->length;
}

char *encoding_to_plain(const text_buffer *bytes)
{
    text_buffer text = {0};
    if (is_ascii(bytes)) {
        text_append_bytes(&text, bytes->bytes, bytes->length);
        unify_line_ends(text.bytes);
        return text.bytes;
    }
    const char *wide = wide_encoding_of(bytes);
    /* Numbers and keys are ASCII in every code page, so a wrong guess spoils only titles. */
    const bool valid = wide != NULL
                           ? decode(&text, bytes, wide)
                           : decode(&text, bytes, "UTF-8") || decode(&text, bytes, "CP1252") ||
                                 decode(&text, bytes, "ISO-8859-1");
    if (!valid || strlen(text.bytes) != text.length) {
        flint_free(text.bytes);
        return NULL;
    }
    unify_line_ends(text.bytes);
    text_plain_punctuation(text.bytes);
    return text.bytes;
}

const char *encoding_binary_kind(const text_buffer *bytes)
{
    static const char *const KINDS[][2] = {
        {"\x1f\x8b", "compressed by gzip"},
        {"BZh", "compressed by bzip2"},
        {"\xfd\x37zXZ", "compressed by xz"},
        {"PK\x03\x04", "a zip archive, as .xlsx, .ods and .npz files are"},
        {"\xd0\xcf\x11\xe0", "an Excel .xls workbook"},
        {"\x93NUMPY", "a NumPy .npy file"},
        {"MATLAB ", "a MATLAB .mat file"},
        {"\x89HDF", "an HDF5 file"},
        {"\x80P", "a .pchk file of Radford Neal's programs"},
        {"\x80G", "a .gen file of Radford Neal's programs"},
        {"\x80\x04", "a Python pickle"},
        {"\x80\x05", "a Python pickle"},
        {"IT++", "an IT++ .it file"},
        {"%PDF", "a PDF document"}};
    for (size_t i = 0; i < COUNT_OF(KINDS); i++)
        if (starts_with(bytes, KINDS[i][0], strlen(KINDS[i][0])))
            return KINDS[i][1];
    return "binary";
}
