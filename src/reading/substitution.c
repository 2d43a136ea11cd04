#include "reading/substitution.h"

#include <string.h>

#include "core/text.h"
#include "formula/scope.h"

/* A star goes before the value where the name followed a factor, as in 2t. */
char *text_with_value(const char *formula, const char *name, const char *value)
{
    if (strcmp(formula, name) == 0)
        return text_copy(value);
    text_buffer result = {0};
    bool follows_factor = false;
    while (*formula != '\0') {
        const size_t length = FLINT_MAX(name_length(formula), 1);
        if (length == strlen(name) && strncmp(formula, name, length) == 0)
            text_append(&result, "%s(%s)", follows_factor ? "*" : "", value);
        else
            text_append_bytes(&result, formula, length);
        if (*formula != ' ')
            follows_factor = strchr("+-*/^(,{", *formula) == NULL;
        formula += length;
    }
    return result.bytes != NULL ? result.bytes : text_copy("");
}

char *channel_text_at(const channel_spec *channels, const char *value)
{
    const channel_class *facts = channels->facts;
    if (facts->by_probability)
        return spec_text_at(channels, value);
    text_buffer result = {0};
    text_append(&result, "%s", facts->name);
    for (int i = 0; facts->parameters[i] != NULL; i++) {
        char *filled = text_with_value(channels->values[i], "t", value);
        text_append(&result, "%c%s", i == 0 ? ':' : ',', filled);
        flint_free(filled);
    }
    return result.bytes;
}
