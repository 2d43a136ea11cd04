#include "layout/notation.h"

#include <ctype.h>
#include <stdbool.h>

#include "core/members.h"
#include "reading/lines.h"

enum {
    MOST_NOTES = 12
};

static bool stands_alone(const char *text, const char *letter)
{
    return (letter == text || !isalpha((unsigned char)letter[-1])) &&
           !isalpha((unsigned char)letter[1]);
}

static void rename_variable(char *text)
{
    if (strstr(text, "(z)") == NULL)
        return;
    for (const char *at = text; (at = strchr(at, 'x')) != NULL; at++)
        if (stands_alone(text, at))
            return;
    for (char *at = text; (at = strchr(at, 'z')) != NULL; at++)
        if (stands_alone(text, at))
            *at = 'x';
}

/* As in {2 => 0.3} and {2 -> 0.3}. */
static void replace_arrows(char *text)
{
    for (char *at = text; (at = strchr(at, '>')) != NULL; at++) {
        if (at - text < 2 || (at[-1] != '=' && at[-1] != '-'))
            continue;
        const char *before = at - 2 - (at - text > 2 && at[-2] == ' ');
        if (isdigit((unsigned char)*before)) {
            at[-1] = ':';
            *at = ' ';
        }
    }
}

/* Where "(12)" or "(3a)" ends a line, after a term in x; or NULL. */
static char *equation_number(char *line)
{
    char *end = line + strcspn(line, "\n");
    while (end > line && end[-1] == ' ')
        end--;
    if (end == line || *--end != ')')
        return NULL;
    end -= end > line && end[-1] >= 'a' && end[-1] <= 'd';
    char *open = end;
    while (open > line && isdigit((unsigned char)open[-1]))
        open--;
    if (open == end || open - line < 3 || *--open != '(' || !isblank((unsigned char)open[-1]))
        return NULL;
    const char *term = open;
    while (term > line && strchr(" \t.,;", term[-1]) != NULL)
        term--;
    if (term == line || term[-1] == '^')
        return NULL;
    while (term > line && strchr("0123456789^{}", term[-1]) != NULL)
        term--;
    term -= term > line && term[-1] == ' ';
    return term > line && term[-1] == 'x' ? open : NULL;
}

static void blank_equation_numbers(char *text, json_t *notes)
{
    for (size_t line = 1; *text != '\0'; text += line_span(text), line++) {
        char *number = equation_number(text);
        if (number == NULL)
            continue;
        if (notes != NULL && json_array_size(json_object_get(notes, "notes")) < MOST_NOTES)
            add_line(notes, "notes", "the %.*s on line %zu was taken for an equation's number",
                     (int)FLINT_MIN(strcspn(number, ")") + 1, 20), number, line);
        lines_blank(number, strcspn(number, "\n"));
    }
}

void notation_to_plain(char *text, json_t *notes)
{
    rename_variable(text);
    replace_arrows(text);
    blank_equation_numbers(text, notes);
}
