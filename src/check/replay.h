/* Checks files: what `lacuna verify` and lacuna-check both do. */
#ifndef LACUNA_CHECK_REPLAY_H
#define LACUNA_CHECK_REPLAY_H

#include "check/verdict.h"

typedef struct {
    const char *const *paths;
    size_t count;
    const char *channel; /* for ensembles, in place of their own; or NULL */
    const char *margin;  /* likewise */
    slong seconds;
    /* If it is not NULL, this sees each ensemble that got a verdict, or NULL for a certificate or a
     * multi-edge-type ensemble. */
    lac_status (*also)(const void *user, const ensemble *code, const channel *over,
                       const char *channel_text);
    const void *user;
} replay_request;

/* Several files are reported under "files", and the worst verdict among them is the status. */
lac_status replay_files(json_t *report, lac_context *context, const replay_request *request);

/* The same for a document that is in no file. The request's paths and time are not used. */
lac_status replay_document(json_t *report, lac_context *context, const replay_request *request,
                           const json_t *document);

#endif
