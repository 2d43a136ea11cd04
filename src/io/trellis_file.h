/* The trellis file of docs/formats.md. */
#ifndef LACUNA_IO_TRELLIS_FILE_H
#define LACUNA_IO_TRELLIS_FILE_H

#include "channel/spec.h"

/* If the channel names such a file, puts its table in the name's place, so that whatever is stated
 * or saved holds the channel in full. */
lac_status spec_embed_trellis(channel_spec *spec, lac_context *context);

/* The table, as trellis_of_table takes it. Free it with flint_free whatever the status. */
lac_status trellis_table_parse(char **table, lac_context *context, const char *text);

#endif
