/* What a name stands for when it is written to, and how a finished file gets there. Functions that
 * return an int give 0 or an error number, unless they say otherwise. */
#ifndef LACUNA_IO_DESTINATION_H
#define LACUNA_IO_DESTINATION_H

#include <stdbool.h>

typedef struct {
    char *path;      /* at the end of the name's links; free it with flint_free */
    int descriptor;  /* of this process, if the name is like /dev/stdout; else -1 */
    bool is_special; /* a device or a pipe */
} destination;

/* Also finds out whether it may be written. */
int destination_find(destination *result, const char *path);

/* A descriptor of a new file that has no name, and so is gone however the process ends. It is in
 * the path's folder. -1 where the system cannot do that. */
int unnamed_file_beside(const char *path);

/* Gives the path all that the descriptor's file holds. */
int destination_fill(const char *path, int content);

#endif
