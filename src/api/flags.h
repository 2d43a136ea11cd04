/* Every flag, once: the parser, the help and the operations all read this table. */
#ifndef LACUNA_API_FLAGS_H
#define LACUNA_API_FLAGS_H

#include <stdbool.h>

typedef struct {
    const char *name;
    const char *letter;   /* its short form, or NULL */
    const char *argument; /* NULL for a switch */
    const char *help;     /* NULL for what the program takes as a bare word */
    const char *usual;    /* the default, unless a route has another; or NULL */
    bool repeats;
} flag;

enum {
    MOST_FLAGS = 128
};

/* Ends with an entry whose name is NULL. */
extern const flag FLAGS[];

/* NULL if there is none. */
const flag *flag_named(const char *name);

/* `listed` is what follows the flag's name in a route's options, or NULL. Gives NULL if there is no
 * default; else free the result with flint_free. */
char *route_default(const char *listed, const flag *which);

#endif
