#include "core/text.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "core/arithmetic.h"

void text_append_bytes(text_buffer *buffer, const char *bytes, size_t count)
{
    if (buffer->bytes == NULL || buffer->length + count >= buffer->capacity) {
        buffer->capacity = 2 * (buffer->length + count) + 16;
        buffer->bytes = flint_realloc(buffer->bytes, buffer->capacity);
    }
    memcpy(buffer->bytes + buffer->length, bytes, count);
    buffer->length += count;
    buffer->bytes[buffer->length] = '\0';
}

char *text_vformat(const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    const int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    const size_t size = (size_t)FLINT_MAX(length, 0) + 1;
    char *text = flint_calloc(size, 1);
    vsnprintf(text, size, format, arguments);
    return text;
}

char *text_format(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = text_vformat(format, arguments);
    va_end(arguments);
    return text;
}

void text_append(text_buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = text_vformat(format, arguments);
    va_end(arguments);
    text_append_bytes(buffer, text, strlen(text));
    flint_free(text);
}

char *text_copy(const char *text)
{
    return text_format("%s", text);
}

const char *text_skip_space(const char *text)
{
    while (isspace((unsigned char)*text))
        text++;
    return text;
}

char *text_trimmed(const char *text, size_t count)
{
    const char *end = text + count;
    while (text < end && isspace((unsigned char)*text))
        text++;
    while (text < end && isspace((unsigned char)end[-1]))
        end--;
    text_buffer copy = {0};
    text_append_bytes(&copy, text, (size_t)(end - text));
    return copy.bytes;
}

typedef struct {
    const char *typeset;
    const char *typed;
    bool raised;
} spelling;

/* None grows, so these can be replaced in place. */
static const spelling PUNCTUATION[] = {
    {"\u2212", "-", false}, {"\u2010", "-", false}, {"\u2011", "-", false}, {"\u2012", "-", false},
    {"\u2013", "-", false}, {"\u2014", "-", false}, {"\u00a0", " ", false}, {"\u2002", " ", false},
    {"\u2003", " ", false}, {"\u2007", " ", false}, {"\u2009", " ", false}, {"\u202f", " ", false},
    {"\u3000", " ", false}, {"\u200b", "", false},  {"\u200e", "", false},  {"\ufeff", "", false},
    {NULL, NULL, false}};

static const spelling MATHEMATICS[] = {
    {"\u00d7", "*", false},  {"\u00b7", "*", false}, {"\u22c5", "*", false}, {"\\cdot", "*", false},
    {"\\times", "*", false}, {"\\,", " ", false},    {"\\;", " ", false},    {"\\!", "", false},
    {"\\\\", " ", false},    {"\\left", "", false},  {"\\right", "", false}, {"$", "", false},
    {"&", " ", false},       {"\u2070", "0", true},  {"\u00b9", "1", true},  {"\u00b2", "2", true},
    {"\u00b3", "3", true},   {"\u2074", "4", true},  {"\u2075", "5", true},  {"\u2076", "6", true},
    {"\u2077", "7", true},   {"\u2078", "8", true},  {"\u2079", "9", true},  {"\u207b", "-", true},
    {NULL, NULL, false}};

static const spelling *spelling_at(const spelling *list, const char *text)
{
    if ((unsigned char)*text < 0x80 && *text != '\\' && *text != '$' && *text != '&')
        return NULL;
    for (; list->typeset != NULL; list++)
        if (strncmp(text, list->typeset, strlen(list->typeset)) == 0)
            return list;
    return NULL;
}

/* U+FF01 to U+FF5E, which East Asian keyboards give, are wide copies of ASCII. 0 for any other. */
static char narrow_form_at(const char *text)
{
    const unsigned char *bytes = (const unsigned char *)text;
    if (bytes[0] != 0xef || (bytes[1] != 0xbc && bytes[1] != 0xbd) || (bytes[2] & 0xc0) != 0x80)
        return '\0';
    const int narrow = ' ' + (bytes[1] - 0xbc) * 64 + (bytes[2] & 0x3f);
    /* Inside a JSON string, a narrow quote or backslash would be syntax. */
    return (char)(narrow <= '~' && narrow != '"' && narrow != '\\' ? narrow : 0);
}

void text_plain_punctuation(char *text)
{
    char *to = text;
    while (*text != '\0') {
        const char narrow = narrow_form_at(text);
        if (narrow != '\0') {
            *to++ = narrow;
            text += 3;
            continue;
        }
        const spelling *found = spelling_at(PUNCTUATION, text);
        if (found == NULL || *found->typed != '\0')
            *to++ = *(found != NULL ? found->typed : text);
        text += found != NULL ? strlen(found->typeset) : 1;
    }
    *to = '\0';
}

char *text_plain(const char *text)
{
    text_buffer plain = {0};
    const char *copied = text;
    const char *raised_to = NULL;
    while (*text != '\0') {
        const spelling *found = spelling_at(MATHEMATICS, text);
        if (found == NULL) {
            text++;
            continue;
        }
        text_append_bytes(&plain, copied, (size_t)(text - copied));
        if (found->raised && text != raised_to)
            text_append_bytes(&plain, "^", 1);
        text_append_bytes(&plain, found->typed, strlen(found->typed));
        copied = text += strlen(found->typeset);
        raised_to = found->raised ? text : NULL;
    }
    text_append_bytes(&plain, copied, (size_t)(text - copied));
    text_plain_punctuation(plain.bytes);
    return plain.bytes;
}

void text_lower_case(char *text)
{
    for (; *text != '\0'; text++)
        *text = (char)tolower((unsigned char)*text);
}

locale_t use_plain_locale(void)
{
    return uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0));
}

void restore_locale(locale_t earlier)
{
    const locale_t plain = uselocale(earlier);
    if (plain != earlier)
        freelocale(plain);
}

bool text_starts_with_word(const char *text, const char *word, const char *followers)
{
    text = text_skip_space(text);
    return strncasecmp(text, word, strlen(word)) == 0 &&
           strchr(followers, *text_skip_space(text + strlen(word))) != NULL;
}

const char *text_after(const char *text, char mark)
{
    const char *found = strchr(text, mark);
    return text_skip_space(found != NULL ? found + 1 : "");
}

char *text_list(const char *const *words, const char *suffix, const char *last_joint)
{
    text_buffer list = {0};
    text_append(&list, "%s", "");
    for (size_t i = 0; words[i] != NULL; i++)
        text_append(&list, "%s%s%s",
                    i == 0                 ? ""
                    : words[i + 1] != NULL ? ", "
                                           : last_joint,
                    words[i], suffix);
    return list.bytes;
}

size_t text_item_length(const char *text)
{
    size_t length = 0;
    for (int depth = 0; text[length] != '\0' && (text[length] != ',' || depth > 0); length++)
        depth += text[length] == '(' ? 1 : text[length] == ')' ? -1 : 0;
    return length;
}

bool text_is_sequence(const char *text)
{
    return text[text_item_length(text)] != '\0' || strchr(text, ':') != NULL;
}
