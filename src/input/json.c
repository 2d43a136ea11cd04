#include "input/json.h"

#include <string.h>

#include "core/arithmetic.h"
#include "core/limits.h"
#include "core/text.h"

/* The line that opens the object, or NULL. *skipped counts the lines before it, none of which may
 * look like JSON. */
static const char *find_object(const char *text, int *skipped)
{
    for (*skipped = 0; text != NULL; ++*skipped) {
        const char first = text[strspn(text, " \t")];
        if (first == '{')
            return text;
        if (first == '[' || first == '"')
            break;
        text = strchr(text, '\n');
        text = text != NULL ? text + 1 : NULL;
    }
    *skipped = 0;
    return NULL;
}

bool input_is_json(const char *text)
{
    int skipped = 0;
    return find_object(text, &skipped) != NULL || strstr(text, "\"format\"") != NULL;
}

/* Each value follows a bracket or a comma. The sizes are those of Jansson's objects. */
static lac_status check_size(lac_context *context, const char *text)
{
    double values = 0;
    double containers = 0;
    for (const char *at = text; (at = strpbrk(at, ",[{")) != NULL; at++) {
        values++;
        containers += *at != ',';
    }
    if (values > MAX_JSON_VALUES)
        return FAIL(context, LAC_BAD_INPUT, "has more than the limit of %d values",
                    MAX_JSON_VALUES);
    if (!memory_allows(200 * (values + containers) + 4 * (double)strlen(text)))
        return FAIL(context, LAC_BAD_INPUT, "needs more memory than this process may use");
    return LAC_OK;
}

static lac_status lower_key(lac_context *context, json_t *object, const char *key, json_t *value)
{
    char *lower = text_copy(key);
    text_lower_case(lower);
    lac_status status = LAC_OK;
    if (strcmp(lower, key) != 0) {
        if (json_object_get(object, lower) != NULL)
            status =
                FAIL(context, LAC_BAD_INPUT,
                     "the key \"%.40s\" is given twice, since letter case does not count", lower);
        json_object_set(object, lower, value);
        json_object_del(object, key);
    }
    flint_free(lower);
    return status;
}

/* Jansson has bounded the depth. */
static lac_status lower_keys(lac_context *context, json_t *parent)
{
    for (size_t i = 0; i < json_array_size(parent); i++)
        TRY(lower_keys(context, json_array_get(parent, i)));
    for (void *at = json_object_iter(parent); at != NULL;) {
        void *next = json_object_iter_next(parent, at);
        TRY(lower_key(context, parent, json_object_iter_key(at), json_object_iter_value(at)));
        at = next;
    }
    for (void *at = json_object_iter(parent); at != NULL; at = json_object_iter_next(parent, at))
        TRY(lower_keys(context, json_object_iter_value(at)));
    return LAC_OK;
}

lac_status input_parse_json(lac_context *context, json_t **document, const char *text)
{
    int skipped = 0;
    const char *object = find_object(text, &skipped);
    TRY(check_size(context, text));
    json_error_t error;
    *document = json_loads(object != NULL ? object : text, JSON_REJECT_DUPLICATES, &error);
    if (*document == NULL)
        return FAIL(context, LAC_BAD_INPUT, "line %d, column %d: %s", error.line + skipped,
                    error.column, error.text);
    const lac_status status = lower_keys(context, *document);
    if (status != LAC_OK) {
        json_decref(*document);
        *document = NULL;
    }
    return status;
}
