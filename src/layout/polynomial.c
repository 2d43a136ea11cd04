/* A degree distribution as a polynomial, as papers, MATLAB and Python write it. */
#include <ctype.h>
#include <string.h>

#include "core/limits.h"
#include "core/text.h"
#include "layout/candidates.h"
#include "reading/lines.h"
#include "reading/rows.h"

/* Text from a PDF has lost the height of its exponents: x2, x 2, or the 2 on the next line. */
static bool is_lowered_power(const char *text)
{
    const size_t digits = strspn(text, "0123456789");
    const char *after = text + digits + (text[digits] == '.' || text[digits] == ',');
    return digits > 0 && *text != '0' && !isdigit((unsigned char)*after) &&
           strchr("+\n", after[strspn(after, " \t")]) != NULL;
}

/* What follows the x of a term: nothing, ^3, .^3, **3, ^{3} or 3. */
static lac_status read_power(lac_context *context, slong *power, const char **cursor)
{
    const char *text = text_skip_space(*cursor);
    *power = 1;
    text += text[0] == '.' && text[1] == '^';
    if (*text != '^' && strncmp(text, "**", 2) != 0 && !is_lowered_power(text))
        return LAC_OK;
    text += strspn(text, "^* {(");
    char *digits = text_trimmed(text, strspn(text, "0123456789"));
    const lac_status status = number_parse_integer(context, power, digits, 0, MAX_DEGREE);
    text += strlen(digits);
    *cursor = text + strspn(text, " })");
    flint_free(digits);
    return status;
}

static lac_status read_term(candidate *to, lac_context *context, const char *term)
{
    size_t length = strcspn(term, "xX");
    const char *rest = term + length;
    slong power = 0;
    if (*rest != '\0') {
        rest++;
        TRY(read_power(context, &power, &rest));
    }
    rest = text_skip_space(rest);
    if (*rest != '\0' && *rest != '/')
        return FAIL(context, LAC_BAD_INPUT, "expected a term such as 0.3x^2");
    while (length > 0 && (strchr("* \t\n", term[length - 1]) != NULL ||
                          (term[length - 1] == '.' && term[length] == '*')))
        length--;
    const bool bare = strspn(term, "+- ") >= length;
    char *fraction = text_format("%.*s%s%s", (int)length, term, bare ? "1" : "", rest);
    const lac_status status = candidate_add_power(to, context, power, fraction);
    flint_free(fraction);
    return status;
}

/* Up to the next sign that is outside brackets and is not part of an exponent. */
static size_t term_length(const char *text)
{
    int depth = 0;
    size_t length = 1;
    for (; text[length] != '\0'; length++) {
        const char before = text[length - 1];
        depth += strchr("({", before) != NULL ? 1 : strchr(")}", before) != NULL ? -1 : 0;
        if (strchr("+-", text[length]) != NULL && depth == 0 && strchr("eE^", before) == NULL)
            break;
    }
    return length;
}

/* Of MATLAB's dots or Python's backslash, at the end of a line; or 0. */
static size_t continuation_length(const char *text)
{
    const size_t length = *text == '\\' ? 1 : strncmp(text, "...", 3) == 0 ? 3 : 0;
    return length > 0 && text[length + strspn(text + length, " ")] == '\n' ? length : 0;
}

static bool has_lowered_power(const char *text)
{
    for (; (text = strpbrk(text, "xX")) != NULL; text++)
        if (is_lowered_power(text_skip_space(text + 1)))
            return true;
    return false;
}

lac_status polynomial_read(candidates *all, label name, char *text)
{
    candidate *to = NULL;
    TRY(candidate_start(&to, all, name, "a polynomial"));
    for (char *at = text; *at != '\0'; at++)
        memset(at, ' ', continuation_length(at));
    size_t end = strlen(text);
    while (end > 0 && isspace((unsigned char)text[end - 1]))
        text[--end] = '\0';
    use_decimal_points(text);
    if (has_lowered_power(text))
        add_line(all->notes, "notes", "a number that follows x was read as its exponent");
    const char *at = text_skip_space(text);
    for (size_t length = 0; *at != '\0'; at += length) {
        /* A sign that ends a line may be repeated on the next. */
        const char *next = text_skip_space(at + 1);
        at = *at == '+' && *next == '+' && lines_between(at, next) > 0 ? next : at;
        length = term_length(at);
        /* The full stop or comma of the sentence that it was copied from. */
        const bool punctuated = at[length] == '\0' && strchr(".,;", at[length - 1]) != NULL;
        char *term = text_trimmed(at, length - (punctuated ? 1 : 0));
        const lac_status status = read_term(to, all->context, term);
        if (status != LAC_OK)
            context_add_place(all->context, "the term '%.40s'", term);
        flint_free(term);
        TRY(status);
    }
    return LAC_OK;
}

bool is_polynomial(const char *text)
{
    if (strpbrk(text, "xX") == NULL)
        return false;
    return strstr(text, "\\frac{") != NULL ||
           text[strspn(text, "0123456789xXeE+-*/^(){}.,;\\ \t\n")] == '\0';
}

/* `last` is the last character before the line's end, and `next` the first after it. */
static bool runs_on(char last, const char *next)
{
    return last == '+' || last == '-' || ((*next == '+' || *next == '-') && next[1] != '-') ||
           (isdigit((unsigned char)last) && *next == 'x' && !isalpha((unsigned char)next[1])) ||
           (last == 'x' && is_lowered_power(next));
}

/* Of what may stand in a term at this place; or 0. */
static size_t token_length(const char *at, bool follows_digit)
{
    const int letter = tolower((unsigned char)*at);
    if (strncmp(at, "\\frac", 5) == 0)
        return 5;
    if (isalpha(letter))
        return !isalpha((unsigned char)at[1]) &&
               (letter == 'x' || (letter == 'e' && follows_digit));
    if (*at == ',')
        return follows_digit && isdigit((unsigned char)at[1]);
    const bool opens_remark =
        *at == '(' && isalpha((unsigned char)at[1]) && isalpha((unsigned char)at[2]);
    return *at != '\0' && strchr("0123456789+-*/^(){}.", *at) != NULL && !opens_remark;
}

size_t polynomial_length(const char *text)
{
    const char *at = text;
    for (char last = '+';;) {
        at += continuation_length(at);
        const char *next = text_skip_space(at);
        if (lines_between(at, next) > 0 && !runs_on(last, next))
            return (size_t)(at - text);
        const size_t length = token_length(
            next, next > text && (isdigit((unsigned char)next[-1]) || next[-1] == '.'));
        if (length == 0 && continuation_length(next) == 0)
            return (size_t)(next - text);
        const bool is_token = continuation_length(next) == 0;
        last = (char)(is_token ? *next : '+');
        at = next + (is_token ? length : 0);
    }
}
