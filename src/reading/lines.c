#include "reading/lines.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "core/text.h"

#define GAPS " \t,;:|\""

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
        return at[1] == '/';
    default:
        return true;
    }
}

char *lines_without_comments(const char *text)
{
    char *plain = text_plain(text);
    for (char *at = plain; (at = strpbrk(at, "#`%/")) != NULL; at++)
        if (starts_comment(plain, at))
            memset(at, ' ', strcspn(at, "\n"));
    return plain;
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

/* A title may start with a number, as "802.16e rate 1/2" does. But a line that has one slip in it,
 * and is otherwise like the long row after it, must count as data, so that the slip is reported. */
static bool is_title(const char *line, const char *variables)
{
    const line_census own = census_of(line, variables);
    if (own.data == 0)
        return true;
    const line_census next = census_of(text_skip_space(line + strcspn(line, "\n")), variables);
    if (next.words == 0 && next.data >= 3 && own.data + 1 >= next.data && own.data <= next.data &&
        own.words <= 2)
        return false;
    return own.starts_with_word || 2 * own.words >= own.data;
}

/* The length of the "H =" in "H = [0 1 2", or 0. */
static size_t assignment_length(const char *line)
{
    const size_t name = strcspn(line, "=\n");
    return line[name] == '=' && line[name + 1 + strspn(line + name + 1, " ")] == '[' ? name + 1 : 0;
}

size_t lines_blank_titles(char *text, const char *variables)
{
    size_t doubtful = 0;
    for (size_t line = 1; *text != '\0'; line++) {
        memset(text, ' ', assignment_length(text));
        if (!is_title(text, variables))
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
