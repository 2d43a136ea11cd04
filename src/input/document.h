/* Reads Lacuna's JSON files, each of which names its format and version. */
#ifndef LACUNA_INPUT_DOCUMENT_H
#define LACUNA_INPUT_DOCUMENT_H

#include "core/members.h"

lac_status document_read(lac_context *context, json_t **document, const char *path);

bool document_has_format(const json_t *document, const char *format);

/* Refuses another format, and a version newer than `newest`. */
lac_status document_check(lac_context *context, const json_t *document, const char *format,
                          int newest);

/* Refuses a value that is not an object, or has a key outside the NULL-ended list. */
lac_status document_check_keys(lac_context *context, const json_t *object, const char *name,
                               const char *const *keys);

/* A misspelt key would otherwise go unseen, where a format allows keys of any name. */
void note_unread_keys(json_t *report, const json_t *document, const char *const *keys);

/* Refuses a value that is not an object, or lacks a key of the NULL-ended list. */
lac_status document_require(lac_context *context, const json_t *object, const char *name,
                            const char *const *keys);

/* These leave *value as it is if the key is absent. */
lac_status document_text(lac_context *context, const char **value, const json_t *object,
                         const char *key);
lac_status document_choice(lac_context *context, int *value, const json_t *object, const char *key,
                           const char *const *choices);
lac_status document_rational(lac_context *context, fmpq_t value, const json_t *object,
                             const char *key);
lac_status document_integer(lac_context *context, slong *value, const json_t *object,
                            const char *key, slong least, slong most);

#endif
