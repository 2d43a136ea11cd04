/* The picture of where a family is valid. */
#ifndef LACUNA_REPORT_VALIDITY_H
#define LACUNA_REPORT_VALIDITY_H

#include "check/claim.h"

/* Against the varied name: the first negative degree, up to `order`; any counterexample; and, if
 * `is_shown`, the values that the claim calls valid. With none of these the report gets a note. */
lac_status draw_validity(json_t *report, lac_context *context, const claim *what, bool is_shown,
                         slong order, const char *path);

/* For a range of the bend that holds: against the erasure probability, and against b as well if the
 * family is self-matched. */
lac_status draw_range(json_t *report, const claim *what, const family *member, const char *path);

enum {
    PLOTTED_ORDER = 1000
};

#endif
