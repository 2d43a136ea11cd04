/* libFuzzer's way in. FUZZ_TARGET names the parser, and FUZZ_FILE a file to hold each input. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include "targets.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    const char *target = getenv("FUZZ_TARGET");
    const char *path = getenv("FUZZ_FILE");
    FILE *file = target != NULL && path != NULL ? fopen(path, "wb") : NULL;
    if (file == NULL || fwrite(bytes, 1, count, file) != count || fclose(file) != 0 ||
        !fuzz_file(target, path)) {
        fputs("FUZZ_TARGET or FUZZ_FILE will not do; run `make fuzz`\n", stderr);
        exit(EXIT_FAILURE);
    }
    return 0;
}
