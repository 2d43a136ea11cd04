/* Strings that grow, and typeset mathematics reduced to ASCII. Free results with flint_free. */
#ifndef LACUNA_CORE_TEXT_H
#define LACUNA_CORE_TEXT_H

#include <locale.h>
#include <stdarg.h>
#include <stddef.h>

#include "core/context.h"

/* Starts as {0}. `bytes` is NULL until something is appended, and ends in a NUL after that. */
typedef struct {
    char *bytes;
    size_t length;
    size_t capacity;
} text_buffer;

void text_append_bytes(text_buffer *buffer, const char *bytes, size_t count);
void text_append(text_buffer *buffer, const char *format, ...) PRINTF_LIKE(2);

char *text_copy(const char *text);
char *text_format(const char *format, ...) PRINTF_LIKE(1);
char *text_vformat(const char *format, va_list arguments) VPRINTF_LIKE(1);

/* A copy of the first `count` bytes, without the white space at either end. */
char *text_trimmed(const char *text, size_t count);

/* A copy in which typographic minus and times signs, odd spaces, superscript digits and LaTeX
 * spacing are what one would have typed. */
char *text_plain(const char *text);

/* The same for dashes, spaces and full-width characters alone, in place. */
void text_plain_punctuation(char *text);

void text_lower_case(char *text);

const char *text_skip_space(const char *text);

/* Whether the word, in any case, is followed by one of those characters or by the end. */
bool text_starts_with_word(const char *text, const char *word, const char *followers);

/* What follows the first `mark` and any space after it; empty if there is no mark. */
const char *text_after(const char *text, char mark);

/* Between these, this thread reads and writes numbers and letters as the C locale does. */
locale_t use_plain_locale(void);
void restore_locale(locale_t earlier);

/* "a, b or c", from a list that ends with NULL. */
char *text_list(const char *const *words, const char *suffix, const char *last_joint);

/* Up to the first comma outside parentheses. */
size_t text_item_length(const char *text);

/* Whether it is a list, 1,2,3, or a range, 1:1:3. */
bool text_is_sequence(const char *text);

#endif
