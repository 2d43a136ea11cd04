#include "reading/options.h"

#include <string.h>
#include <strings.h>

#include "core/text.h"

#define REPEATABLE "let file"

typedef struct {
    char *name;
    char *value;
} option;

struct lac_options {
    option *items;
    size_t count;
};

lac_options *lac_options_new(void)
{
    return flint_calloc(1, sizeof(lac_options));
}

void lac_options_free(lac_options *options)
{
    if (options == NULL)
        return;
    for (size_t i = 0; i < options->count; i++) {
        flint_free(options->items[i].name);
        flint_free(options->items[i].value);
    }
    flint_free(options->items);
    flint_free(options);
}

void lac_options_add(lac_options *options, const char *name, const char *value)
{
    options->items = flint_realloc(options->items, (options->count + 1) * sizeof(option));
    options->items[options->count++] =
        (option){text_copy(name != NULL ? name : ""), text_copy(value != NULL ? value : "")};
}

const char *option_text_at(const lac_options *options, const char *name, size_t index)
{
    for (size_t i = 0; i < options->count; i++)
        if (strcmp(options->items[i].name, name) == 0 && index-- == 0)
            return options->items[i].value;
    return NULL;
}

const char *option_text(const lac_options *options, const char *name)
{
    return option_text_at(options, name, 0);
}

bool option_given(const lac_options *options, const char *name)
{
    return option_text(options, name) != NULL;
}

static bool is_listed(const char *name, const char *list)
{
    while (*list != '\0') {
        const size_t length = strcspn(list, " ");
        if (length == strlen(name) && strncmp(list, name, length) == 0)
            return true;
        list = text_skip_space(list + length);
    }
    return false;
}

lac_status options_check(lac_context *context, const lac_options *options, const char *accepted)
{
    for (size_t i = 0; i < options->count; i++) {
        const char *name = options->items[i].name;
        if (!is_listed(name, accepted))
            return FAIL(context, LAC_BAD_INPUT, "--%.40s is not an option of this command", name);
        if (!is_listed(name, REPEATABLE) && option_text_at(options, name, 1) != NULL)
            return FAIL(context, LAC_BAD_INPUT, "--%s is given twice", name);
    }
    return LAC_OK;
}

lac_status options_exclude(lac_context *context, const lac_options *options, const char *names,
                           const char *subject)
{
    for (size_t i = 0; i < options->count; i++)
        if (is_listed(options->items[i].name, names))
            return FAIL(context, LAC_BAD_INPUT, "--%s does not apply to %s", options->items[i].name,
                        subject);
    return LAC_OK;
}

lac_status option_require(lac_context *context, const lac_options *options, const char *name,
                          const char *example)
{
    if (option_given(options, name))
        return LAC_OK;
    return FAIL(context, LAC_BAD_INPUT, "--%s is missing, as in --%s %s", name, name, example);
}

lac_status option_integer(lac_context *context, const lac_options *options, const char *name,
                          slong least, slong most, slong *value)
{
    const char *text = option_text(options, name);
    if (text == NULL)
        return LAC_OK;
    const lac_status status = number_parse_integer(context, value, text, least, most);
    if (status != LAC_OK)
        context_add_place(context, "--%s", name);
    return status;
}

lac_status option_choice(lac_context *context, const lac_options *options, const char *name,
                         const char *const *choices, int *value)
{
    const char *text = option_text(options, name);
    if (text == NULL)
        return LAC_OK;
    for (int i = 0; choices[i] != NULL; i++) {
        if (strcasecmp(text, choices[i]) == 0) {
            *value = i;
            return LAC_OK;
        }
    }
    text_buffer list = {0};
    for (int i = 0; choices[i] != NULL; i++)
        text_append(&list, "%s%s",
                    i == 0                   ? ""
                    : choices[i + 1] != NULL ? ", "
                                             : " or ",
                    choices[i]);
    context_set_error(context, "--%s: '%.40s' is not %s", name, text, list.bytes);
    flint_free(list.bytes);
    return LAC_BAD_INPUT;
}

const char **option_texts(const lac_options *options, const char *name, size_t *count)
{
    *count = 0;
    while (option_text_at(options, name, *count) != NULL)
        ++*count;
    const char **texts = flint_calloc(*count + 1, sizeof(const char *));
    for (size_t i = 0; i < *count; i++)
        texts[i] = option_text_at(options, name, i);
    return texts;
}
