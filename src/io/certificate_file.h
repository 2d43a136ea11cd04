/* Writes the certificates that check/certificate.h reads. */
#ifndef LACUNA_IO_CERTIFICATE_FILE_H
#define LACUNA_IO_CERTIFICATE_FILE_H

#include "check/verdict.h"

/* Does nothing if `path` is NULL, or unless `answer`, the verdict on that claim, proves it. */
lac_status certificate_write(lac_context *context, const claim *what, const verdict *answer,
                             const char *path);

#endif
