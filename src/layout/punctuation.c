#include "layout/punctuation.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>

#include "core/text.h"
#include "reading/lines.h"

static void survey_brackets(punctuation *found, const char *text, sheet_kind kind)
{
    int shallowest = INT_MAX;
    int inner = 0; /* pairs at the second level */
    bool has_bare = false;
    const bool has_parentheses_only = strpbrk(text, "[{") == NULL;
    for (int depth = 0; *text != '\0'; text += *text != '\0') {
        const size_t length = strcspn(text, "[{()}]");
        if (has_digit(text, length)) {
            has_bare |= depth <= 0;
            shallowest = depth > 0 ? FLINT_MIN(shallowest, depth) : shallowest;
        }
        text += length;
        const bool opens = *text == '[' || *text == '{' || *text == '(';
        found->outermost += opens && depth == 0;
        inner += opens && depth == 1;
        depth += opens ? 1 : -1;
    }
    if (shallowest == INT_MAX || (has_bare && has_parentheses_only))
        return;
    found->row_depth = FLINT_MIN(shallowest, kind == SHEET_OF_COMPONENTS ? 3
                                             : found->outermost == 1     ? 2
                                                                         : 1);
    found->rows_by_brackets =
        found->row_depth > 2 || (found->row_depth == 2 ? inner : found->outermost) > 1;
}

/* As a spreadsheet writes: on several lines, with no numbers that only spaces separate. */
static bool divides_by_semicolons(const char *text)
{
    text = text_skip_space(text);
    if (strchr(text, ';') == NULL || *text_skip_space(text + line_span(text)) == '\0')
        return false;
    bool is_within_a_line = false;
    for (; *text != '\0'; text++) {
        if (*text != ';' && !isdigit((unsigned char)*text))
            continue;
        const char *next = text + 1 + strspn(text + 1, " \t\"");
        if (next > text + 1 && *text != ';' && (isdigit((unsigned char)*next) || *next == '-'))
            return false;
        is_within_a_line |= *text == ';' && (isdigit((unsigned char)*next) || *next == '-');
    }
    return is_within_a_line;
}

/* Runs of binary digits are rows if each is alone on its line, or if one starts with a zero. */
static bool is_packed(const char *text, sheet_kind kind)
{
    const char *const marks = " \t\"',;[]{}";
    text += strspn(text, " \t\n\"',;[]{}");
    if (strspn(text, "01") < 2 || text[strspn(text, "01 \t\n\"',;[]{}")] != '\0')
        return false;
    bool are_alone = true;
    bool has_leading_zero = false;
    while (*text != '\0') {
        const size_t digits = strspn(text, "01");
        has_leading_zero |= digits > 1 && *text == '0';
        text += digits + strspn(text + digits, marks);
        are_alone &= digits > 1 && (*text == '\n' || *text == '\0');
        text += strspn(text, " \t\n\"',;[]{}");
    }
    return are_alone || (has_leading_zero && kind == PLAIN_SHEET);
}

punctuation punctuation_of(const char *text, sheet_kind kind)
{
    punctuation found = {0};
    if (strpbrk(text, "[{(") != NULL)
        survey_brackets(&found, text, kind);
    found.semicolons_divide = found.row_depth == 0 && divides_by_semicolons(text);
    const char *first = text_skip_space(text);
    const char *second = first + line_span(first);
    if (kind != SHEET_OF_COMPONENTS)
        found.packed_from =
            is_packed(first, kind) ? first
            : strspn(text_skip_space(second), "01") > 3 && is_packed(second, SHEET_OF_SHIFTS)
                ? second
                : NULL;
    return found;
}
