/* What surrounds the data in a text file. Both functions keep each line's number. */
#ifndef LACUNA_INPUT_LINES_H
#define LACUNA_INPUT_LINES_H

/* A copy as text_plain gives it, without the comments that #, % and // start. A % that ends a
 * number stays. Free it with flint_free. */
char *lines_without_comments(const char *text);

/* Blanks the titles, headings and rules before the first line of data. `variables` lists the
 * one-letter names that data may have in it, in lower case. */
void lines_blank_titles(char *text, const char *variables);

#endif
