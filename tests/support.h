/* Runs the program as a user would, in a scratch directory, and inspects what it printed. */
#ifndef LACUNA_TESTS_SUPPORT_H
#define LACUNA_TESTS_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <jansson.h>

#include "core/number.h"
#include "core/text.h"

int support_setup(void **state);
int support_teardown(void **state);
#define RUN_TESTS(tests) cmocka_run_group_tests(tests, support_setup, support_teardown)

/* Runs a line of shell, in which $LACUNA is the program, and returns its exit status. */
int shell(const char *format, ...) PRINTF_LIKE(1);

/* Run `lacuna ARGUMENTS --json`. The second fails the test on any other status. */
int lacuna_status(const char *format, ...) PRINTF_LIKE(1);
void lacuna(lac_status expected, const char *format, ...) PRINTF_LIKE(2);

/* The rest look at the last run. A path is dotted, as in "coefficients.3.value". */
const char *printed(void);
bool has(const char *path);
const char *text_at(const char *path);
size_t count_at(const char *path);

/* A JSON number, a fraction, or the middle of an enclosure. */
double number_at(const char *path);
void rational_at(fmpq_t value, const char *path);

/* A path built like printf. It lasts until the next call. */
const char *at(const char *format, ...) PRINTF_LIKE(1);

/* A fraction must lie in the enclosure. A decimal is a rounded value: the enclosure must be
 * narrower than its last place, and come within half of that. */
void assert_encloses(const char *path, const char *expected);
void assert_near(double value, double expected, double tolerance);

/* In the output or in the error message. */
void assert_mentions(const char *words);

/* Each case is the arguments, and words that the refusal must have in it. */
void assert_refused(const char *const cases[][2], size_t count);

void write_text(const char *name, const char *text);
json_t *read_json(const char *name);

/* Takes the document over. */
void write_json(const char *name, json_t *document);

/* Skips the test, saying so, where that program is not installed. */
void require_program(const char *name);

/* The project's folder, where the tests were started. */
const char *project_root(void);

/* The path of a published matrix, which lasts until `at` is next called. Skips the test, saying so,
 * where those files are not beside the project. */
const char *published_matrix(const char *name);
const char *published_file(const char *name, const char *ending);

/* A seeded generator that is the same on every platform. Uniform on 0 to bound - 1. */
int random_below(uint64_t *state, int bound);

/* Appends one of the shapes, drawn at random, with a formula of one less depth for each # in it. */
void append_random_shape(text_buffer *text, uint64_t *seed, int depth, const char *const *shapes,
                         size_t count, void (*append)(text_buffer *, uint64_t *, int));

#endif
