/* Where files go, and that no result is lost on the way. */
#include "support.h"

#include <string.h>

#define REGULAR "--lambda x^2 --rho x^5 "
#define CONSTRUCT "$LACUNA construct ldpc-check-poisson --channel dec:2/3 --gap 0.05 "
#define SIMULATE "simulate " REGULAR "--length 60 --channel bec:0.3,0.4 --max-frames 500 "

/* Runs the lines in a new folder, and each must succeed. */
static void assert_holds(const char *lines)
{
    if (shell("set -ex; cd \"$(mktemp -d ./XXXXXX)\"; %s", lines) != 0)
        fail_msg("%s", printed() + FLINT_MAX((slong)strlen(printed()) - 800, 0));
}

static void a_log_keeps_its_lines(void **state)
{
    (void)state;
    assert_holds("for name in /dev/stdout /dev/fd/1 log; do echo first > log; " CONSTRUCT
                 "-o $name >> log; test \"$(head -n 1 log)\" = first; grep -q '\"format\"' log; "
                 "grep -q '^verdict' log; done");
    assert_holds("echo first > log; " CONSTRUCT "-o /dev/fd/7 7>> log; head -n 1 log | grep first; "
                 "tail -n +2 log | $LACUNA verify -");
    assert_holds(CONSTRUCT
                 "-o /dev/stdout > both; grep -q '\"format\"' both; grep -q ^verdict both");
    assert_holds("mkfifo pipe; cat pipe > copy & " CONSTRUCT "-o pipe; wait; test -p pipe; "
                 "$LACUNA verify copy");
}

static void files_are_written_as_cp_writes_them(void **state)
{
    (void)state;
    assert_holds("umask 077; echo > f; chmod 664 f; " CONSTRUCT "-o f; test $(stat -c %a f) = 664");
    assert_holds("umask 027; " CONSTRUCT "-o f; test $(stat -c %a f) = 640");
    assert_holds("mkdir d; ln -s absent d/link; ln -s d/link far; " CONSTRUCT "-o far; "
                 "test -L far; test -L d/link; $LACUNA verify d/absent");
    assert_holds("seq 100000 > f; ln f twin; " CONSTRUCT "-o f; cmp f twin; $LACUNA verify twin");
    assert_holds("name=$(printf %0255d 0); " CONSTRUCT "-o $name; " CONSTRUCT "-o $name; "
                 "test $(ls -A) = $name");
    assert_holds("echo > f; chown 1:1 f || exit 0; " CONSTRUCT
                 "-o f; test $(stat -c %u:%g f) = 1:1");
    assert_holds("mkdir d; echo > d/f; chmod 555 d; " CONSTRUCT "-o d/f; chmod 755 d; "
                 "$LACUNA verify d/f");
    assert_int_equal(shell("ln -s loop loop; " CONSTRUCT "-o loop"), LAC_SYSTEM_FAILURE);
    assert_int_equal(shell("test -L loop"), 0);
}

static void fake_gnuplot(const char *action)
{
    assert_int_equal(shell("mkdir -p fake; printf '#!/bin/sh\\n%s\\n' > fake/gnuplot; "
                           "chmod +x fake/gnuplot",
                           action),
                     0);
}

static void a_signal_leaves_the_results_and_no_part(void **state)
{
    (void)state;
    static const char *const SIGNALS[] = {"INT", "TERM", "KILL"};
    for (size_t i = 0; i < COUNT_OF(SIGNALS); i++) {
        fake_gnuplot(at("echo half; kill -%s $PPID; exit 1", SIGNALS[i]));
        assert_holds("echo old > p.svg; PATH=../fake $LACUNA " SIMULATE
                     "--plot p.svg > out && exit 1; grep -q fer_interval out; grep -x old p.svg; "
                     "test $(ls -A | wc -l) = 2");
    }
    /* A thousand short points keep it writing. */
    assert_holds("for i in 1 2 3 4 5 6; do rm -f c; $LACUNA simulate " REGULAR
                 "--length 60 --channel bec:0.001:0.001:1 --max-frames 200 --checkpoint c & "
                 "while ! test -e c; do sleep 0.01; done; kill $!; wait; test $(ls -A) = c; done");
}

/* Each case is the arguments, and a key of the report. */
static void assert_results_survive(const char *const cases[][2], size_t count, const char *flag,
                                   const char *complaint)
{
    for (size_t i = 0; i < count; i++) {
        assert_int_equal(shell("PATH=fake $LACUNA %s %s --json 2> errors", cases[i][0], flag),
                         LAC_SYSTEM_FAILURE);
        assert_true(has(cases[i][1]));
        assert_int_equal(shell("grep '%s' errors", complaint), 0);
    }
}

static void results_outlive_a_picture(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {SIMULATE, "points.1.fer"},
        {"series --formula '1/(1-x)' --order 5", "coefficients.5.value"},
        {"certify ldpc-check-poisson --channel pdec:0.83,0.84 --order 99", "points.1.degree"},
        {"construct ldpc-check-poisson --channel dec:2/3 --gap 0.05 -o kept.json", "rate"},
        {"verify kept.json", "verdict"},
        {"threshold " REGULAR "--channel bec --map", "map_threshold"},
        {"evolve " REGULAR "--channel bsc:0.05 --iterations 2", "iterations.1.bit_error"},
        {"exit " REGULAR "--channel bec:0.4 --points 3", "open_at_these_points"},
        {"optimize --channel bec:0.5 --rho x^5 --max-degree 6", "rate"},
        {"outage --channel block-erasure:blocks=2,p=0.1,0.2 --rate 1/2", "points.1.outage"},
        {"capacity --channel bec:0.1,0.2", "points.1.capacity"}};
    fake_gnuplot("exit 1");
    assert_results_survive(CASES, COUNT_OF(CASES), "--plot p.svg", "could not draw");
    assert_int_equal(shell("$LACUNA series --formula 1 --order 2 --plot p.svg --json 2> errors"),
                     LAC_BAD_INPUT);
    assert_true(has("coefficients.2.value"));
    assert_int_equal(shell("grep 'nothing to draw' errors && test ! -e p.svg"), 0);
    /* Every outage underflows to 0. */
    lacuna(LAC_OK, "outage --channel block-fading:blocks=256,ebn0=25:5:30 --rate 1/2 --plot s.svg");
    assert_true(has("points.1.outage"));
    assert_int_equal(shell("grep -q 'outage limit' s.svg"), 0);
}

static void results_outlive_a_full_disk(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"certify --formula x --order 1 -o", "verdict"},
        {"construct ldpc-check-poisson --channel dec:2/3 --gap 0.05 -o", "rate"},
        {"threshold " REGULAR "--channel bec -o", "threshold"},
        {"optimize --channel bec:0.5 --rho x^5 --max-degree 6 --bound-output", "rate_bound"},
        {"build " REGULAR "--length 60 -o", "dimension"},
        {"info " REGULAR "-o", "rate"}};
    assert_results_survive(CASES, COUNT_OF(CASES), "/dev/full", "cannot be written");
    assert_int_equal(
        shell("(ulimit -f 0; $LACUNA " SIMULATE "--checkpoint c.json 2>&1; echo status $?) | cat"),
        0);
    assert_mentions("bec:0.4  500");
    assert_mentions("c.json: cannot be written");
    assert_mentions("status 4");
}

static void a_missing_gnuplot_is_found_before_the_run(void **state)
{
    (void)state;
    assert_int_equal(shell("ulimit -t 10; PATH=/nowhere $LACUNA simulate " REGULAR
                           "--length 60 --channel bec:0 --min-errors 1 --plot p.svg"),
                     LAC_SYSTEM_FAILURE);
    assert_mentions("needs gnuplot");
}

static void a_closed_pipe_fails_in_silence(void **state)
{
    (void)state;
    static const char *const COMMANDS[] = {" series --formula '1/(1-x)' --order 2000", " --help",
                                           " certify --formula x --order 1 -o /dev/stdout",
                                           "-check --help"};
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++) {
        assert_int_equal(
            shell("rm -f pipe; mkfifo pipe; exec 3<> pipe 4> pipe 3<&-; ${LACUNA}%s >&4",
                  COMMANDS[i]),
            LAC_SYSTEM_FAILURE);
        assert_string_equal(printed(), "");
    }
    assert_int_equal(shell("$LACUNA capacity --channel bec:1/2 > /dev/full"), LAC_SYSTEM_FAILURE);
    assert_mentions("was not written");
}

/* With `is_old`, as the release wrote it: with no checksum, and no squares. */
static void write_edited(const char *key, json_int_t value, bool is_old)
{
    json_t *saved = read_json("saved.json");
    json_t *points = json_object_get(saved, "points");
    for (size_t i = 0; i < json_array_size(points) && is_old; i++)
        json_object_del(json_array_get(points, i), "squared_bit_errors");
    if (is_old)
        json_object_del(saved, "checksum");
    if (key != NULL)
        json_object_set_new(json_array_get(points, 0), key, json_integer(value));
    write_json("edited.json", saved);
}

static void a_damaged_checkpoint_is_refused(void **state)
{
    (void)state;
    const char *run =
        "simulate " REGULAR "--length 60 --channel bsc:0.05 --iterations 5 --checkpoint";
    lacuna(LAC_OK, "%s saved.json --max-frames 400", run);
    const json_int_t bit_errors = (json_int_t)number_at("points.0.bit_errors");
    const json_int_t frame_errors = (json_int_t)number_at("points.0.frame_errors");
    const struct {
        const char *key;
        json_int_t value;
        bool is_old;
    } EDITS[] = {{"bit_errors", 99999999, false}, {"bit_errors", bit_errors + 1, false},
                 {"frames", 399, false},          {"squared_bit_errors", bit_errors, false},
                 {"bit_errors", 99999999, true},  {"frames", frame_errors, true},
                 {"frames", 2001, true},          {"squared_bit_errors", bit_errors, true}};
    for (size_t i = 0; i < COUNT_OF(EDITS); i++) {
        write_edited(EDITS[i].key, EDITS[i].value, EDITS[i].is_old);
        lacuna(LAC_BAD_INPUT, "%s edited.json --max-frames 3000", run);
        assert_mentions("damaged");
    }
    /* Another layout is no damage. */
    write_edited(NULL, 0, false);
    lacuna(LAC_OK, "%s edited.json --max-frames 800", run);
    const double lower = number_at("points.0.ber_interval.lower");
    const double upper = number_at("points.0.ber_interval.upper");
    const double rate = number_at("points.0.ber");
    write_edited(NULL, 0, true);
    for (int resumed = 0; resumed < 2; resumed++) {
        lacuna(LAC_OK, "%s edited.json --max-frames 800", run);
        assert_mentions("allows for the widest");
        assert_true(number_at("points.0.ber") == rate);
        assert_true(number_at("points.0.ber_interval.lower") < lower);
        assert_true(number_at("points.0.ber_interval.upper") > upper);
    }
}

static void a_checkpoint_is_an_ordinary_file_of_its_own(void **state)
{
    (void)state;
    const char *run =
        "simulate " REGULAR "--length 60 --channel bec:0.3 --max-frames 5 --checkpoint";
    assert_int_equal(shell("mkfifo queue && echo 7 3 > other"), 0);
    lacuna(LAC_BAD_INPUT, "%s queue", run);
    assert_mentions("must be an ordinary file");
    lacuna(LAC_BAD_INPUT, "%s other", run);
    assert_mentions("name a new file for the checkpoint");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_log_keeps_its_lines),
        cmocka_unit_test(files_are_written_as_cp_writes_them),
        cmocka_unit_test(a_signal_leaves_the_results_and_no_part),
        cmocka_unit_test(results_outlive_a_picture),
        cmocka_unit_test(results_outlive_a_full_disk),
        cmocka_unit_test(a_missing_gnuplot_is_found_before_the_run),
        cmocka_unit_test(a_closed_pipe_fails_in_silence),
        cmocka_unit_test(a_damaged_checkpoint_is_refused),
        cmocka_unit_test(a_checkpoint_is_an_ordinary_file_of_its_own),
    };
    return RUN_TESTS(tests);
}
