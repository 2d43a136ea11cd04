/* Adds members to a JSON object. Reports and files are built with these. */
#ifndef LACUNA_CORE_MEMBERS_H
#define LACUNA_CORE_MEMBERS_H

#include <jansson.h>

#include "core/number.h"

void put_text(json_t *object, const char *key, const char *format, ...) PRINTF_LIKE(3);
void put_integer(json_t *object, const char *key, slong value);
void put_flag(json_t *object, const char *key, bool value);
void put_rational(json_t *object, const char *key, const fmpq_t value);

/* {"lower", "upper"}: from texts, which it takes over; from a ball, rounded outward to `digits`
 * significant digits; and from exact ends, in either order. */
void put_enclosure(json_t *object, const char *key, char *lower, char *upper);
void put_ball(json_t *object, const char *key, const arb_t value, slong digits);
void put_between(json_t *object, const char *key, const fmpq_t one, const fmpq_t other);

/* These return the new member, or the one already there. */
json_t *put_object(json_t *object, const char *key);
json_t *put_list(json_t *object, const char *key);

/* Appends an object to a list, and returns it. */
json_t *add_row(json_t *list);

/* Appends a string to the list under a key, such as "notes", unless it has just been added. */
void add_line(json_t *object, const char *key, const char *format, ...) PRINTF_LIKE(3);

#endif
