#include "reading/frame_text.h"

#include <float.h>
#include <math.h>
#include <string.h>
#include <strings.h>

enum {
    KEPT_DIGITS = 19,
    LARGEST_POWER = 22 /* of ten that a double holds exactly */
};

static const bool SEPARATES[256] = {
    [' '] = true, ['\t'] = true, [','] = true,  [';'] = true, ['['] = true,
    [']'] = true, ['"'] = true,  ['\r'] = true, ['\n'] = true};

static bool separates(char c)
{
    return SEPARATES[(unsigned char)c];
}

static bool is_digit(char c)
{
    return (unsigned)(c - '0') < 10;
}

static float scaled(uint64_t digits, long power)
{
    static const double POWERS[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                    1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    if (power <= 0 && power >= -LARGEST_POWER)
        return (float)((double)digits / POWERS[-power]);
    /* Only 0 may become 0, which is an erasure. */
    return digits == 0
               ? 0
               : (float)fmin(fmax((double)digits * pow(10, (double)power), FLT_MIN), FLT_MAX);
}

static const char *read_exponent(const char *at, long *power)
{
    const char *first = at + 1 + (at[1] == '-' || at[1] == '+');
    const char *end = first;
    long size = 0;
    for (; is_digit(*end); end++)
        size = size < 100000000 ? 10 * size + (*end - '0') : size;
    *power += at[1] == '-' ? -size : size;
    return end > first ? end : at;
}

/* For a number with more digits than a word holds. */
static uint64_t leading_digits(const char *at, const char *end, long *power)
{
    uint64_t digits = 0;
    for (int kept = 0; at < end; at++) {
        if (*at != '.' && kept < KEPT_DIGITS) {
            digits = 10 * digits + (uint64_t)(*at - '0');
            kept += digits > 0;
        } else {
            *power += *at != '.';
        }
    }
    return digits;
}

static const char *read_digits(const char *at, uint64_t *digits)
{
    uint64_t value = *digits;
    for (; is_digit(*at); at++)
        value = 10 * value + (uint64_t)(*at - '0');
    *digits = value;
    return at;
}

/* strtof would take most of a decoder's time. Returns the number's end, or NULL if there is none.
 */
static const char *read_number(const char *at, float *value)
{
    /* By table, since a branch on the sign would be mispredicted half the time. */
    static const float IS_MINUS[256] = {['-'] = 1};
    static const uint8_t IS_SIGN[256] = {['-'] = 1, ['+'] = 1};
    float sign = 1 - 2 * IS_MINUS[(unsigned char)*at];
    at += IS_SIGN[(unsigned char)*at];
    if (*at == '\xe2' && at[1] == '\x88' && at[2] == '\x92' && sign > 0) {
        sign = -1;
        at += 3;
    }
    const char *first = at;
    uint64_t digits = 0;
    at = read_digits(at, &digits);
    const long whole = at - first;
    long power = 0;
    if (*at == '.') {
        at = read_digits(at + 1, &digits);
        power = first + whole + 1 - at;
    }
    if (whole - power == 0) {
        *value = sign * INFINITY;
        return strncasecmp(first, "infinity", 8) == 0 ? first + 8
               : strncasecmp(first, "inf", 3) == 0    ? first + 3
                                                      : NULL;
    }
    if (whole - power > KEPT_DIGITS)
        digits = leading_digits(first, at, &power);
    if (*at == 'e' || *at == 'E')
        at = read_exponent(at, &power);
    *value = sign * scaled(digits, power);
    return at;
}

static bool reject_word(frame_fault *fault, const char *word, size_t count, const char *problem)
{
    const char *end = word;
    while (!separates(*end))
        end++;
    const bool is_nan = strncasecmp(word + (*word == '-' || *word == '+'), "nan", 3) == 0;
    *fault =
        (frame_fault){is_nan ? "is NaN, which says nothing of a bit" : problem, word, end, count};
    return false;
}

bool frame_parse_bits(uint8_t *bits, uint32_t count, const text_line *line, frame_fault *fault)
{
    size_t found = 0;
    for (const char *at = line->start; at < line->end; at++) {
        const char *word = at;
        const size_t before = found;
        for (; *at == '0' || *at == '1'; at++, found++)
            if (found < count)
                bits[found] = (uint8_t)(*at - '0');
        if (separates(*at))
            continue;
        float value = NAN;
        at = read_number(word, &value);
        if (at == NULL || !separates(*at) || (value != 0 && value != 1))
            return reject_word(fault, word, before, "is not made of the bits 0 and 1");
        if (before < count)
            bits[before] = value == 1;
        found = before + 1;
    }
    *fault = (frame_fault){.count = found};
    return found == count;
}

static bool parse_sure_bits(float *ratios, const uint32_t *places, uint32_t count, const char *word)
{
    for (uint32_t i = 0; i < count; i++)
        ratios[places[i]] = word[i] == '?' ? 0 : word[i] == '0' ? INFINITY : -INFINITY;
    return true;
}

bool frame_parse_ratios(float *ratios, const uint32_t *places, uint32_t count,
                        const text_line *line, frame_fault *fault)
{
    size_t found = strspn(line->start, "01?");
    if ((found > 1 || *line->start == '?') &&
        line->start + found + strspn(line->start + found, " \t") == line->end) {
        *fault = (frame_fault){.count = found};
        return found == count && parse_sure_bits(ratios, places, count, line->start);
    }
    found = 0;
    for (const char *at = line->start; at < line->end; at++) {
        if (separates(*at))
            continue;
        const char *word = at;
        float value = 0;
        at = read_number(word, &value);
        if (at == NULL || !separates(*at))
            return reject_word(fault, word, found, "is not a number");
        if (found < count)
            ratios[places[found]] = value;
        found++;
    }
    *fault = (frame_fault){.count = found};
    return found == count;
}

lac_status frame_refuse(lac_context *context, const text_line *line, const frame_fault *fault,
                        const char *expected)
{
    const unsigned long long number = line->number;
    const size_t length = (size_t)(line->end - line->start);
    if (memchr(line->start, '\0', length) != NULL)
        return FAIL(context, LAC_BAD_INPUT,
                    "line %llu: this is binary data; give text, with a frame to a line", number);
    if (fault->problem == NULL) {
        const char *comma = memchr(line->start, ',', length);
        const bool has_decimal_commas = comma != NULL && is_digit(comma[1]) &&
                                        memchr(line->start, '.', length) == NULL &&
                                        strpbrk(comma, " \t;\r\n") < line->end;
        return FAIL(context, LAC_BAD_INPUT,
                    "line %llu: it has %zu value%s, and a frame is one line of %s%s", number,
                    fault->count, fault->count == 1 ? "" : "s", expected,
                    has_decimal_commas ? "; write decimals with a point, as a comma separates"
                                       : "");
    }
    char shown[24] = {0};
    for (size_t i = 0; i + 1 < sizeof shown && fault->word + i < fault->word_end; i++)
        shown[i] = (char)(fault->word[i] >= ' ' && fault->word[i] <= '~' ? fault->word[i] : '?');
    return FAIL(context, LAC_BAD_INPUT, "line %llu, value %zu: '%s' %s", number, fault->count + 1,
                shown, fault->problem);
}
