/* What a release promises: its files keep opening, its examples run, and threads may share it. */
#include <pthread.h>
#include <string.h>

#include "core/text.h"
#include "support.h"

typedef struct {
    lac_status (*operation)(lac_context *, const lac_options *, lac_report **);
    const char *key;
    const char *options[12];
} request;

static const request REQUESTS[] = {
    {lac_certify,
     "statement",
     {"family", "ldpc-check-poisson", "channel", "dec:2/3", "all-orders", ""}},
    {lac_optimize, "rate", {"channel", "bec:1/2", "max-degree", "12"}},
    {lac_threshold,
     "estimate",
     {"lambda", "x^2", "rho", "x^5", "channel", "awgn", "tolerance", "0.01"}},
    {lac_simulate,
     "points.0.bit_errors",
     {"lambda", "x^2", "rho", "x^5", "length", "600", "channel", "bsc:0.08"}}};

/* Returns the answers as one text, with "none" for any that failed. */
static void *answer_all(void *unused)
{
    (void)unused;
    text_buffer answers = {0};
    lac_context *context = lac_context_new();
    for (size_t i = 0; i < COUNT_OF(REQUESTS); i++) {
        lac_options *options = lac_options_new();
        for (const char *const *word = REQUESTS[i].options; *word != NULL; word += 2)
            lac_options_add(options, word[0], word[1]);
        lac_report *report = NULL;
        const bool done = REQUESTS[i].operation(context, options, &report) == LAC_OK;
        text_append(&answers, "%s\n", done ? lac_report_get(report, REQUESTS[i].key) : "none");
        lac_report_free(report);
        lac_options_free(options);
    }
    lac_context_free(context);
    lac_thread_cleanup();
    return answers.bytes;
}

static void two_threads_answer_as_one_does(void **state)
{
    (void)state;
    pthread_t threads[2];
    void *answers[2];
    for (int i = 0; i < 2; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, answer_all, NULL), 0);
    for (int i = 0; i < 2; i++)
        assert_int_equal(pthread_join(threads[i], &answers[i]), 0);
    char *alone = answer_all(NULL);
    assert_null(strstr(alone, "none"));
    for (int i = 0; i < 2; i++) {
        assert_string_equal(answers[i], alone);
        flint_free(answers[i]);
    }
    flint_free(alone);
}

/* These files are never to be written again. */
static void files_of_version_1_open(void **state)
{
    (void)state;
    assert_int_equal(shell("cp '%s'/tests/version-1/*.json .", project_root()), 0);
    lacuna(LAC_OK, "verify ensemble.json certificate.json");
    lacuna(LAC_OK, "diversity code.json --blocks 2");
    assert_int_equal(number_at("iterative_diversity"), 2);
    const char *run =
        "simulate code.json --channel block-fading:blocks=2,ebn0=10 --importance --max-frames 500";
    lacuna(LAC_OK, "%s", run);
    const double afresh = number_at("points.0.fer");
    lacuna(LAC_OK, "%s --checkpoint checkpoint.json", run);
    assert_near(number_at("points.0.fer"), afresh, 1e-12);
}

static void the_example_scripts_run(void **state)
{
    (void)state;
    assert_int_equal(shell("PATH=$(dirname \"$LACUNA\"):$PATH; "
                           "for each in '%s'/examples/*.sh; do sh \"$each\" || exit 1; done",
                           project_root()),
                     0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_threads_answer_as_one_does),
        cmocka_unit_test(files_of_version_1_open),
        cmocka_unit_test(the_example_scripts_run),
    };
    return RUN_TESTS(tests);
}
