#include "reading/scanner.h"

#include <ctype.h>
#include <string.h>

#include "core/number.h"
#include "core/text.h"

static bool is_separator(char c)
{
    return c == ' ' || c == '\t' || c == ',' || c == ';' || c == '[' || c == ']' || c == '"' ||
           c == '|' || c == '\f' || c == '\v';
}

static bool ends_field(const char *at)
{
    return *at == '\0' || *at == '\n' || is_separator(*at);
}

static bool scanner_line_has_more(scanner *in)
{
    while (is_separator(*in->at))
        in->at++;
    return !ends_field(in->at);
}

bool scanner_has_more(scanner *in)
{
    while (!scanner_line_has_more(in)) {
        if (*in->at == '\0' || in->at[1] == '\0')
            return false;
        *in = (scanner){in->context, in->at + 1, .line = in->line + 1};
    }
    return true;
}

scanner scanner_open(lac_context *context, const char *text)
{
    scanner in = {context, text, .line = 1};
    scanner_has_more(&in);
    return in;
}

slong scanner_count_fields(scanner in)
{
    slong count = 0;
    for (scanner_has_more(&in); scanner_line_has_more(&in); count++)
        while (!ends_field(in.at))
            in.at++;
    return count;
}

/* NumPy and MATLAB write 3 as 3.0 or 3.000000e+00. But 3.000 could be three thousand. */
static bool read_float(const scanner *in, slong *value, const char *start)
{
    char *field = text_trimmed(start, (size_t)(in->at - start));
    const char *point = strchr(field, '.');
    const bool is_whole = (point == NULL || strcmp(point, ".000") != 0) &&
                          strpbrk(field, "/^") == NULL &&
                          number_parse_integer(in->context, value, field, -1, INT32_MAX) == LAC_OK;
    flint_free(field);
    return is_whole;
}

lac_status scan_integer(scanner *in, slong *value, slong least, slong most, const char *what)
{
    if (!scanner_has_more(in))
        return SCAN_ERROR(in, "the file ends where %s should follow", what);
    const char *start = in->at;
    const bool negative = *start == '-';
    const char *at = start + negative;
    *value = ends_field(at) ? 1 : 0;
    for (; isdigit((unsigned char)*at) && *value <= INT32_MAX; at++)
        *value = 10 * *value + (*at - '0');
    *value = negative ? -*value : *value;

    in->at = at;
    while (!ends_field(in->at))
        in->at++;
    const bool is_whole = in->at == at || read_float(in, value, start);
    if (!is_whole || *value < least || *value > most)
        return SCAN_ERROR(in, "%s must be a whole number from %ld to %ld, and is '%.*s'", what,
                          least, most, (int)FLINT_MIN(in->at - start, 20), start);
    return LAC_OK;
}
