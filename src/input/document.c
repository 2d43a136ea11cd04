#include "input/document.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "core/limits.h"
#include "core/text.h"
#include "input/file.h"
#include "input/json.h"

enum {
    MOST_NOTED_KEYS = 10
};

lac_status document_read(lac_context *context, json_t **document, const char *path)
{
    char *text = NULL;
    TRY(input_read(context, &text, path, MAX_FILE_BYTES));
    const lac_status status = input_parse_json(context, document, text);
    flint_free(text);
    if (status != LAC_OK)
        input_add_place(context, path);
    return status;
}

bool document_has_format(const json_t *document, const char *format)
{
    const char *found = json_string_value(json_object_get(document, "format"));
    return found != NULL && strcasecmp(found, format) == 0;
}

lac_status document_check(lac_context *context, const json_t *document, const char *format,
                          int newest)
{
    if (!document_has_format(document, format))
        return FAIL(context, LAC_BAD_INPUT, "expected \"format\": \"%s\"", format);
    slong version = 0;
    TRY(document_integer(context, &version, document, "version", 1, INT32_MAX));
    if (version == 0)
        return FAIL(context, LAC_BAD_INPUT, "\"version\" is missing");
    if (version > newest)
        return FAIL(context, LAC_BAD_INPUT, "version %ld is newer than this Lacuna, which reads %d",
                    version, newest);
    return LAC_OK;
}

static bool is_among(const char *key, const char *const *keys)
{
    while (*keys != NULL && strcmp(*keys, key) != 0)
        keys++;
    return *keys != NULL;
}

lac_status document_check_keys(lac_context *context, const json_t *object, const char *name,
                               const char *const *keys)
{
    if (!json_is_object(object))
        return FAIL(context, LAC_BAD_INPUT, "\"%s\" must be an object", name);
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach ((json_t *)object, key, value)
        if (!is_among(key, keys))
            return FAIL(context, LAC_BAD_INPUT, "\"%s\" has an unknown key \"%.40s\"", name, key);
    return LAC_OK;
}

void note_unread_keys(json_t *report, const json_t *document, const char *const *keys)
{
    const char *key = NULL;
    json_t *value = NULL;
    int noted = 0;
    json_object_foreach ((json_t *)document, key, value)
        if (!is_among(key, keys) && noted++ < MOST_NOTED_KEYS)
            add_line(report, "notes", "the file's key \"%.40s\" is not read", key);
}

lac_status document_require(lac_context *context, const json_t *object, const char *name,
                            const char *const *keys)
{
    if (!json_is_object(object))
        return FAIL(context, LAC_BAD_INPUT, "\"%s\" must be an object", name);
    for (; *keys != NULL; keys++) {
        const json_t *found = json_object_get(object, *keys);
        if (found == NULL || json_is_null(found))
            return FAIL(context, LAC_BAD_INPUT, "\"%s\" has no \"%s\"", name, *keys);
    }
    return LAC_OK;
}

lac_status document_text(lac_context *context, const char **value, const json_t *object,
                         const char *key)
{
    const json_t *found = json_object_get(object, key);
    if (found == NULL || json_is_null(found))
        return LAC_OK;
    *value = json_string_value(found);
    return *value != NULL ? LAC_OK : FAIL(context, LAC_BAD_INPUT, "\"%s\" must be a string", key);
}

lac_status document_choice(lac_context *context, int *value, const json_t *object, const char *key,
                           const char *const *choices)
{
    const char *text = NULL;
    TRY(document_text(context, &text, object, key));
    for (int i = 0; text != NULL && choices[i] != NULL; i++) {
        if (strcasecmp(choices[i], text) == 0) {
            *value = i;
            return LAC_OK;
        }
    }
    return text == NULL ? LAC_OK
                        : FAIL(context, LAC_BAD_INPUT, "\"%s\" cannot be \"%.40s\"", key, text);
}

/* After a zero, a comma cannot be grouping thousands. */
static lac_status parse_rational(lac_context *context, fmpq_t value, const char *text)
{
    char *plain = text_trimmed(text, strlen(text));
    if (strncmp(plain, "0,", 2) == 0 && isdigit((unsigned char)plain[2]))
        plain[1] = '.';
    const lac_status status = number_parse(context, value, plain);
    flint_free(plain);
    return status;
}

lac_status document_rational(lac_context *context, fmpq_t value, const json_t *object,
                             const char *key)
{
    const json_t *found = json_object_get(object, key);
    if (found == NULL)
        return LAC_OK;
    if (json_is_integer(found)) {
        fmpq_set_si(value, (slong)json_integer_value(found), 1);
        return LAC_OK;
    }
    const lac_status status =
        json_is_string(found)
            ? parse_rational(context, value, json_string_value(found))
            : FAIL(context, LAC_BAD_INPUT,
                   "write it as a string, such as \"0.3\" or \"3/10\"; JSON numbers are not exact");
    if (status != LAC_OK)
        context_add_place(context, "\"%.40s\"", key);
    return status;
}

lac_status document_integer(lac_context *context, slong *value, const json_t *object,
                            const char *key, slong least, slong most)
{
    const json_t *found = json_object_get(object, key);
    if (found == NULL)
        return LAC_OK;
    if (!json_is_integer(found) || json_integer_value(found) < least ||
        json_integer_value(found) > most)
        return FAIL(context, LAC_BAD_INPUT, "\"%s\" must be a whole number from %ld to %ld", key,
                    least, most);
    *value = (slong)json_integer_value(found);
    return LAC_OK;
}
