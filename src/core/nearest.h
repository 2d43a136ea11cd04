/* The name that a misspelt word was meant to be. */
#ifndef LACUNA_CORE_NEAREST_H
#define LACUNA_CORE_NEAREST_H

#include <stddef.h>

#include "core/context.h"

/* Starts as {.word = word}. */
typedef struct {
    const char *word;
    const char *name; /* NULL while none is near enough */
    size_t distance;
} nearest_name;

/* Of names that are equally near, the first is kept. */
void nearest_offer(nearest_name *nearest, const char *name);

/* Ends the context's reason with "did you mean", if a name is near. Gives LAC_BAD_INPUT. */
lac_status nearest_suggest(const nearest_name *nearest, lac_context *context);

#endif
