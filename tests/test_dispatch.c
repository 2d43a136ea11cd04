/* The grammar of channels, sweeps, and the tables of classes, flags and routes. */
#include <string.h>

#include "api/flags.h"
#include "api/routes.h"
#include "formula/calculus.h"
#include "formula/coefficients.h"
#include "formula/regular.h"
#include "support.h"

#define REGULAR "--lambda x^2 --rho x^5 "

static void every_parameter_can_be_named(void **state)
{
    (void)state;
    static const char *const SAME[][2] = {
        {"bec:0.1", "bec:p=0.1"},
        {"dec:2/3", "'DEC : Eps = 2/3'"},
        {"pdec:0.7", "pdec:eps=0.7"},
        {"linear:0.2,0.5", "linear:b=0.5,a=0.2"},
        {"linear:0.2,0.5", "linear:0.2,b=0.5"},
        {"'gec:integral(x, x)'", "'gec:f=integral(x, x)'"},
        {"bsc:0.1", "bsc:p=0.1"},
        {"'table:odd,(name=1:2.txt,t=0.1'", "'table:t=0.1,file=odd,(name=1:2.txt'"},
        {"table:t.txt,t=0.1", "bsc:0.1"},
        {"table:t=1.txt,t=0.1", "bsc:0.1"},
        {"table:x,t=1,file=y,t=0.1", "bsc:0.1"},
        {"8psk:labeling=0,1,3,2,6,7,5,4,esn0=3", "8psk:esn0=3,labeling=gray"}};
    write_text("odd,(name=1:2.txt", "1-t t\nt 1-t\n");
    write_text("t.txt", "1-t t\nt 1-t\n");
    write_text("t=1.txt", "1-t t\nt 1-t\n");
    write_text("x,t=1,file=y", "1-t t\nt 1-t\n");
    for (size_t i = 0; i < COUNT_OF(SAME); i++) {
        lacuna(LAC_OK, "capacity --channel %s", SAME[i][0]);
        const double capacity = number_at("capacity");
        lacuna(LAC_OK, "capacity --channel %s", SAME[i][1]);
        assert_near(number_at("capacity"), capacity, 1e-15);
    }
    lacuna(LAC_OK,
           "construct ldpc-check-poisson --channel dec:eps=2/3 --max-degree 8 -o named.json");
    lacuna(LAC_OK, "verify named.json");
    lacuna(LAC_OK, "threshold " REGULAR "--channel bec:p=t");
    assert_encloses("threshold", "0.42943981442");
    lacuna(LAC_OK, "capacity --channel awgn:sigma=t --rate 1/2");
    assert_encloses("limit", "0.978694124616");
}

static void bad_channels_and_sweeps_are_explained(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"capacity --channel bec:eps=0.1", "expected p="},
        {"capacity --channel bec:0.1,p=0.2", "p is given twice"},
        {"capacity --channel linear:a=0.2,0.5", "a number for each parameter"},
        {"capacity --channel awgn:sigma=1,esn0=2", "one measure"},
        {"capacity --channel awgn:ebn0=1,sigma=t --rate 1/2", "one measure"},
        {"capacity --channel linear:a=0.1,0.2,b=0.1,0.2", "only one parameter"},
        {"capacity --channel bec:0.1,0.2 --rate 0.3,0.4", "not both"},
        {"capacity --channel linear:0.1,0.2,0.3", "name the one that is a list"},
        {"transform dual nsira-bit-regular --channel bec:1/20,1/30", "only reduce and expand"},
        {"capacity --channel bec:0.1,,0.2", "--channel"},
        {"capacity --channel bec:0.5:0.5:1.5", "1.5 is not between 0 and 1"},
        {"capacity --channel bec:0:0.0001:1", "limit of 1000 points"},
        {"capacity --channel bec --rate 0.5,1", "strictly"},
        {"capacity --channel bec:0.1,0.2 -o both.json", "a list or a range"},
        {"capacity --channel bec:0.1 --plot one.svg", "give a list or a range"},
        {"threshold " REGULAR "--channel bec:0.1,0.2", "unknown here"},
        {"threshold " REGULAR "--channel awgn:sigma=1,2", "unknown here"},
        {"certify --formula x --order 3 --channel bec:0.1,0.2", "does not apply"},
        {"series ldpc-check-poisson --order 3 --channel qpsk",
         "modulated channels are for threshold"},
        {"threshold --structure root-ldpc " REGULAR "--channel bec", "root-ldpc is only for"},
        {"evolve --structure root-ldpc " REGULAR "--channel bec:0.1", "root-ldpc is only for"},
        {"outage --rate 1/2", "block-fading:blocks=B"},
        {"verify swept.json", "no list or range"},
        {"verify rooted.json", "root-ldpc is only for"},
        {"transform dual rooted.json", "root-ldpc is only for"},
    };
    write_text("swept.json",
               "{\"format\": \"lacuna-ensemble\", \"version\": 1, \"structure\": \"ldpc\", "
               "\"lambda\": {\"3\": 1}, \"rho\": {\"6\": 1}, \"channel\": \"bec:0.1,0.9\"}");
    write_text("rooted.json",
               "{\"format\": \"lacuna-ensemble\", \"version\": 1, \"structure\": \"root-ldpc\", "
               "\"lambda\": {\"3\": 1}, \"rho\": {\"6\": 1}, \"channel\": \"bec:0.1\"}");
    assert_refused(CASES, COUNT_OF(CASES));
}

static void a_row_of_a_sweep_is_the_single_run(void **state)
{
    (void)state;
    static const struct {
        const char *before, *first, *second, *after, *table, *in_row, *alone;
    } CASES[] = {
        {"capacity --channel dec:", "0.3", "'sqrt(1/2)'", "", "points", "capacity", "capacity"},
        {"capacity --channel bsc --rate ", "1/3", "1/2", "", "points", "limit", "limit"},
        {"capacity --channel qpsk:esn0=", "0", "3", "", "points", "capacity", "capacity"},
        {"construct ldpc-check-poisson --channel dec:", "0.6", "2/3", "", "points", "rate", "rate"},
        {"construct ara-self-matched --channel bec:1/2 --gap ", "0.1", "0.01", "", "points", "rate",
         "rate"},
        {"optimize --max-degree 6 --channel bec:p=", "0.3", "0.5", "", "designs", "rate", "rate"},
        {"optimize --max-degree 6 --tolerance 0.01 --channel awgn:sigma=", "0.7", "0.9", "",
         "designs", "rate", "rate"},
        {"optimize --max-degree 6 --tolerance 0.01 --channel bsc --rate ", "0.3", "0.5", "",
         "designs", "estimate", "estimate"},
        {"threshold " REGULAR "--channel linear:a=", "0.1", "0.2", ",b=t", "points", "threshold",
         "threshold"},
        {"boundary ldpc-check-poisson --order 20 --digits 5 --vary t=0.01:0.35 --channel "
         "linear:a=t,b=",
         "0.4", "0.5", "", "points", "boundary", "boundary"},
        {"verify regular.json --channel bec:", "0.3", "0.4", "", "points", "gap", "gap"},
        {"series ldpc-check-poisson --order 4 --channel dec:", "0.6", "0.7", "", "coefficients",
         "value", "coefficients.3.value"},
        {"evolve " REGULAR "--iterations 3 --channel bec:", "0.3", "0.4", "", "iterations", "x1",
         "iterations.2.x1"},
        {"evolve " REGULAR "--iterations 3 --channel awgn:ebn0=", "1", "2", "", "iterations",
         "bit_error", "iterations.2.bit_error"},
        {"exit " REGULAR "--points 3 --channel dec:", "0.3", "0.4", "", "curves", "detector",
         "curves.2.detector"},
        {"outage --rate 1/2 --channel block-fading:ebn0=", "10", "20", ",blocks=2", "points",
         "outage", "points.0.outage"},
    };
    require_program("gnuplot");
    write_text("regular.json", "{\"format\": \"lacuna-ensemble\", \"version\": 1, \"structure\": "
                               "\"ldpc\", \"lambda\": {\"3\": 1}, \"rho\": {\"6\": 1}}");
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        lacuna(LAC_OK, "%s%s%s", CASES[i].before, CASES[i].second, CASES[i].after);
        const double alone = number_at(CASES[i].alone);
        lacuna(LAC_OK, "%s%s,%s%s --plot sweep.svg", CASES[i].before, CASES[i].first,
               CASES[i].second, CASES[i].after);
        const size_t rows = count_at(CASES[i].table);
        assert_true(rows >= 2 && rows % 2 == 0);
        assert_near(number_at(at("%s.%zu.%s", CASES[i].table, rows - 1, CASES[i].in_row)), alone,
                    0);
        assert_int_equal(shell("grep -q '<path' sweep.svg && rm sweep.svg"), 0);
    }
}

static void a_sweep_has_the_worst_verdict_and_keeps_every_row(void **state)
{
    (void)state;
    lacuna(LAC_REFUTED, "certify ldpc-check-poisson --channel dec:0.4,7/13:1/13:8/13 --all-orders");
    assert_string_equal(text_at("verdict"), "refuted");
    assert_int_equal(number_at("points.0.degree"), 4);
    assert_int_equal(number_at("reports.0.first_negative.degree"), 4);
    assert_non_null(
        strstr(text_at("reports.1.statement"), "on dec:7/13: no coefficient of any degree"));
    assert_string_equal(text_at("points.1.channel"), "dec:7/13");
    assert_string_equal(text_at("points.2.verdict"), "proved");
    lacuna(LAC_UNDECIDED,
           "construct ldpc-check-poisson --channel dec:2/3 --max-degree 100 --gap 0.05,1e-4");
    assert_string_equal(text_at("points.0.verdict"), "proved");
    assert_non_null(strstr(text_at("points.1.reason"), "degrees past the limit"));
    assert_int_equal(shell("\"$LACUNA\" construct ldpc-check-poisson --channel dec:0.5,0.6 | grep "
                           "-q '^dec:0.5: the coefficient of degree 5'"),
                     0);
    lacuna(LAC_OK, "optimize --channel dec:0.4,0.5 --rho x^5 --max-degree 5");
    assert_mentions("not claimed to be the best");
    lacuna(LAC_OK, "optimize --channel bsc:0.09,0.1 --max-degree 30 --method bec --tolerance 0.01");
    assert_string_equal(text_at("designs.0.outcome"), "stalls");
    lacuna(LAC_OK,
           "certify ldpc-check-poisson --channel dec:0.6,0.7 --order 50 --plot nothing.svg");
    assert_mentions("no picture was drawn");
    assert_int_equal(number_at("order"), 50);
    assert_int_equal(shell("\"$LACUNA\" series ldpc-check-poisson --channel dec:0.6,0.7 --order 3 "
                           "--gp | grep -q ' = '"),
                     1);
}

static void a_list_simulates_as_its_range_does(void **state)
{
    (void)state;
    lacuna(LAC_OK, "simulate " REGULAR "--length 200 --max-frames 50 --channel awgn:ebn0=1:0.5:2");
    const double errors = number_at("points.2.bit_errors");
    lacuna(LAC_OK, "simulate " REGULAR "--length 200 --max-frames 50 --channel awgn:ebn0=1,3/2,2");
    assert_string_equal(text_at("points.1.channel"), "awgn:ebn0=1.5");
    assert_true(errors > 0);
    assert_near(number_at("points.2.bit_errors"), errors, 0);
}

static void no_flag_is_silently_ignored(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"threshold " REGULAR "--channel bec --tolerance 0.1",
         "--tolerance does not apply to erasure channels"},
        {"threshold " REGULAR "--channel awgn --vary t=0:1", "--vary does not apply"},
        {"threshold --structure root-ldpc " REGULAR "--channel awgn --digits 3",
         "does not apply to root-ldpc"},
        {"simulate " REGULAR "--length 60 --channel bsc:0.1 --importance",
         "--importance does not apply"},
        {"outage --channel block-fading:blocks=2,ebn0=9 --rate 1/2 --target 0.001",
         "--target does not apply"},
    };
    assert_refused(CASES, COUNT_OF(CASES));
    lacuna(LAC_OK, "build " REGULAR "--length 12 -o small.alist");
    lacuna(LAC_OK, "build small.alist --seed 5 -o same.alist");
    assert_mentions("--seed has no effect here");
    lacuna(LAC_OK, "transform expand nsira-self-matched " REGULAR "--channel bec:1/2");
    assert_mentions("the family has no effect here");
    lacuna(LAC_OK, "optimize --channel bec:1/2 --max-degree 4 --perspective node");
    assert_mentions("--perspective has no effect here");
    lacuna(LAC_OK, "optimize --channel bec:1/2 --max-degree 4 --perspective node --rho x^6");
    assert_null(strstr(printed(), "no effect"));
}

static void routes_name_real_flags_and_never_overlap(void **state)
{
    (void)state;
    for (const route *each = ROUTES; each->command != NULL; each++) {
        for (const char *word = each->options; *word != '\0';
             word = text_skip_space(word + strcspn(word, " "))) {
            char *name = text_trimmed(word, strcspn(word, " ="));
            assert_true(flag_named(name) != NULL || word_in_list("family operation", name) != NULL);
            flint_free(name);
        }
        for (const route *other = ROUTES; other != each && each->run != NULL; other++)
            assert_false(other->run != NULL && strcmp(other->command, each->command) == 0 &&
                         (other->channels & each->channels) != 0 &&
                         (other->subjects & each->subjects) != 0);
    }
    assert_int_equal(shell("\"$LACUNA\" series --help | grep -q 'digits .*(default 20)' && "
                           "\"$LACUNA\" verify --help | grep -q '(default 600)'"),
                     0);
}

static void assert_same_series(const expr *one, const expr *other)
{
    coefficients c;
    coefficients_init(&c);
    const expr *miss = expr_regular(expr_sub(one, other));
    assert_non_null(miss);
    assert_int_equal(coefficients_compute(&c, miss, 8, 0, WANT_ALL), LAC_OK);
    for (slong i = 0; i < c.length; i++)
        assert_true(arb_is_zero(c.values + i));
    coefficients_clear(&c);
}

/* A row's formulas are trusted, so each is held to its definition. */
static void every_erasure_class_is_consistent(void **state)
{
    (void)state;
    lac_context *context = lac_context_new();
    for (const channel_class *each = CHANNEL_CLASSES; each->name != NULL; each++) {
        /* A trellis has the F and G of `gec`. */
        if (each->group != ERASURE_CHANNELS || each->read_trellis != NULL)
            continue;
        const size_t quoted = *each->example == '\'';
        char *text = text_trimmed(each->example + quoted, strlen(each->example) - 2 * quoted);
        expr_graph *graph = expr_graph_new(context);
        channel_spec spec;
        channel over;
        assert_int_equal(spec_parse(&spec, context, text), LAC_OK);
        assert_int_equal(channel_from_spec(&over, graph, &spec), LAC_OK);
        /* In x^2, since G may have a root. */
        const expr *x = expr_leaf(graph, OP_X);
        const expr *square = expr_pow_si(x, 2);
        assert_same_series(over.F, expr_integral(over.f, x));
        assert_same_series(expr_compose(over.F, expr_compose(over.G, square)),
                           expr_mul(expr_one_minus(over.capacity), square));
        spec_clear(&spec);
        expr_graph_free(graph);
        flint_free(text);
    }
    lac_context_free(context);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_parameter_can_be_named),
        cmocka_unit_test(bad_channels_and_sweeps_are_explained),
        cmocka_unit_test(a_row_of_a_sweep_is_the_single_run),
        cmocka_unit_test(a_sweep_has_the_worst_verdict_and_keeps_every_row),
        cmocka_unit_test(a_list_simulates_as_its_range_does),
        cmocka_unit_test(no_flag_is_silently_ignored),
        cmocka_unit_test(routes_name_real_flags_and_never_overlap),
        cmocka_unit_test(every_erasure_class_is_consistent),
    };
    return RUN_TESTS(tests);
}
