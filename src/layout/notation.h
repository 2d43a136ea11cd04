/* Other ways in which papers and programs write a degree distribution. */
#ifndef LACUNA_LAYOUT_NOTATION_H
#define LACUNA_LAYOUT_NOTATION_H

#include <jansson.h>

/* In place: x for the variable z, a colon for the arrow of a map, and spaces for an equation's
 * number, which gets one of the `notes` unless they are NULL. */
void notation_to_plain(char *text, json_t *notes);

#endif
