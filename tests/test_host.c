/* The library as a guest: under a host's locale, memory cap, fork and progress callback. */
#include "support.h"

#include <errno.h>
#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <glpk.h>

#include "code/echelon.h"
#include "core/limits.h"
#include "design/simplex.h"
#include "io/report.h"

#define REGULAR "lambda", "x^2", "rho", "x^5"
#define SIMULATION REGULAR, "length", "60", "channel", "bec:0.4", "max-frames", "1000"

static bool refuses_threads, lacks_thread_storage, refuses_waves;
static atomic_int problems_created;

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names. */
int __real_pthread_create(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *how, void *(*run)(void *),
                          void *data);
const char *__real_glp_config(const char *);
const char *__wrap_glp_config(const char *option);
glp_prob *__real_glp_create_prob(void);
glp_prob *__wrap_glp_create_prob(void);
double *__real_fftw_alloc_real(size_t);
double *__wrap_fftw_alloc_real(size_t count);

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *how, void *(*run)(void *),
                          void *data)
{
    return refuses_threads ? EAGAIN : __real_pthread_create(thread, how, run, data);
}

const char *__wrap_glp_config(const char *option)
{
    return lacks_thread_storage ? NULL : __real_glp_config(option);
}

glp_prob *__wrap_glp_create_prob(void)
{
    problems_created++;
    return __real_glp_create_prob();
}

double *__wrap_fftw_alloc_real(size_t count)
{
    return refuses_waves ? NULL : __real_fftw_alloc_real(count);
}
/* NOLINTEND(bugprone-reserved-identifier) */

typedef struct {
    lac_status (*operation)(lac_context *, const lac_options *, lac_report **);
    const char *options[16];
} request;

static const request THREADED = {lac_simulate, {SIMULATION, "threads", "256"}};
static const request DESIGN = {lac_optimize,
                               {"channel", "bec:1/2", "rho", "x^9", "max-degree", "200"}};

static lac_status ask(lac_context *context, const request *asked, lac_report **report)
{
    lac_options *options = lac_options_new();
    for (const char *const *word = asked->options; *word != NULL; word += 2)
        lac_options_add(options, word[0], word[1]);
    const lac_status status = asked->operation(context, options, report);
    lac_options_free(options);
    return status;
}

/* One value of the report, or else the error. Free it with flint_free. */
static char *answer(const request *asked, const char *path, lac_status *status)
{
    lac_context *context = lac_context_new();
    lac_report *report = NULL;
    *status = ask(context, asked, &report);
    char *text =
        text_copy(*status == LAC_OK ? lac_report_get(report, path) : lac_context_error(context));
    lac_report_free(report);
    lac_context_free(context);
    return text;
}

static void assert_answer(const request *asked, const char *path, lac_status expected,
                          const char *words)
{
    lac_status status = LAC_OK;
    char *text = answer(asked, path, &status);
    if (status != expected || strstr(text, words) == NULL)
        fail_msg("status %d, with %s", status, text);
    flint_free(text);
}

/* How a child that makes the request ends, as waitpid gives it. It must print nothing. */
static int outcome_in_child(const request *asked, double more_memory)
{
    fflush(NULL);
    const pid_t child = fork();
    if (child == 0) {
        alarm(60);
        signal(SIGSEGV, SIG_DFL);
        if (freopen("child.txt", "w", stdout) == NULL || dup2(STDOUT_FILENO, STDERR_FILENO) < 0)
            _exit(EXIT_FAILURE);
        struct rlimit cap = {(rlim_t)1 << 46, (rlim_t)1 << 46};
        if (more_memory > 0 && setrlimit(RLIMIT_AS, &cap) == 0) {
            cap.rlim_cur -= (rlim_t)(address_room() - more_memory);
            setrlimit(RLIMIT_AS, &cap);
        }
        lac_report *report = NULL;
        const lac_status status = ask(lac_context_new(), asked, &report);
        fflush(NULL);
        _exit(100 + (int)status);
    }
    int outcome = 0;
    assert_int_equal(waitpid(child, &outcome, 0), child);
    assert_int_equal(shell("cat child.txt"), 0);
    assert_string_equal(printed(), "");
    return outcome;
}

static int status_in_child(const request *asked, double more_memory)
{
    const int outcome = outcome_in_child(asked, more_memory);
    assert_true(WIFEXITED(outcome));
    return WEXITSTATUS(outcome) - 100;
}

static void a_forked_child_works(void **state)
{
    (void)state;
    static const request REQUESTS[] = {
        {lac_simulate, {SIMULATION, "threads", "4"}},
        {lac_capacity, {"channel", "mimo:tx=1,rx=1,esn0=3"}},
        {lac_threshold, {REGULAR, "couple", "10", "channel", "bec:t", "digits", "2"}},
        {lac_evolve, {REGULAR, "couple", "100", "channel", "awgn:sigma=0.9", "iterations", "2"}}};
    for (size_t i = 0; i < COUNT_OF(REQUESTS); i++) {
        assert_answer(&REQUESTS[i], "channel", LAC_OK, ":");
        assert_int_equal(status_in_child(&REQUESTS[i], 0), LAC_OK);
    }
}

static void threads_that_cannot_start_are_done_without(void **state)
{
    (void)state;
    lac_status status = LAC_OK;
    char *count = answer(&THREADED, "points.0.bit_errors", &status);
    refuses_threads = true;
    assert_answer(&THREADED, "points.0.bit_errors", LAC_OK, count);
    refuses_threads = false;
    flint_free(count);
}

static void a_memory_cap_gives_a_status(void **state)
{
    (void)state;
#ifdef __SANITIZE_ADDRESS__
    print_message("skipped: a sanitized program cannot run under a memory cap\n");
    skip();
#endif
    assert_int_equal(status_in_child(&THREADED, 9e8), LAC_OK);
    assert_int_equal(status_in_child(&THREADED, 1.2e8), LAC_OK);
    const request long_trace = {lac_evolve,
                                {REGULAR, "channel", "bec:0.5", "iterations", "1000000"}};
    assert_int_equal(status_in_child(&long_trace, 2e7), LAC_BAD_INPUT);
}

static void glpk_neither_prints_nor_aborts(void **state)
{
    (void)state;
    glp_mem_limit(1);
    assert_int_equal(status_in_child(&DESIGN, 0), LAC_SYSTEM_FAILURE);
    assert_answer(&DESIGN, "verdict", LAC_SYSTEM_FAILURE, "out of memory");
    /* The limit went with the environment. */
    assert_answer(&DESIGN, "verdict", LAC_OK, "proved");
}

static void *open_program(void *unused)
{
    lac_context context = {0};
    simplex_free(simplex_new(&context, 1));
    lac_thread_cleanup();
    return unused;
}

static void threads_take_turns_at_a_glpk_with_one_environment(void **state)
{
    (void)state;
    lacks_thread_storage = true;
    problems_created = 0;
    lac_context context = {0};
    linear_program *first = simplex_new(&context, 1);
    simplex_free(simplex_new(&context, 1));
    pthread_t other;
    assert_int_equal(pthread_create(&other, NULL, open_program, NULL), 0);
    nanosleep(&(struct timespec){.tv_nsec = 100000000}, NULL);
    const int while_open = problems_created;
    simplex_free(first);
    pthread_join(other, NULL);
    lacks_thread_storage = false;
    assert_int_equal(while_open, 2);
    assert_int_equal(problems_created, 3);
}

static void a_null_from_fftw_is_not_used(void **state)
{
    (void)state;
    refuses_waves = true;
    const int outcome =
        outcome_in_child(&(request){lac_evolve, {REGULAR, "channel", "bsc:0.05"}}, 0);
    refuses_waves = false;
    assert_true(WIFSIGNALED(outcome) && WTERMSIG(outcome) == SIGABRT);
}

static void control_groups_bound_the_memory(void **state)
{
    (void)state;
    assert_int_equal(
        shell("mkdir -p groups/job/step groups/memory/job; cd groups; "
              "echo max > job/step/memory.max; echo 9000 > job/memory.max; "
              "printf 'anon_thp 5\\nanon 2000\\nfile 6000\\nshmem 500\\n' > job/memory.stat; "
              "echo 9223372036854771712 > memory/memory.limit_in_bytes; "
              "echo 4000 > memory/job/memory.limit_in_bytes; "
              "printf 'rss 1\\ntotal_rss 1000\\n' > memory/job/memory.stat"),
        0);
    static const struct {
        const char *memberships;
        double room;
    } CASES[] = {{"0::/job/step\n", 6500},
                 {"5:cpu:/other\n4:memory:/job\n0::/\n", 3000},
                 {"4:memory:/\n", INFINITY}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        write_text("memberships", CASES[i].memberships);
        assert_true(cgroup_room("memberships", "groups") == CASES[i].room);
    }
    assert_true(isinf(cgroup_room("absent", "groups")));
}

static void *count_wrong_values(void *wrong)
{
    lac_report *report = report_new();
    put_estimate(report->root, "fer", 0.387);
    for (int i = 0; i < 20000; i++)
        *(int *)wrong += strcmp(lac_report_get(report, "fer"), "0.387") != 0;
    lac_report_free(report);
    lac_thread_cleanup();
    return NULL;
}

static void numbers_ignore_the_locale(void **state)
{
    (void)state;
    if (shell("localedef -i de_DE -f ISO-8859-1 ./de_DE") != 0) {
        print_message("skipped: the locale de_DE cannot be made\n");
        skip();
    }
    setenv("LOCPATH", ".", 1);
    assert_non_null(setlocale(LC_NUMERIC, "de_DE"));
    unsetenv("LOCPATH");
    assert_string_equal(at("%.1f", 0.5), "0,5");
    pthread_t other;
    int wrong[2] = {0};
    assert_int_equal(pthread_create(&other, NULL, count_wrong_values, &wrong[1]), 0);
    count_wrong_values(&wrong[0]);
    pthread_join(other, NULL);
    assert_answer(&THREADED, "points.0.fer", LAC_OK, "0.");
    setlocale(LC_NUMERIC, "C");
    assert_int_equal(wrong[0] + wrong[1], 0);
}

static void null_is_bad_input(void **state)
{
    (void)state;
    lac_context *context = lac_context_new();
    lac_options *options = lac_options_new();
    lac_report *report = NULL;
    assert_int_equal(lac_simulate(NULL, options, &report), LAC_BAD_INPUT);
    assert_int_equal(lac_info(context, NULL, &report), LAC_BAD_INPUT);
    assert_int_equal(lac_series(context, options, NULL), LAC_BAD_INPUT);
    assert_non_null(strstr(lac_context_error(context), "NULL"));
    assert_non_null(lac_context_error(NULL));
    lac_options_add(NULL, "order", "1");
    lac_context_on_progress(NULL, NULL, NULL);
    lac_context_join(NULL, 0, 1, NULL, NULL);
    assert_null(lac_report_get(NULL, "verdict"));
    assert_int_equal(lac_report_count(NULL, "points"), 0);
    assert_int_equal(lac_report_write(NULL, LAC_JSON, stdout), LAC_BAD_INPUT);
    lac_options_free(options);
    lac_context_free(context);
}

static void options_are_spelt_either_way_or_corrected(void **state)
{
    (void)state;
    assert_answer(&(request){lac_simulate,
                             {REGULAR, "length", "60", "channel", "bsc:0.1", "decoder", "min-sum",
                              "normalization", "0.5"}},
                  "normalisation", LAC_OK, "1/2");
    assert_answer(&(request){lac_series, {"ordre", "3"}}, "", LAC_BAD_INPUT,
                  "did you mean --order?");
}

static void a_closed_pipe_spares_the_host_and_the_report(void **state)
{
    (void)state;
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    close(ends[0]);
    lac_context *context = lac_context_new();
    lac_report *report = NULL;
    const request asked = {lac_certify,
                           {"formula", "x", "order", "1", "output", at("/dev/fd/%d", ends[1])}};
    assert_int_equal(ask(context, &asked, &report), LAC_SYSTEM_FAILURE);
    assert_string_equal(lac_report_get(report, "verdict"), "proved");
    assert_non_null(strstr(lac_context_error(context), "cannot be written"));
    close(ends[1]);
    lac_report_free(report);
    lac_context_free(context);
}

typedef struct {
    const char *task;
    pthread_t caller;
    bool was_heard, has_strayed;
} listener;

static int cancel_at_task(void *user, const char *task, double fraction)
{
    listener *ear = user;
    ear->has_strayed = ear->has_strayed || !pthread_equal(pthread_self(), ear->caller) ||
                       !(fraction >= 0 && fraction <= 1);
    ear->was_heard = strstr(task, ear->task) != NULL;
    return ear->was_heard;
}

static void long_steps_can_be_cancelled(void **state)
{
    (void)state;
    static const struct {
        request asked;
        const char *task;
    } CASES[] = {
        {{lac_capacity, {"channel", "mimo:tx=4,rx=4", "rate", "1/2"}}, "sampling the capacity"},
        {{lac_threshold,
          {"structure", "nsira", "lambda", "x^3", "rho", "0.2+0.8x^2", "channel", "8psk"}},
         "measuring the receiver"},
        {{lac_simulate, {REGULAR, "length", "6000", "channel", "bsc:0.2", "iterations", "1000000"}},
         "point 1 of 1"},
        {{lac_build, {REGULAR, "length", "200000", "output", "never.json"}}, "finding the rank"},
        {{lac_optimize, {"channel", "awgn", "rate", "1/2", "max-degree", "500", "distinct", "4"}},
         "linear program"},
        {{lac_construct,
          {"family", "ldpc-heavy-tail", "channel", "bec:1/2", "gap", "1e-5", "output",
           "never.json"}},
         ""}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        lac_context *context = lac_context_new();
        listener ear = {CASES[i].task, .caller = pthread_self()};
        lac_context_on_progress(context, cancel_at_task, &ear);
        lac_report *report = NULL;
        assert_int_equal(ask(context, &CASES[i].asked, &report), LAC_CANCELLED);
        assert_true(ear.was_heard && !ear.has_strayed);
        assert_null(report);
        assert_int_not_equal(access("never.json", F_OK), 0);
        lac_context_free(context);
    }
}

/* Some rows repeat, and some columns are empty, so that pivots come out of order. */
static void elimination_in_steps_gives_the_echelon_form(void **state)
{
    (void)state;
    const rci_t rows = 4500;
    const rci_t offset = 4544;
    uint64_t seed = 1;
    mzd_t *system = dense_new(rows, offset + rows);
    for (rci_t row = 0; row < rows; row++) {
        for (rci_t column = row < 2500 ? 700 : 0; column < offset; column++)
            mzd_write_bit(system, row, column,
                          row % 7 == 6 ? mzd_read_bit(system, row / 2, column)
                                       : column % 11 != 0 && random_below(&seed, 2));
        mzd_write_bit(system, row, offset + row, 1);
    }
    mzd_t *at_once = mzd_copy(NULL, system);
    mzd_echelonize(at_once, 1);
    assert_int_equal(dense_echelonize(system, &(lac_context){0}, "", 0), LAC_OK);
    assert_true(mzd_equal(system, at_once));
    assert_int_equal(dense_echelonize(system, &(lac_context){.cancelled = true}, "", 0),
                     LAC_CANCELLED);
    dense_free(at_once);
    dense_free(system);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_memory_cap_gives_a_status),
        cmocka_unit_test(a_forked_child_works),
        cmocka_unit_test(threads_that_cannot_start_are_done_without),
        cmocka_unit_test(glpk_neither_prints_nor_aborts),
        cmocka_unit_test(threads_take_turns_at_a_glpk_with_one_environment),
        cmocka_unit_test(a_null_from_fftw_is_not_used),
        cmocka_unit_test(control_groups_bound_the_memory),
        cmocka_unit_test(numbers_ignore_the_locale),
        cmocka_unit_test(null_is_bad_input),
        cmocka_unit_test(options_are_spelt_either_way_or_corrected),
        cmocka_unit_test(a_closed_pipe_spares_the_host_and_the_report),
        cmocka_unit_test(long_steps_can_be_cancelled),
        cmocka_unit_test(elimination_in_steps_gives_the_echelon_form),
    };
    return RUN_TESTS(tests);
}
