/* What a name, a heading or a title says of a degree distribution. */
#ifndef LACUNA_LAYOUT_LABEL_H
#define LACUNA_LAYOUT_LABEL_H

#include <stddef.h>

#include "ensemble/ensemble.h"

enum {
    UNSTATED = -1
};

typedef struct {
    int side;                 /* or UNSTATED */
    int view;                 /* likewise; the names lambda and rho alone leave it so */
    bool is_doubtful;         /* a symbol that authors use for either perspective */
    bool is_scaled;           /* counts or percentages, which need not sum to 1 */
    bool is_degree, is_power; /* it heads the degrees, or the powers of x */
    slong subscript;          /* as in lambda_2; or 0 */
} label;

#define NO_LABEL ((label){.side = UNSTATED, .view = UNSTATED})

/* Of a variable or a column, where a letter or a word alone may tell. */
label label_of_name(const char *text, size_t length);

/* Of prose, where it takes a phrase. */
label label_of_title(const char *text, size_t length);

/* Of a line by itself, which is a name if it is one word. */
label label_of_line(const char *text, size_t length);

/* The first, with what it leaves unstated taken from the second. */
label label_within(label own, label outer);

#endif
