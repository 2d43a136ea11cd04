/* Values as LaTeX. */
#ifndef LACUNA_IO_LATEX_H
#define LACUNA_IO_LATEX_H

#include <stdio.h>

/* A number, or a polynomial as reports give it, is set as mathematics. Anything else stays text. */
void latex_write(FILE *stream, const char *text);

#endif
