/* A report is a JSON object, built with these and shown by render.c. */
#ifndef LACUNA_IO_REPORT_H
#define LACUNA_IO_REPORT_H

#include <jansson.h>

#include "ensemble/structure.h"

struct lac_report {
    json_t *root;
    json_t *lent;                  /* strings that lac_report_get made */
    fmpq_poly_struct edges[SIDES]; /* lambda and rho in full; zero if it is about no ensemble */
};

lac_report *report_new(void);
bool report_has_ensemble(const lac_report *report);

/* The string under a key, or "". */
const char *text_in(const json_t *object, const char *key);

void put_text(json_t *object, const char *key, const char *format, ...) PRINTF_LIKE(3);
void put_integer(json_t *object, const char *key, slong value);
/* A JSON number, for what is not proved; null if it is not finite. */
void put_estimate(json_t *object, const char *key, double value);
void put_flag(json_t *object, const char *key, bool value);
void put_rational(json_t *object, const char *key, const fmpq_t value);

/* {"lower", "upper"}, rounded outward to `digits` significant digits. */
void put_ball(json_t *object, const char *key, const arb_t value, slong digits);

/* The same from exact decimal ends, in either order. */
void put_between(json_t *object, const char *key, const fmpq_t one, const fmpq_t other);

/* A numerical result in the form of an enclosure, to the digits that its error leaves. */
void put_with_error(json_t *object, const char *key, double value, double error);
slong digits_worth_giving(double value, double error);

/* An interval for a probability, cut to [0, 1]. */
void put_chances(json_t *object, const char *key, double lower, double upper, slong digits);

/* These return the new member, or the one already there. */
json_t *put_object(json_t *object, const char *key);
json_t *put_list(json_t *object, const char *key);

/* Appends an object to a list, and returns it. */
json_t *add_row(json_t *list);

/* Appends a string to the list under a key, such as "notes", unless it has just been added. */
void add_line(json_t *object, const char *key, const char *format, ...) PRINTF_LIKE(3);

/* "verdict": "proved", "refuted" or "undecided". */
void put_verdict(json_t *object, lac_status verdict);

#endif
