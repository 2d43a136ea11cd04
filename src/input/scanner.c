#include "input/scanner.h"

#include <ctype.h>
#include <string.h>

static bool is_separator(char c)
{
    return c == ' ' || c == '\t' || c == ',' || c == ';' || c == '[' || c == ']' || c == '"' ||
           c == '|' || c == '\f' || c == '\v';
}

static bool ends_field(const char *at)
{
    return *at == '\0' || *at == '\n' || is_separator(*at);
}

bool scanner_line_has_more(scanner *in)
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
        in->at++;
        in->line++;
    }
    return true;
}

scanner scanner_open(lac_context *context, const char *text)
{
    scanner in = {context, text, 1};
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
    /* A program that holds every number as a float writes 3 as 3.0. */
    if (*at == '.' && at > start + negative && strspn(at + 1, "0") != 3)
        at += 1 + strspn(at + 1, "0");
    in->at = at;
    while (!ends_field(in->at))
        in->at++;
    if (in->at != at || *value < least || *value > most)
        return SCAN_ERROR(in, "%s must be a whole number from %ld to %ld, and is '%.*s'", what,
                          least, most, (int)FLINT_MIN(in->at - start, 20), start);
    return LAC_OK;
}
