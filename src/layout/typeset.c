#include "layout/typeset.h"

#include <ctype.h>
#include <string.h>

#include "core/arithmetic.h"
#include "core/text.h"
#include "layout/transcript.h"
#include "reading/lines.h"

typedef struct {
    const char *name;
    bool keeps_argument;
} command;

static const command COMMANDS[] = {
    {"begin", false},    {"end", false},       {"hline", true},      {"toprule", true},
    {"midrule", true},   {"bottomrule", true}, {"cline", false},     {"cmidrule", false},
    {"centering", true}, {"label", false},     {"nonumber", true},   {"notag", true},
    {"quad", true},      {"qquad", true},      {"small", true},      {"footnotesize", true},
    {"phantom", false},  {"mathbf", true},     {"mathrm", true},     {"textbf", true},
    {"text", true},      {"bm", true},         {"boldsymbol", true}, {"bf", true}};

/* Of the {...} or [...] at the start, within its line; or 0. */
static size_t argument_length(const char *text)
{
    enum {
        LONGEST = 200
    };
    int depth = 0;
    for (size_t i = 0; i < LONGEST && text[i] != '\0' && text[i] != '\n'; i++) {
        depth += (text[i] == '{' || text[i] == '[') - (text[i] == '}' || text[i] == ']');
        if (depth <= 0)
            return i > 0 ? i + 1 : 0;
    }
    return 0;
}

static void blank_command(char *at)
{
    size_t length = 1;
    while (isalpha((unsigned char)at[length]))
        length++;
    for (const command *each = COMMANDS; each < COMMANDS + COUNT_OF(COMMANDS); each++) {
        if (strlen(each->name) != length - 1 || strncmp(at + 1, each->name, length - 1) != 0)
            continue;
        if (each->keeps_argument && at[length] == '{' && argument_length(at + length) > 0)
            at[length + argument_length(at + length) - 1] = ' ', length++;
        while (!each->keeps_argument && argument_length(at + length) > 0)
            length += argument_length(at + length);
        /* A formula ends as its sentence does. */
        const size_t stop = length + strspn(at + length, " ");
        if (strcmp(each->name, "end") == 0 && (at[stop] == '.' || at[stop] == ',') &&
            strchr(" \n$\\", at[stop + 1]) != NULL)
            length = stop + 1;
        lines_blank(at, length);
        return;
    }
}

/* Of the space that may be asked for after a row, as in [2pt]; or 0. */
static size_t row_gap_length(const char *text)
{
    const size_t number = *text == '[' ? strspn(text + 1, "0123456789.-") : 0;
    const char *unit = text + (number > 0 ? number + 1 : 0);
    return number > 0 && islower((unsigned char)unit[0]) && islower((unsigned char)unit[1]) &&
                   unit[2] == ']'
               ? number + 4
               : 0;
}

/* The pieces of tall brackets: Unicode's, and those of the Symbol font in its private area. */
static bool is_bracket_piece(const char *text)
{
    const unsigned char *bytes = (const unsigned char *)text;
    return (strncmp(text, "\xe2\x8e", 2) == 0 && bytes[2] >= 0x9b && bytes[2] <= 0xad) ||
           (strncmp(text, "\xef\xa3", 2) == 0 && bytes[2] >= 0xab && bytes[2] <= 0xbe);
}

void typeset_plain_glyphs(char *text)
{
    static const char *const ITALICS[][2] = {
        {"\U0001d465", "x"},      {"\U0001d43f", "L"},      {"\U0001d445", "R"},
        {"\U0001d43b", "H"},      {"\U0001d43a", "G"},      {"\U0001d706", "\u03bb"},
        {"\U0001d70c", "\u03c1"}, {"\U0001d6ec", "\u039b"}, {"\U0001d443", "P"}};
    char *to = text += strcspn(text, "\xe2\xef\xf0");
    while (*text != '\0') {
        const char *plain = is_bracket_piece(text) ? " " : NULL;
        for (size_t i = 0; i < COUNT_OF(ITALICS) && *text == '\xf0'; i++)
            plain = strncmp(text, ITALICS[i][0], 4) == 0 ? ITALICS[i][1] : plain;
        if (plain == NULL) {
            *to++ = *text++;
            continue;
        }
        text += *text == '\xf0' ? 4 : 3;
        while (*plain != '\0')
            *to++ = *plain++;
    }
    *to = '\0';
}

static char *without_latex(const char *text, char separator, json_t *notes)
{
    char *copy = text_copy(text);
    for (char *at = copy; (at = strchr(at, '\\')) != NULL; at++) {
        if (at[1] == '[' || at[1] == ']') {
            lines_blank(at, 2);
        } else if (at[1] == '\\') {
            at++;
            lines_blank(at + 1, row_gap_length(at + 1));
        } else if (strncmp(at, "\\tfrac", 6) == 0 || strncmp(at, "\\dfrac", 6) == 0) {
            *at++ = ' ';
            *at = '\\';
        } else {
            blank_command(at);
        }
    }
    const bool has_rows = strstr(copy, "\\\\") != NULL;
    bool in_comment = false;
    for (char *at = copy; *at != '\0'; at++) {
        in_comment =
            *at != '\n' && (in_comment || *at == '#' ||
                            (*at == '%' && (at == copy || isspace((unsigned char)at[-1]))));
        if (*at == '&' && has_rows)
            *at = separator;
        if (at[0] == '\\' && at[1] == '\\' && !in_comment)
            memcpy(at, strchr("\n%", at[2 + strspn(at + 2, " \t")]) != NULL ? "  " : " \n", 2);
    }
    char *plain = lines_without_comments(copy, notes);
    flint_free(copy);
    return plain;
}

char *typeset_to_plain(const char *text, char separator, json_t *notes)
{
    char *plain = strchr(text, '\\') != NULL ? without_latex(text, separator, notes)
                                             : lines_without_comments(text, notes);
    typeset_plain_glyphs(plain);
    transcript_to_plain(plain);
    return plain;
}
