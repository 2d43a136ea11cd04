#include "input/lines.h"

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

char *lines_without_comments(const char *text)
{
    char *plain = text_plain(text);
    for (char *at = plain; (at = strpbrk(at, "#%/")) != NULL; at++)
        if (*at == '#' || (*at == '/' ? at[1] == '/' : !is_percent_sign(plain, at)))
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

/* A title may start with a number, as "802.16e rate 1/2" does. A row of data with one slip in it
 * must still count as data, so that the slip is reported. */
static bool is_title(const char *line, const char *variables)
{
    size_t counts[WORD + 1] = {0};
    for (line += strspn(line, GAPS); *line != '\0' && *line != '\n'; line += strspn(line, GAPS)) {
        const size_t length = strcspn(line, GAPS "\n");
        counts[kind_of_field(line, length, variables)]++;
        if (counts[WORD] > 0 && counts[DATUM] == 0)
            return true;
        line += length;
    }
    return 2 * counts[WORD] >= counts[DATUM];
}

void lines_blank_titles(char *text, const char *variables)
{
    while (*text != '\0' && is_title(text, variables)) {
        const size_t length = strcspn(text, "\n");
        const size_t name = strcspn(text, "=\n");
        /* In "H = [0 1 2", the data starts on the title's line. */
        const bool assigns = name < length && text[name + 1 + strspn(text + name + 1, " ")] == '[';
        memset(text, ' ', assigns ? name + 1 : length);
        text += assigns ? 0 : length + (text[length] == '\n');
    }
}
