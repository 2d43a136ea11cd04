#include "reading/lines.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "core/members.h"
#include "core/text.h"

#define GAPS " \t,;:|\""

enum {
    MOST_NOTES = 12,
    QUOTED_BYTES = 60
};

void lines_blank(char *text, size_t length)
{
    for (size_t i = 0; i < length; i++)
        text[i] = text[i] == '\n' ? '\n' : ' ';
}

size_t lines_between(const char *from, const char *to)
{
    size_t count = 0;
    for (; (from = memchr(from, '\n', (size_t)(to - from))) != NULL; from++)
        count++;
    return count;
}

void lines_note_unread(json_t *notes, size_t line, const char *role, const char *text,
                       size_t length)
{
    if (notes == NULL)
        return;
    if (json_array_size(json_object_get(notes, "notes")) >= MOST_NOTES) {
        add_line(notes, "notes", "further lines were not read either");
        return;
    }
    char *quoted = text_trimmed(text, length);
    size_t shown = strcspn(quoted, "\n");
    while (shown > QUOTED_BYTES || (quoted[shown] & 0xc0) == 0x80)
        shown--;
    add_line(notes, "notes", "line %zu was taken for %s, and not read: '%.*s%s'", line, role,
             (int)shown, quoted, quoted[shown] != '\0' ? "..." : "");
    flint_free(quoted);
}

bool has_digit(const char *text, size_t length)
{
    while (length > 0 && !isdigit((unsigned char)text[length - 1]))
        length--;
    return length > 0;
}

bool mentions(const char *text, size_t length, const char *word)
{
    for (const size_t size = strlen(word); length >= size; text++, length--)
        if (strncasecmp(text, word, size) == 0)
            return true;
    return false;
}

static bool is_percent_sign(const char *text, const char *at)
{
    return at > text && isdigit((unsigned char)at[-1]) &&
           !isalnum((unsigned char)at[1 + strspn(at + 1, " ")]);
}

/* As #N/A and #DIV/0! are, which must not hide their row. */
static bool is_spreadsheet_error(const char *at)
{
    const size_t length = strspn(at + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
    return strncmp(at, "#N/A", 4) == 0 ||
           (length >= 3 && (at[1 + length] == '!' || at[1 + length] == '?'));
}

static bool starts_comment(const char *text, const char *at)
{
    switch (*at) {
    case '#':
        return !is_spreadsheet_error(at);
    case '%':
        return !is_percent_sign(text, at);
    case '/':
        return at[1] == '/' || at[1] == '*';
    default:
        return true;
    }
}

static bool is_letter(char c)
{
    return isalpha((unsigned char)c) || (unsigned char)c >= 0x80;
}

/* Whether these letters could stand in a number or a formula. `before` precedes them. */
static bool is_symbol(char before, const char *letters, size_t length, const char *variables)
{
    const int first = tolower((unsigned char)*letters);
    if (length > 1)
        return letters[length] == '(' || before == '\\' ||
               (length == 2 && strncasecmp(letters, "pi", 2) == 0);
    const bool is_exponent =
        first == 'e' && (isdigit((unsigned char)before) || before == '.' || letters[1] == '^');
    return is_exponent || strchr(variables, first) != NULL;
}

typedef enum {
    PUNCTUATION,
    DATUM,
    WORD
} field_kind;

static field_kind kind_of_field(const char *field, size_t length, const char *variables)
{
    field_kind kind = PUNCTUATION;
    for (size_t i = 0; i < length;) {
        size_t letters = 0;
        while (is_letter(field[i + letters]))
            letters++;
        if (letters > 0 &&
            !is_symbol((char)(i > 0 ? field[i - 1] : ' '), field + i, letters, variables))
            return WORD;
        if (letters > 0 || isdigit((unsigned char)field[i]))
            kind = DATUM;
        i += letters > 0 ? letters : 1;
    }
    return kind;
}

typedef struct {
    size_t words, data;
    bool starts_with_word;
} line_census;

static line_census census_of(const char *line, const char *variables)
{
    line_census found = {0};
    for (line += strspn(line, GAPS); *line != '\0' && *line != '\n'; line += strspn(line, GAPS)) {
        const size_t length = strcspn(line, GAPS "\n");
        const field_kind kind = kind_of_field(line, length, variables);
        found.starts_with_word |= kind == WORD && found.data == 0;
        found.words += kind == WORD;
        found.data += kind == DATUM;
        line += length;
    }
    return found;
}

size_t line_numbers(const char *line)
{
    const line_census own = census_of(line, "");
    return own.words == 0 ? own.data : 0;
}

bool line_is_prose(const char *line)
{
    const line_census own = census_of(line, "");
    return own.starts_with_word && own.data <= own.words;
}

/* Whether a comment may be a row that was put aside, or may say that another code is meant. */
static bool bears_on_data(const char *comment, size_t length)
{
    const size_t mark = strspn(comment, "#`%/*");
    char *words =
        text_trimmed(comment + (mark < length ? mark : length), mark < length ? length - mark : 0);
    const bool bears = line_numbers(words) > 1 || mentions(comment, length, "punctur") ||
                       mentions(comment, length, "transpos") ||
                       mentions(comment, length, "generator");
    flint_free(words);
    return bears;
}

static size_t comment_length(const char *at)
{
    if (at[0] != '/' || at[1] != '*')
        return strcspn(at, "\n");
    const char *end = strstr(at + 2, "*/");
    return end != NULL ? (size_t)(end + 2 - at) : 0;
}

static bool is_plain_already(const char *text)
{
    while (*text > 0 && (unsigned char)*text < 0x80 && *text != '\\' && *text != '$' &&
           *text != '&')
        text++;
    return *text == '\0';
}

char *lines_without_comments(const char *text, json_t *notes)
{
    const size_t size = strlen(text) + 1;
    char *plain =
        is_plain_already(text) ? memcpy(flint_malloc(size), text, size) : text_plain(text);
    size_t line = 1;
    const char *counted = plain;
    for (char *at = plain; (at = strpbrk(at, "#`%/")) != NULL; at++) {
        if (!starts_comment(plain, at))
            continue;
        const size_t length = comment_length(at);
        if (length == 0)
            break;
        line += lines_between(counted, at);
        counted = at;
        if (bears_on_data(at, length))
            lines_note_unread(notes, line, "a comment", at, length);
        lines_blank(at, length);
    }
    return plain;
}

char *lines_leading_comment(const char *text)
{
    const char *last = "";
    for (text = text_skip_space(text); *text == '#' || *text == '%';
         text = text_skip_space(text + line_span(text)))
        last = text + strspn(text, "#%");
    return text_trimmed(last, strcspn(last, "\n"));
}

/* A title may start with a number, as "802.16e rate 1/2" does. But a line that has one slip in it,
 * and is otherwise like the long row after it, must count as data, so that the slip is reported. */
bool line_is_title(const char *line, const char *variables)
{
    const line_census own = census_of(line, variables);
    if (own.data == 0)
        return true;
    const line_census next = census_of(text_skip_space(line + strcspn(line, "\n")), variables);
    if (next.words == 0 && next.data >= 3 && own.data + 1 >= next.data && own.data <= next.data &&
        (own.words < 2 || (own.words == 2 && (!own.starts_with_word || own.data == next.data))))
        return false;
    return own.starts_with_word || 2 * own.words >= own.data;
}

size_t lines_blank_titles(char *text, const char *variables)
{
    size_t doubtful = 0;
    for (size_t line = 1; *text != '\0'; line++) {

        if (!line_is_title(text, variables))
            break;
        doubtful = census_of(text, variables).data > 0 ? line : doubtful;
        const size_t length = strcspn(text, "\n");
        memset(text, ' ', length);
        text += length + (text[length] == '\n');
    }
    return doubtful;
}

void lines_mention_title(lac_context *context, size_t line)
{
    if (line > 0)
        context_set_error(context, "%s (line %zu was taken for a title)",
                          lac_context_error(context), line);
}
