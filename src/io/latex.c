#include "io/latex.h"

#include <stdbool.h>
#include <string.h>

#define DIGITS "0123456789"

static bool is_mathematics(const char *text)
{
    const char *first = text + (*text == '-');
    return *first != '\0' && strchr(DIGITS "x", *first) != NULL &&
           text[strspn(text, DIGITS ".+-*/^ xe")] == '\0';
}

static void write_mathematics(FILE *stream, const char *text)
{
    fputc('$', stream);
    while (*text != '\0') {
        const int whole = (int)strspn(text, DIGITS ".");
        if (whole > 0 && text[whole] == '/') {
            const int below = (int)strspn(text + whole + 1, DIGITS);
            fprintf(stream, "\\frac{%.*s}{%.*s}", whole, text, below, text + whole + 1);
            text += whole + 1 + below;
        } else if (*text == '^' || *text == 'e') {
            const char *power = text + 1 + (text[1] == '+');
            const int length = (*power == '-') + (int)strspn(power + (*power == '-'), DIGITS);
            fprintf(stream, "%s^{%.*s}", *text == 'e' ? "\\cdot 10" : "", length, power);
            text = power + length;
        } else {
            fprintf(stream, "%.*s", *text == '*' ? 0 : 1, text);
            text++;
        }
    }
    fputc('$', stream);
}

void latex_write(FILE *stream, const char *text)
{
    if (is_mathematics(text)) {
        write_mathematics(stream, text);
        return;
    }
    /* The braces keep a leading bracket or star from being read as part of the row before. */
    fputc('{', stream);
    for (; *text != '\0'; text++) {
        if (strchr("#$%&_{}", *text) != NULL)
            fprintf(stream, "\\%c", *text);
        else if (strchr("\\^~<>|", *text) != NULL)
            fprintf(stream, "\\texttt{\\symbol{%d}}", *text);
        else
            fputc((unsigned char)*text < ' ' || *text == '\x7f' ? ' ' : *text, stream);
    }
    fputc('}', stream);
}
