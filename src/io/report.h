/* A report is a JSON object, built with these and shown by render.c. */
#ifndef LACUNA_IO_REPORT_H
#define LACUNA_IO_REPORT_H

#include "core/members.h"
#include "ensemble/structure.h"

enum {
    REPORT_DIGITS = 15 /* of a number that is not proved */
};

struct lac_report {
    json_t *root;
    bool is_concluded;             /* nothing more is added */
    json_t *lent;                  /* strings that lac_report_get made */
    fmpq_poly_struct edges[SIDES]; /* lambda and rho in full; zero if it is about no ensemble */
};

lac_report *report_new(void);
bool report_has_ensemble(const lac_report *report);

/* The string under a key, or "". */
const char *text_in(const json_t *object, const char *key);

/* A JSON number, for what is not proved; null if it is not finite. */
void put_estimate(json_t *object, const char *key, double value);

/* A numerical result in the form of an enclosure, to the digits that its error leaves. */
void put_with_error(json_t *object, const char *key, double value, double error);
slong digits_worth_giving(double value, double error);

/* An interval for a probability, cut to [0, 1]. */
void put_chances(json_t *object, const char *key, double lower, double upper, slong digits);

/* The key under which a sweep keeps the whole report of each run. Only JSON prints those. */
#define SWEEP_REPORTS "reports"

#endif
