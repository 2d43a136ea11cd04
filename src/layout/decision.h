/* The one step that decides what a file is, from its whole content and the hints, and reads it. */
#ifndef LACUNA_LAYOUT_DECISION_H
#define LACUNA_LAYOUT_DECISION_H

#include "layout/layouts.h"

bool file_is_json(const char *text, file_format told);

/* For anything but JSON. Sets the format, and with it one of the code, the protograph and the
 * degrees. */
lac_status file_decide(file_reading *file, const char *text);

#endif
