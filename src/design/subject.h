/* What a transformation works on: a family, a formula or a finite ensemble, as a pair of formulas.
 */
#ifndef LACUNA_DESIGN_SUBJECT_H
#define LACUNA_DESIGN_SUBJECT_H

#include "design/symmetry.h"
#include "ensemble/ensemble.h"
#include "family/family.h"

typedef enum {
    SUBJECT_FAMILY,
    SUBJECT_FORMULA,
    SUBJECT_ENSEMBLE
} subject_kind;

/* Starts as {0}, but for its kind and its view. */
typedef struct {
    subject_kind kind;
    perspective view;       /* of a formula as given, and of the output */
    family member;          /* owns the graph; for an ensemble it is the formula x */
    scope names;            /* all that the pair's formulas may use */
    const structure *shape; /* NULL if none was named */
    char *erasure; /* the BEC's p, punctures included, in the user's names; NULL if there is none */
    const char *tilt; /* the same in `names`, where a family's may hide the user's */
    formula_pair pair;
} subject;

/* `over` may be NULL. Clear the subject whatever the status. */
lac_status subject_of_family(subject *what, lac_context *context, const family_request *request,
                             const channel_spec *over);
lac_status subject_of_formula(subject *what, lac_context *context, const family_request *request,
                              side of, const channel_spec *over);
lac_status subject_of_ensemble(subject *what, lac_context *context, const ensemble *code,
                               const channel_spec *over);
void subject_clear(subject *what);

#endif
