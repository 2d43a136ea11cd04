/* JSON, with any title lines before it. Keys are put in lower case. */
#ifndef LACUNA_INPUT_JSON_H
#define LACUNA_INPUT_JSON_H

#include <jansson.h>

#include "core/context.h"

/* Whether the text is meant as JSON, however faulty. */
bool input_is_json(const char *text);

/* Refuses a repeated key. */
lac_status input_parse_json(lac_context *context, json_t **document, const char *text);

#endif
