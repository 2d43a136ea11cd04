/* Each parser keeps its promises on every seed of the fuzzer, which `make fuzz` starts from. */
#include "support.h"

#include <glob.h>
#include <string.h>

#include "core/text.h"
#include "fuzz/targets.h"

static void the_seeds_break_no_promise(void **state)
{
    (void)state;
    const char *folder = at("%s/tests/fuzz/seeds/", project_root());
    char *pattern = text_format("%s*/*", folder);
    glob_t seeds;
    assert_int_equal(glob(pattern, 0, NULL, &seeds), 0);
    for (size_t i = 0; i < seeds.gl_pathc; i++) {
        const char *name = seeds.gl_pathv[i] + strlen(folder);
        char *target = text_trimmed(name, strcspn(name, "/"));
        assert_true(fuzz_file(target, seeds.gl_pathv[i]));
        flint_free(target);
    }
    globfree(&seeds);
    flint_free(pattern);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_seeds_break_no_promise)};
    return RUN_TESTS(tests);
}
