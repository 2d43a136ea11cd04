/* What surrounds the data in a text file. Lines keep their numbers. */
#ifndef LACUNA_READING_LINES_H
#define LACUNA_READING_LINES_H

#include "core/context.h"

/* A copy as text_plain gives it, without Markdown's fences and the comments that #, % and // start.
 * A % that ends a number stays. Free it with flint_free. */
char *lines_without_comments(const char *text);

/* Blanks the titles, headings and rules before the first line of data. `variables` lists the
 * one-letter names that data may have in it, in lower case. Returns the last such line that had a
 * number in it, or 0. */
size_t lines_blank_titles(char *text, const char *variables);

/* Adds that line to an error about the data as a whole, since it may have been a faulty row. */
void lines_mention_title(lac_context *context, size_t line);

#endif
