/* Code files, which keep what an alist cannot. docs/formats.md gives the format. */
#ifndef LACUNA_IO_CODE_FILE_H
#define LACUNA_IO_CODE_FILE_H

#include "code/code.h"
#include "input/document.h"

#define CODE_FORMAT "lacuna-code"

/* Those with a meaning. Ends with NULL. */
extern const char *const CODE_KEYS[];

/* Clear the code whatever the status. */
lac_status code_from_document(lac_context *context, finite_code *code, const json_t *document);

lac_status code_write(lac_context *context, const finite_code *code, const char *origin,
                      const char *path);

#endif
