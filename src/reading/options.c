#include "reading/options.h"

#include <string.h>
#include <strings.h>

#include "core/nearest.h"
#include "core/text.h"
#include "formula/scope.h"

typedef struct {
    char *name;
    char *value;
    bool is_default, was_read;
} option;

struct lac_options {
    option *items;
    size_t count;
    lac_context *context; /* of a copy */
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

static const char *option_spelling(const char *name)
{
    return strcmp(name, AMERICAN_NORMALISATION) == 0 ? "normalisation" : name;
}

void lac_options_add(lac_options *options, const char *name, const char *value)
{
    if (options == NULL)
        return;
    options->items = flint_realloc(options->items, (options->count + 1) * sizeof(option));
    options->items[options->count++] =
        (option){.name = text_copy(name != NULL ? option_spelling(name) : ""),
                 .value = text_copy(value != NULL ? value : "")};
}

lac_options *options_copy(const lac_options *options, lac_context *context)
{
    lac_options *copy = lac_options_new();
    copy->context = context;
    for (size_t i = 0; i < options->count; i++)
        lac_options_add(copy, options->items[i].name, options->items[i].value);
    return copy;
}

static option *find(const lac_options *options, const char *name, size_t index)
{
    for (size_t i = 0; i < options->count; i++)
        if (strcmp(options->items[i].name, name) == 0 && index-- == 0)
            return &options->items[i];
    return NULL;
}

void options_set_default(lac_options *options, const char *name, const char *value)
{
    if (find(options, name, 0) != NULL)
        return;
    lac_options_add(options, name, value);
    options->items[options->count - 1].is_default = true;
}

void options_replace(lac_options *options, const char *name, const char *value)
{
    option *found = find(options, name, 0);
    if (found == NULL) {
        lac_options_add(options, name, value);
        return;
    }
    flint_free(found->value);
    found->value = text_copy(value);
}

const char *option_name_at(const lac_options *options, size_t index)
{
    return index < options->count && !options->items[index].is_default ? options->items[index].name
                                                                       : NULL;
}

bool option_was_read(const lac_options *options, size_t index)
{
    return options->items[index].was_read;
}

const char *option_text_at(const lac_options *options, const char *name, size_t index)
{
    option *found = find(options, name, index);
    if (found == NULL)
        return NULL;
    found->was_read = true;
    return found->value;
}

bool option_given(const lac_options *options, const char *name)
{
    return option_text_at(options, name, 0) != NULL && !find(options, name, 0)->is_default;
}

const char *word_in_list(const char *list, const char *name)
{
    while (*list != '\0') {
        const size_t length = strcspn(list, " =");
        if (length == strlen(name) && strncmp(list, name, length) == 0)
            return list + length;
        list = text_skip_space(list + strcspn(list, " "));
    }
    return NULL;
}

const char *option_text(const lac_options *options, const char *name)
{
    return option_text_at(options, name, 0);
}

lac_status options_exclude(const lac_options *options, const char *names, const char *subject)
{
    for (size_t i = 0; i < options->count; i++)
        if (!options->items[i].is_default && word_in_list(names, options->items[i].name) != NULL)
            return FAIL(options->context, LAC_BAD_INPUT, "--%s does not apply to %s",
                        options->items[i].name, subject);
    return LAC_OK;
}

lac_status option_require(const lac_options *options, const char *name, const char *example)
{
    if (option_given(options, name))
        return LAC_OK;
    return FAIL(options->context, LAC_BAD_INPUT, "--%s is missing, as in --%s %s", name, name,
                example);
}

lac_status option_integer(const lac_options *options, const char *name, slong least, slong most,
                          slong *value)
{
    const char *text = option_text(options, name);
    if (text == NULL)
        return LAC_OK;
    const lac_status status = number_parse_integer(options->context, value, text, least, most);
    if (status != LAC_OK)
        context_add_place(options->context, "--%s", name);
    return status;
}

lac_status option_choice(const lac_options *options, const char *name, const char *const *choices,
                         int *value)
{
    const char *text = option_text(options, name);
    if (text == NULL)
        return LAC_OK;
    nearest_name nearest = {.word = text};
    for (int i = 0; choices[i] != NULL; i++) {
        nearest_offer(&nearest, choices[i]);
        if (strcasecmp(text, choices[i]) == 0) {
            *value = i;
            return LAC_OK;
        }
    }
    char *list = text_list(choices, "", " or ");
    context_set_error(options->context, "--%s: '%.40s' is not %s", name, text, list);
    flint_free(list);
    return nearest_suggest(&nearest, options->context);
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

static lac_status parse_rational(lac_context *context, fmpq_t value, const char *text)
{
    expr_graph *graph = expr_graph_new(context);
    const expr *number = scope_parse_constant(&(scope){.graph = graph}, text);
    lac_status status = expr_status(graph, number);
    if (number != NULL && number->op == OP_NUMBER)
        fmpq_set(value, number->number);
    else if (number != NULL)
        status = FAIL(context, LAC_BAD_INPUT, "'%.40s' is not a rational number", text);
    expr_graph_free(graph);
    return status;
}

lac_status option_rational(const lac_options *options, const char *name, fmpq_t value)
{
    const char *text = option_text(options, name);
    const lac_status status = text != NULL ? parse_rational(options->context, value, text) : LAC_OK;
    if (status != LAC_OK)
        context_add_place(options->context, "--%s", name);
    return status;
}

lac_status option_range(const lac_options *options, const char *name, char **unknown, fmpq_t low,
                        fmpq_t high)
{
    *unknown = NULL;
    TRY(option_require(options, name, "t=0.4:0.7"));
    const char *text = option_text(options, name);
    const char *equals = strchr(text, '=');
    const char *colon = equals != NULL ? strchr(equals, ':') : NULL;
    if (colon == NULL)
        return FAIL(options->context, LAC_BAD_INPUT, "--%s takes NAME=LOW:HIGH, as in t=0.4:0.7",
                    name);
    *unknown = text_trimmed(text, (size_t)(equals - text));
    char *first = text_trimmed(equals + 1, (size_t)(colon - equals - 1));
    lac_status status = name_check(options->context, *unknown);
    if (status == LAC_OK)
        status = parse_rational(options->context, low, first);
    if (status == LAC_OK)
        status = parse_rational(options->context, high, colon + 1);
    if (status == LAC_OK && fmpq_cmp(low, high) >= 0)
        status = FAIL(options->context, LAC_BAD_INPUT, "the low end must be below the high end");
    if (status != LAC_OK)
        context_add_place(options->context, "--%s", name);
    flint_free(first);
    return status;
}
