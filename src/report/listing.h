/* The formulas and the coefficients that a transformation gives. */
#ifndef LACUNA_REPORT_LISTING_H
#define LACUNA_REPORT_LISTING_H

#include "design/subject.h"
#include "report/family.h"

typedef struct {
    slong order, digits;
    int only_side;      /* or -1 */
    family_signs signs; /* for an expansion, those that the checker found */
    bool is_checked;
    bool swapped;          /* each side comes from the other one */
    bool unchanged[SIDES]; /* by the side that it comes from */
} listing;

lac_status list_sides(json_t *report, const subject *what, listing *table);

#endif
