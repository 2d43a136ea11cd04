/* The sizes that Lacuna accepts. docs/commands.md lists them. */
#ifndef LACUNA_CORE_LIMITS_H
#define LACUNA_CORE_LIMITS_H

#include <stdbool.h>

enum {
    MAX_ORDER = 10000000,
    MAX_DIGITS = 1000,
    MAX_PRECISION = 1 << 16,      /* bits */
    MAX_DEGREE = 1000000,         /* of a node, and of a power in a formula */
    MAX_NUMBER_BITS = 1 << 17,    /* of an exact constant */
    MAX_DECIMAL_EXPONENT = 10000, /* as in 1e-10000 */
    MAX_FORMULA_BYTES = 1 << 20,
    MAX_FORMULA_NODES = 20000,
    MAX_NESTING = 200,
    MAX_BINDER_NESTING = 3, /* inverse(), integral() and root() inside one another */
    MAX_FILE_BYTES = 1 << 29,
    MAX_CHANNEL_TABLE_BYTES = 1 << 20,
    MAX_PROTOGRAPH_BYTES = 1 << 24,
    MAX_JSON_VALUES = 1 << 24,
    MAX_ITERATIONS = 1000000,
    MAX_CONTOUR_STEPS = 2000,     /* in a formula that is proved at all orders */
    MAX_CONTOUR_EFFORT = 1 << 23, /* steps evaluated along one contour */
    MAX_TIP_HALVINGS = 256,

    MAX_SECONDS = 100000000
};

#define USUAL_SECONDS 600 /* for one call of verify */
#define OVERDUE_REASON "the check has run past its time; --time-limit allows more"

/* Whether the process may take this many bytes more than it holds. FLINT aborts when memory runs
 * out, so large computations ask first. */
bool memory_allows(double bytes);

/* The bytes that `ulimit -v` and `ulimit -d` still leave; infinite if there is neither. */
double address_room(void);

/* The same for the control groups that a file like /proc/self/cgroup names, under that folder. */
double cgroup_room(const char *memberships, const char *folder);

#endif
