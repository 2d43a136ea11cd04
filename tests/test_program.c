/* What a user meets: errors, help and pictures. */
#include "support.h"

#include <string.h>

#define REGULAR "--lambda x^2 --rho x^5 "

static void bad_input_is_explained(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"series --formula '1+*x' --order 3", "column 3"},
        {"series --formula 'log(1-x' --order 3", "column 8"},
        {"series --formula 'nan' --order 3", "nan"},
        {"series --formula '1/0' --order 3", "division by zero"},
        {"series --formula '1/x' --order 3", "pole at 0"},
        {"series --formula 'sqrt(x)' --order 3", "branch point"},
        {"series --formula '10^10^10' --order 3", "limit"},
        {"series --formula \"$(printf '%100000s' | tr ' ' '(')x\" --order 3", "nest"},
        {"certify ldpc-check-poisson --channel dec:3/2 --order 10", "from 0 to 1"},
        {"certify ldpc-check-poisson --channel dec:nan --order 10", "nan"},
        {"certify ldpc-check-poisson --channel dec:1/0 --order 10", "division by zero"},
        {"certify ldpc-check-poisson --channel dec:2/3 --order 10^12", "--order"},
        {"certify ldpc-check-poisson --channel dec:2/3 --order 1000000000000", "--order"},
        {"certify ldpc-check-poison --channel dec:2/3 --order 10", "not a family"},
        {"certify ara-self-matched --channel dec:2/3 --order 10", "BEC"},
        {"construct ldpc-check-poisson --channel dec:2/3 --gap 0", "--gap"},
        {"construct ldpc-check-poisson --channel dec:2/3 --digits 3", "--digits"},
        {"verify", "file"},
    };
    assert_refused(CASES, COUNT_OF(CASES));
}

static void a_misspelt_name_gets_the_nearest(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"simluate", "did you mean simulate?"},
        {"optimise", "did you mean optimize?"},
        {"--verison", "did you mean --version?"},
        {"threshold --chanel=bec", "did you mean --channel?"},
        {"simulate --max_frames 3", "did you mean --max-frames?"},
        {"simulate --iter 3", "did you mean --iterations?"},
        {"simulate --seeds 3", "did you mean --seed?"},
        {"info --jsno", "did you mean --json?"},
        {"capacity --channel agwn:sigma=1", "did you mean awgn?"},
        {"capacity --channel awgn:ebno=1", "did you mean ebn0?"},
        {"capacity --channel 8psk:labeling=grey,esn0=1", "did you mean gray?"},
        {"outage --channel blockfading:blocks=2", "did you mean block-fading?"},
        {"certify ldpc-check-poison --channel dec:2/3 --order 3",
         "did you mean ldpc-check-poisson?"},
        {"series --formula 'sqtr(1-x)' --order 3", "did you mean sqrt?"},
        {"info --structure lpdc " REGULAR, "did you mean ldpc?"},
        {"simulate " REGULAR "--length 60 --channel bsc:0.1 --decoder minsum",
         "did you mean min-sum?"},
        {"simulate " REGULAR "--length 60 --channel bsc:0.1 --kernel portible",
         "did you mean portable?"},
    };
    assert_refused(CASES, COUNT_OF(CASES));
    assert_int_equal(shell("${LACUNA}-check --margni 1"), LAC_BAD_INPUT);
    assert_mentions("did you mean --margin?");
    assert_int_equal(shell("{ $LACUNA banana; $LACUNA info --banana; } 2>&1 | grep 'did you'"), 1);
}

static void channels_are_taken_as_people_write_them(void **state)
{
    (void)state;
    static const char *const ALIKE[][2] = {
        {"bpsk:ebn0=2", "awgn:ebn0=2"},
        {"'BPSK:esn0=-1 dB'", "awgn:esn0=-1"},
        {"awgn:ebn0=1dB:0.5dB:2dB,3db", "awgn:ebn0=1,1.5,2,3"},
        {"block-fading:ebn0=9dB,blocks=2", "block-fading:blocks=2,ebn0=9"},
        {"bsc:0.1 --decoder min-sum --normalization 0.5",
         "bsc:0.1 --decoder min-sum --normalisation 0.5"}};
    for (size_t i = 0; i < COUNT_OF(ALIKE); i++) {
        double errors[2];
        for (int k = 0; k < 2; k++) {
            lacuna(LAC_OK, "simulate " REGULAR "--length 60 --channel %s", ALIKE[i][k]);
            errors[k] = number_at(at("points.%zu.ber", count_at("points") - 1));
        }
        assert_true(errors[0] == errors[1] && errors[0] > 0);
    }
    lacuna(LAC_OK, "threshold " REGULAR "--channel bpsk --tolerance 0.01");
    assert_near(number_at("estimate"), 0.8809, 0.01);
    static const char *const CASES[][2] = {
        {"simulate " REGULAR "--length 60 --channel awgn:ebn0=0:4:1", "the step passes the stop"},
        {"capacity --channel bec --rate 0.5:-0.3:0.4", "the step passes the stop"},
        {"capacity --channel awgn:sigma=1dB", "dB"}};
    assert_refused(CASES, COUNT_OF(CASES));
    lacuna(LAC_OK, "capacity --channel bec:0.5:1:0.5");
}

static void flags_may_follow_a_file_under_posix(void **state)
{
    (void)state;
    assert_int_equal(
        shell("export POSIXLY_CORRECT=1; $LACUNA certify ldpc-check-poisson --channel dec:2/3 "
              "--order 5 -o posix.json > /dev/null && ${LACUNA}-check posix.json --json"),
        0);
    assert_string_equal(text_at("verdict"), "proved");
}

static void info_prints_the_cheap_facts_first(void **state)
{
    (void)state;
    /* The rank would take many seconds more. */
    assert_int_equal(
        shell("$LACUNA build --lambda x^9 --rho x^19 --length 120000 -o long.json > /dev/null; "
              ": > facts; $LACUNA info long.json >> facts & "
              "while ! grep -q degree facts && kill -0 $!; do sleep 0.01; done; kill $!; wait; cat "
              "facts"),
        0);
    assert_mentions("edges                 1200000");
    assert_null(strstr(printed(), "\nrank"));
}

static void files_are_whole_or_absent(void **state)
{
    (void)state;
    const char *const construct = "construct ldpc-check-poisson --channel dec:2/3 --gap 0.01 -o";
    lacuna(LAC_SYSTEM_FAILURE, "%s missing/dec.json", construct);
    assert_mentions("missing/dec.json");
    assert_int_equal(shell("mkdir small && echo kept > small/dec.json && ulimit -f 1 && "
                           "\"$LACUNA\" %s small/dec.json",
                           construct),
                     LAC_SYSTEM_FAILURE);
    assert_int_equal(shell("cat small/* && ls -A small"), 0);
    assert_string_equal(printed(), "kept\ndec.json\n");
    assert_int_equal(shell("\"$LACUNA\" capacity --channel bec:1/2 > /dev/full"),
                     LAC_SYSTEM_FAILURE);
}

static void pictures_are_drawn(void **state)
{
    (void)state;
    lacuna(LAC_OK, "series ldpc-check-poisson --channel pdec:0.83 --order 99 --plot decay.svg");
    assert_int_equal(shell("grep -q 'negative, in absolute value' decay.svg"), 0);
    lacuna(LAC_OK, "threshold --lambda x^2 --rho x^5 --channel bec --plot \"it's \\`id\\`.svg\"");
    assert_int_equal(shell("grep -q 'Width of the tunnel' it*.svg"), 0);
    lacuna(LAC_BAD_INPUT, "threshold --lambda x^2 --rho x^5 --channel bec --plot tunnel.doc");
}

static void every_example_in_the_help_runs(void **state)
{
    (void)state;
    assert_int_equal(
        shell("for name in $(\"$LACUNA\" --help | sed -n 's/^  \\([a-z]*\\)  .*/\\1/p'); do "
              "\"$LACUNA\" $name --help | sed -n 's/^  \\(echo .*| \\)*lacuna /\\1\"$LACUNA\" /p'; "
              "done > all.sh; "
              "test $(wc -l < all.sh) -ge 15 && sh -ex all.sh > examples.txt"),
        0);
}

static int cancel_at_once(void *user, const char *task, double fraction)
{
    *(bool *)user = strlen(task) > 0 && fraction >= 0 && fraction <= 1;
    return 1;
}

static void the_library_reports_progress_and_can_be_cancelled(void **state)
{
    (void)state;
    lac_context *context = lac_context_new();
    lac_options *options = lac_options_new();
    lac_options_add(options, "family", "ldpc-check-poisson");
    lac_options_add(options, "channel", "dec:2/3");
    lac_options_add(options, "order", "5000");
    lac_report *report = NULL;
    bool called = false;
    lac_context_on_progress(context, cancel_at_once, &called);
    assert_int_equal(lac_certify(context, options, &report), LAC_CANCELLED);
    assert_true(called);
    assert_null(report);
    lac_context_on_progress(context, NULL, NULL);
    assert_int_equal(lac_certify(context, options, &report), LAC_OK);
    assert_string_equal(lac_report_get(report, "verdict"), "proved");
    lac_report_free(report);
    lac_options_free(options);
    lac_context_free(context);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bad_input_is_explained),
        cmocka_unit_test(a_misspelt_name_gets_the_nearest),
        cmocka_unit_test(channels_are_taken_as_people_write_them),
        cmocka_unit_test(flags_may_follow_a_file_under_posix),
        cmocka_unit_test(info_prints_the_cheap_facts_first),
        cmocka_unit_test(files_are_whole_or_absent),
        cmocka_unit_test(pictures_are_drawn),
        cmocka_unit_test(every_example_in_the_help_runs),
        cmocka_unit_test(the_library_reports_progress_and_can_be_cancelled),
    };
    return RUN_TESTS(tests);
}
