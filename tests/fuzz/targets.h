/* Each parser, fed arbitrary bytes. A target aborts if it sees a promise broken: a refusal with no
 * reason, a ball that misses the exact value, or a result that does not read back as itself. */
#ifndef LACUNA_TESTS_FUZZ_TARGETS_H
#define LACUNA_TESTS_FUZZ_TARGETS_H

#include <stdbool.h>

/* Feeds it the file. False if there is no target of that name. */
bool fuzz_file(const char *target, const char *path);

#endif
