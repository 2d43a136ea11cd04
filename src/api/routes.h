/* Which function answers a command, and with which options. Help and refusals come from here too.
 */
#ifndef LACUNA_API_ROUTES_H
#define LACUNA_API_ROUTES_H

#include "api/call.h"

enum {
    NO_CHANNEL = ALL_CHANNELS + 1,
    ANY_CHANNEL = ALL_CHANNELS | NO_CHANNEL
};

/* Sets of subjects are sums of these. A matrix stands for an ensemble where no route takes it as it
 * is. */
typedef enum {
    NO_ENSEMBLE = 1,
    PLAIN_ENSEMBLE = 2,
    ROOTED_ENSEMBLE = 4,
    MATRIX = 8,
    TYPED_ENSEMBLE = 16, /* a protograph, a chain or multi-edge types */
    ENSEMBLES = PLAIN_ENSEMBLE | ROOTED_ENSEMBLE,
    CODES = ENSEMBLES | TYPED_ENSEMBLE | MATRIX
} subject_group;

/* A call may have the options of every route that fits it, and exactly one of those has a function.
 */
typedef struct {
    const char *command;
    unsigned channels, subjects;
    const char *options; /* NAME, or NAME=DEFAULT, with spaces between */
    lac_status (*run)(const call *in);
    /* In a sweep: the key of the one table, and then the keys that each run gives to its row,
     * beside any "reason". A run that has that table itself gives all its rows. NULL if the
     * function takes the channel as it comes. */
    const char *sweep;
    const char *also_swept; /* an option that may be a list or a range too */
} route;

/* Ends with a route that has no command. */
extern const route ROUTES[];

/* "erasure channels", "a matrix": for one group, or a sum that the table uses. */
const char *channels_name(unsigned groups);
const char *subjects_name(unsigned groups);

#endif
