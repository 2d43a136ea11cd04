/* What surrounds the data in a text file. Lines keep their numbers. */
#ifndef LACUNA_READING_LINES_H
#define LACUNA_READING_LINES_H

#include <jansson.h>
#include <string.h>

#include "core/context.h"

/* A copy as text_plain gives it, without Markdown's fences, C's comments and those that #, % and //
 * start. A % that ends a number stays. A comment that may bear on the data gets one of the `notes`,
 * unless they are NULL. Free it with flint_free. */
char *lines_without_comments(const char *text, json_t *notes);

/* The last of the comments that lead a file, where NumPy puts its heading. Free it with flint_free.
 */
char *lines_leading_comment(const char *text);

/* Whether it is a title, a heading or a rule. `variables` lists the one-letter names that data may
 * have in it, in lower case. */
bool line_is_title(const char *line, const char *variables);

/* Whether it starts with a word, and has no more numbers than words. */
bool line_is_prose(const char *line);

/* How many it has; 0 if it has a word. */
size_t line_numbers(const char *line);

/* Blanks the titles before the first line of data. Returns the last that had a number in it, or 0.
 */
size_t lines_blank_titles(char *text, const char *variables);

/* Adds that line to an error about the data as a whole, since it may have been a faulty row. */
void lines_mention_title(lac_context *context, size_t line);

/* Quotes what was left out, in the `role` of "a title" or the like. */
void lines_note_unread(json_t *notes, size_t line, const char *role, const char *text,
                       size_t length);

/* Keeps the line ends. */
void lines_blank(char *text, size_t length);
size_t lines_between(const char *from, const char *to);

bool has_digit(const char *text, size_t length);

/* In either case, and perhaps within a longer word. */
bool mentions(const char *text, size_t length, const char *word);

/* Up to the start of the next line, or the end. */
static inline size_t line_span(const char *line)
{
    const size_t length = strcspn(line, "\n");
    return length + (line[length] == '\n');
}

#endif
