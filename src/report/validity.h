/* The picture of where a family is valid. */
#ifndef LACUNA_REPORT_VALIDITY_H
#define LACUNA_REPORT_VALIDITY_H

#include "check/claim.h"

/* Against the varied name: the first negative degree, up to `order`; and, if `is_shown`, the values
 * that the claim calls valid. */
lac_status draw_validity(lac_context *context, const claim *what, bool is_shown, slong order,
                         const char *path);

#endif
