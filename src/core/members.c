#include "core/members.h"

#include "core/decimal.h"
#include "core/text.h"

/* Takes the text over. A file name need not be UTF-8, but JSON must be. */
static json_t *string_from(char *text)
{
    json_t *string = json_string(text);
    if (string == NULL) {
        for (char *c = text; *c != '\0'; c++)
            *c = (char)((unsigned char)*c < 0x80 ? *c : '?');
        string = json_string(text);
    }
    flint_free(text);
    return string;
}

void put_text(json_t *object, const char *key, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    json_object_set_new(object, key, string_from(text_vformat(format, arguments)));
    va_end(arguments);
}

void add_line(json_t *object, const char *key, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    json_t *line = string_from(text_vformat(format, arguments));
    va_end(arguments);
    json_t *list = put_list(object, key);
    if (!json_equal(line, json_array_get(list, json_array_size(list) - 1)))
        json_array_append(list, line);
    json_decref(line);
}

void put_integer(json_t *object, const char *key, slong value)
{
    json_object_set_new(object, key, json_integer(value));
}

void put_flag(json_t *object, const char *key, bool value)
{
    json_object_set_new(object, key, json_boolean(value));
}

void put_rational(json_t *object, const char *key, const fmpq_t value)
{
    json_object_set_new(object, key, string_from(fmpq_get_str(NULL, 10, value)));
}

void put_enclosure(json_t *object, const char *key, char *lower, char *upper)
{
    json_object_set_new(
        object, key, json_pack("{soso}", "lower", string_from(lower), "upper", string_from(upper)));
}

void put_ball(json_t *object, const char *key, const arb_t value, slong digits)
{
    put_enclosure(object, key, decimal_bound(value, digits, ROUND_DOWN),
                  decimal_bound(value, digits, ROUND_UP));
}

void put_between(json_t *object, const char *key, const fmpq_t one, const fmpq_t other)
{
    const bool ascending = fmpq_cmp(one, other) <= 0;
    put_enclosure(object, key, decimal_or_fraction(ascending ? one : other),
                  decimal_or_fraction(ascending ? other : one));
}

json_t *put_object(json_t *object, const char *key)
{
    if (json_object_get(object, key) == NULL)
        json_object_set_new(object, key, json_object());
    return json_object_get(object, key);
}

json_t *put_list(json_t *object, const char *key)
{
    if (json_object_get(object, key) == NULL)
        json_object_set_new(object, key, json_array());
    return json_object_get(object, key);
}

json_t *add_row(json_t *list)
{
    json_t *row = json_object();
    json_array_append_new(list, row);
    return row;
}
