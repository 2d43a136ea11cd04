/* The shortest cycle of a code's graph. */
#ifndef LACUNA_CODE_GIRTH_H
#define LACUNA_CODE_GIRTH_H

#include "code/code.h"

typedef struct {
    uint32_t length; /* of the shortest cycle found, or 0 for none */
    bool complete;   /* else the search was cut short, and there may be a shorter one */
} girth;

/* Pilots are left out, since no decoder passes messages through them. */
girth code_girth(const finite_code *code);

/* The same, cut short if it is cancelled. */
girth girth_with_progress(const finite_code *code, lac_context *context);

#endif
