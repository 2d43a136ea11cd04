/* Protographs as people type and save them. docs/formats.md gives the rules. */
#ifndef LACUNA_IO_PROTOGRAPH_TEXT_H
#define LACUNA_IO_PROTOGRAPH_TEXT_H

#include "ensemble/protograph.h"

/* Clear the result whatever the status. */
lac_status protograph_read(protograph *result, lac_context *context, const char *text);

#endif
