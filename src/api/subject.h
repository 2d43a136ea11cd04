/* What `transform` works on: a family, a formula or a finite ensemble, as a pair of formulas. */
#ifndef LACUNA_API_SUBJECT_H
#define LACUNA_API_SUBJECT_H

#include "api/reading.h"
#include "design/symmetry.h"

typedef enum {
    SUBJECT_FAMILY,
    SUBJECT_FORMULA,
    SUBJECT_ENSEMBLE
} subject_kind;

typedef struct {
    subject_kind kind;
    family_options given;
    family member; /* owns the graph; for an ensemble it is the formula x */
    ensemble code;
    scope names;            /* all that the pair's formulas may use */
    const structure *shape; /* NULL if none was named */
    char *channel;          /* as given, or NULL */
    char *erasure; /* the BEC's p, punctures included, in the user's names; NULL if there is none */
    const char *tilt; /* the same in `names`, where a family's may hide the user's */
    perspective view; /* of a formula as given, and of the output */
    formula_pair pair;
} subject;

/* `usual` is the perspective of a family or a formula when the options name none. Clear the subject
 * whatever the status. */
lac_status subject_init(subject *result, const call *in, perspective usual);
void subject_clear(subject *what);

#endif
