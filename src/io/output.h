/* Output goes where `cp` would send it, and an ordinary file appears whole or not at all. */
#ifndef LACUNA_IO_OUTPUT_H
#define LACUNA_IO_OUTPUT_H

#include <jansson.h>
#include <signal.h>

#include "core/context.h"

typedef struct {
    FILE *stream;
    const char *path; /* as given; borrowed */
    char *target; /* where its links lead; NULL for what is written as it comes, such as a pipe */
    int error;    /* of opening it */
    sigset_t earlier_mask;
} output_file;

/* A file that cannot be written costs no results: either function sets that failure aside, as
 * context_set_aside does, and the writer goes on. Work that was stopped is refused a file. */
lac_status output_open(lac_context *context, output_file *file, const char *path);

/* Puts the file in place if `status` is LAC_OK and every write succeeded; else discards it. Returns
 * the status. */
lac_status output_close(lac_context *context, output_file *file, lac_status status);

/* Finds out before long work whether a file could be written. NULL is no file, and passes. */
lac_status output_check(lac_context *context, const char *path);

/* One of Lacuna's JSON files, with its format and version filled in; and its writing. */
json_t *document_new(const char *format, int version);
lac_status document_write(lac_context *context, const json_t *document, const char *path);

/* The same for what is worth keeping even when the work was stopped. */
lac_status document_rescue(lac_context *context, const json_t *document, const char *path);

#endif
