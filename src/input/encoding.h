/* Text, whichever way it was saved. */
#ifndef LACUNA_INPUT_ENCODING_H
#define LACUNA_INPUT_ENCODING_H

#include "core/text.h"

/* UTF-8 with LF line ends, plain spaces and dashes, and no byte-order mark; or NULL if the bytes
 * are not text. Free it with flint_free. */
char *encoding_to_plain(const text_buffer *bytes);

/* "a NumPy .npy file", for bytes that are not text. */
const char *encoding_binary_kind(const text_buffer *bytes);

#endif
