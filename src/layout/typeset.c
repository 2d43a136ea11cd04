#include "layout/typeset.h"

#include <ctype.h>
#include <string.h>

#include "core/arithmetic.h"
#include "core/text.h"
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
        lines_blank(at, length);
        return;
    }
}

char *typeset_to_plain(const char *text, char separator, json_t *notes)
{
    if (strchr(text, '\\') == NULL)
        return lines_without_comments(text, notes);
    char *copy = text_copy(text);
    for (char *at = copy; (at = strchr(at, '\\')) != NULL; at++) {
        if (at[1] == '[' || at[1] == ']')
            lines_blank(at, 2);
        else if (at[1] == '\\')
            at++;
        else
            blank_command(at);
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
