/* certify for every value of a parameter: through the program, against direct expansion at single
 * values, and with certificates that have been changed. */
#include <math.h>
#include <string.h>

#include "check/instance.h"
#include "proof/mixture.h"
#include "search/patience.h"
#include "support.h"

#define BENT "--formula 'h/(1+c*h)' --let 'h=-x-log(1-x)' "

/* A claim about every t in (0, 1), which the checker is to take as one piece. */
static void verify_one_piece(lac_status expected, const char *claimed, const char *hints)
{
    char *text = text_format(
        "{\"format\": \"lacuna-certificate\", \"version\": 1, \"claim\": {\"kind\": \"interval\", "
        "\"vary\": \"t\", \"low\": \"0\", \"high\": \"1\", \"excludes_low\": true, "
        "\"excludes_high\": true, %s}, "
        "\"hints\": {\"pieces\": [{\"low\": \"0\", \"high\": \"1\"%s}]}}",
        claimed, hints);
    write_text("piece.json", text);
    flint_free(text);
    lacuna(expected, "verify piece.json");
}

static void ordinary_intervals_are_proved(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"--formula '1+t*x+(t-1/3)^2*x^2' --vary t=0:1 --order 10", "for every t in [0, 1]"},
        {"--formula 'exp(t*x)' --vary t=0:1 --all-orders", "of any degree"},
        {"--formula '1-(1-x)^t' --vary t=0:1 --all-orders", "of any degree"},
        {"--formula '1-sqrt(1-4*t*x)' --vary t=0:3 --order 500", "up to degree 500"},
        {"--formula 'sin(t)+(exp(t)-1)*x+log(1+t)*x^2' --vary t=0:3 --order 4", "[0, 3]"},
        {"--formula 'integral(exp(t*x^2))+inverse(x-t*x^2)' --vary t=1/2:1 --order 30", "[0.5, 1]"},
        {BENT "--vary c=0.4:0.57 --order 300", "up to degree 300"},
        {"ldpc-check-poisson --channel dec --vary eps=7/13:1 --all-orders", "in [7/13, 1)"},
        {"ldpc-check-poisson --channel pdec --vary eps=0:0.3 --all-orders", "in (0, 0.3]"},
        {"ldpc-check-negative-binomial --channel dec:0.5 --vary K=1.5:2 --order 40", "K = K"},
        {"ldpc-check-poisson --channel 'gec:0.5+t*x' --vary t=0.1:0.2 --order 20", "[0.1, 0.2]"},
        {"ldpc-check-poisson --channel 'gec:0.3/(1-t*x)' --vary t=0:0.1 --order 10", "[0, 0.1]"},
        {"ldpc-check-poisson --channel isi:1-D --vary t=0.6:0.61 --order 3", "eps=t"},
        {"nsira-check-regular --channel bec:p --vary p=0.05:0.95 --all-orders", "[0.05, 0.95]"},
        {"ara-bit-regular --channel bec --vary p=0:0.06 --all-orders", "in (0, 0.06]"},
        {"ara-check-regular --channel bec --vary p=0.8:0.85 --all-orders", "[0.8, 0.85]"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        lacuna(LAC_OK, "certify %s -o proof.json", CASES[i][0]);
        assert_mentions(CASES[i][1]);
        assert_int_equal(shell("\"$LACUNA\"-check proof.json >/dev/null"), 0);
    }
}

static void ranges_have_their_known_edges(void **state)
{
    (void)state;
    lacuna(LAC_OK, "certify ldpc-check-poisson --channel linear --claim range");
    assert_near(number_at("valid_to"), sqrt(11.0 / 5) - 1, 1e-14);
    assert_mentions("in (0, infinity)");
    assert_int_equal(number_at("to_degree"), 5);

    lacuna(LAC_OK, "certify " BENT "--vary c=0.5:1 --claim range");
    assert_near(number_at("valid_to"), (13 - sqrt(61)) / 9, 1e-14);
    assert_false(has("valid_from"));

    /* The range lemma finds this edge by another argument. */
    lacuna(LAC_OK, "certify ldpc-check-poisson --channel dec --vary eps=0:1 --claim range");
    assert_mentions("exactly when eps >= 7/13");
    assert_int_equal(number_at("from_degree"), 5);

    lacuna(LAC_OK, "certify --formula '(t^2-2)*x+(pi-t)*x^3' --vary t=0:5 --claim range --order 3");
    assert_near(number_at("valid_from"), sqrt(2), 1e-14);
    assert_near(number_at("valid_to"), M_PI, 1e-14);

    /* Every odd coefficient changes sign at this edge. */
    lacuna(LAC_OK, "certify --formula '1/(1-t*x)' --vary t=-1:1 --claim range");
    assert_mentions("exactly when t >= 0");

    lacuna(LAC_UNDECIDED, "certify --formula '(t^2-1)*x' --vary t=-2:2 --claim range");
    assert_mentions("not one interval");
    lacuna(LAC_UNDECIDED,
           "certify ldpc-check-poisson --channel dec --vary eps=0.1:0.2 --claim range");
    assert_mentions("no valid value was found");
}

static void regular_families_are_valid_for_every_p(void **state)
{
    (void)state;
    for (int degree = 3; degree <= 6; degree++) {
        lacuna(LAC_OK, "certify nsira-check-regular --degree %d --channel bec --claim range",
               degree);
        assert_mentions("for every p in (0, 1)");
    }
    lacuna(LAC_OK, "certify aldpc-bit-regular --channel bec:1e-9 --all-orders");
    assert_string_equal(text_at("criterion"), "mixture");
    /* No p is valid at degree 2, though at this one the first 739 coefficients are. */
    lacuna(LAC_REFUTED, "certify nsira-check-regular --degree 2 --channel bec:0.9 --all-orders "
                        "--criterion mixture");
    for (int degree = 2; degree <= 3; degree++) {
        char *claimed = text_format(
            "\"subject\": {\"family\": \"nsira-check-regular\", \"channel\": \"bec:t\", "
            "\"degree\": \"%d\"}, \"order\": \"all\"",
            degree);
        verify_one_piece(degree == 2 ? LAC_UNDECIDED : LAC_OK, claimed,
                         ", \"tails\": {\"criterion\": \"mixture\", \"order\": 7}");
        flint_free(claimed);
    }
    lacuna(LAC_UNDECIDED,
           "certify ara-bit-regular --channel bec:0.38 --all-orders --criterion mixture");
    lacuna(LAC_BAD_INPUT,
           "certify nsira-bit-regular --channel bec:0.01 --all-orders --criterion mixture");
}

/* What the mixture criterion derives for every n, against the first coefficients themselves. */
static void the_mixture_bounds_hold_for_early_coefficients(void **state)
{
    (void)state;
    enum {
        ORDER = 200
    };
    static const double TILTS[] = {0.6, 0.9, 0.999};
    for (int i = 0; i < 6; i++) {
        const int degree = 3 + 2 * (i / 3);
        const double q = TILTS[i % 3];
        const double scale = pow(q, -(degree + 1) / (2.0 * degree));
        double nodes[ORDER + 1];
        lacuna(LAC_OK, "series nsira-check-regular --degree %d --channel bec:%g --order %d", degree,
               q, ORDER);
        for (int n = 1; n <= ORDER; n++)
            nodes[n] = number_at(at("coefficients.%d.value", n - 1));
        for (int n = 2; n < ORDER; n++) {
            assert_true(nodes[n] <= scale * exp(lgamma(n - 0.5) - lgamma(n + 1)) / sqrt(M_PI));
            assert_true(nodes[n + 1] * (n + 1) >= nodes[n] * (n - 3));
            double square = 0;
            for (int k = 2; k <= n - 2; k++)
                square += nodes[k] * nodes[n - k];
            fmpq_t bound;
            fmpq_init(bound);
            mixture_square_bound(bound, FLINT_MAX(n - 1, 7));
            assert_true(n < 8 || square <= nodes[n] * (2 + 2 * scale * fmpq_get_d(bound)));
            fmpq_clear(bound);
        }
    }
}

static void rewritten_families_keep_their_series(void **state)
{
    (void)state;
    static const family_request REQUESTS[] = {
        {"ldpc-check-poisson", .channel = "linear:t,0.4"},
        {"ldpc-check-poisson", .channel = "gec:0.4+t*(x-x^2/3)*(1+t*x)/2"},
        {"ara-bit-regular", "bec:t", .degree = "3"},
        {"ara-check-regular", "bec:t", .degree = "4"},
        {"nsira-check-regular", "bec:t", .degree = "5"}};
    lac_context *context = lac_context_new();
    fmpq_t ends[2];
    for (int end = 0; end < 2; end++) {
        fmpq_init(ends[end]);
        fmpq_set_si(ends[end], 300000000000000000 + end, 1000000000000000000);
    }
    for (size_t i = 0; i < 2 * COUNT_OF(REQUESTS); i++) {
        instance both[2];
        arb_t values[2];
        assert_int_equal(instance_at(both, context, REQUESTS + i / 2, "t", "0.3"), LAC_OK);
        assert_int_equal(instance_over(both + 1, context, REQUESTS + i / 2,
                                       (family_span){"t", ends[0], ends[1]}),
                         LAC_OK);
        for (int k = 0; k < 2; k++) {
            arb_init(values[k]);
            assert_int_equal(
                coefficient_enclose(values[k], both[k].member.sides[i % 2].signs, 7, 30), LAC_OK);
            instance_clear(both + k);
        }
        assert_true(arb_overlaps(values[0], values[1]) &&
                    mag_cmp_2exp_si(arb_radref(values[1]), -25) < 0);
        arb_clear(values[0]);
        arb_clear(values[1]);
    }
    fmpq_clear(ends[0]);
    fmpq_clear(ends[1]);
    lac_context_free(context);
}

/* Each is negative somewhere, or has no series there. */
static void slivers_and_poles_are_never_proved(void **state)
{
    (void)state;
    static const char *const REFUTED[] = {
        "'1+((t-1/3)^2-1e-60)*x^2' --order 10",
        "'1+((exp(t)-2)^2-1e-60)*x^2' --order 10",
        "'exp(x)+((t-1/pi)^2-1e-60-1/120)*x^5' --all-orders",
        "'1/(1-x)+((t-0.3)^2-1e-4-1)*x^700' --all-orders",
        "'1/(1-x)+((t-0.3)^2-1e-60-1)*x^100' --order 120",
        "'(t-1e-30)*x' --all-orders",
    };
    for (size_t i = 0; i < COUNT_OF(REFUTED); i++) {
        lacuna(LAC_REFUTED, "certify --vary t=0:1 --formula %s", REFUTED[i]);
        char *value = text_copy(text_at("counterexample"));
        lacuna(LAC_REFUTED, "certify --let t=%s --formula %s", value, REFUTED[i]);
        flint_free(value);
    }
    static const char *const NEVER_PROVED[] = {
        "'1/(1-x)+((t-1/pi)^2-1e-60-1)*x^100000' --all-orders",

        "'x/(t^2-1/2)^2' --order 3",
        "'x/(t-1/pi)^2' --all-orders",
        "'x*sqrt((t-1/pi)^2-1e-60)' --order 3",
        "'x^2/((t^2-1/2)^2-x)' --order 3",
        "'1+x*0^(t-0.2)' --order 3",
        "'1+x^9*root(x^2-(t-0.1),0,2)' --order 3",
    };
    for (size_t i = 0; i < COUNT_OF(NEVER_PROVED); i++)
        if (lacuna_status("certify --vary t=0:1 --formula %s", NEVER_PROVED[i]) == LAC_OK)
            fail_msg("%s", printed());
    /* The erasure probability passes 1 between the values that are sampled. */
    assert_int_not_equal(
        lacuna_status(
            "certify ldpc-check-poisson --channel 'bec:1+1e-20-(t-1/pi)^2' --vary t=0:1 --order 5"),
        LAC_OK);
}

/* Regular form drops the part that has no value, and in symbols it is found near one t only. */
static void a_part_that_cancels_still_needs_a_value(void **state)
{
    (void)state;
    static const char *const PARTS[] = {
        "0/(t-1/3)",          "(sqrt(x^2)-x)/(t^2-1/2)", "x^(1/(t-1/3))/x^(1/(t-1/3))",
        "(1-x/x)*log(t-1/9)", "(1-x/x)*sqrt(t-1/9)",     "(1-x/x)*lambertw(t-1/2)"};
    for (size_t i = 0; i < COUNT_OF(PARTS); i++) {
        char *claimed =
            text_format("\"subject\": {\"formula\": \"t*x+%s\"}, \"order\": 3", PARTS[i]);
        verify_one_piece(LAC_UNDECIDED, claimed, "");
        flint_free(claimed);
    }
    verify_one_piece(LAC_OK, "\"subject\": {\"formula\": \"t*x\"}, \"order\": 3", "");
    lacuna(LAC_BAD_INPUT, "certify --formula 't*x+0/(t-1/3)' --vary t=0:1 --order 3");
    lacuna(LAC_OK, "certify --formula 't*x+0/(t+1/3)' --vary t=0:1 --order 3");
}

static void append_formula(text_buffer *text, uint64_t *seed, int depth)
{
    static const char *const LEAVES[] = {"x",           "t*x",   "x^2",      "(1-t)*x",
                                         "(t-1/4)*x^3", "t^2*x", "x*exp(-t)"};
    static const char *const SHAPES[] = {"(#+#)",         "(#-t*#/3)",   "#*#",
                                         "(exp(#)-1)",    "(-log(1-#))", "#/(1-#)",
                                         "(1-sqrt(1-#))", "#/(1+t*#/4)", "(1-(1-#)^t)"};
    if (depth == 0)
        text_append(text, "(%s)", LEAVES[random_below(seed, COUNT_OF(LEAVES))]);
    else
        append_random_shape(text, seed, depth, SHAPES, COUNT_OF(SHAPES), append_formula);
}

static void random_verdicts_agree_with_single_values(void **state)
{
    (void)state;
    uint64_t seed = 18;
    int counts[LAC_UNDECIDED + 1] = {0};
    for (int round = 0; round < 40; round++) {
        text_buffer formula = {0};
        append_formula(&formula, &seed, 1 + round % 2);
        const int low = random_below(&seed, 60);
        const int width = 1 + random_below(&seed, 60);
        const int order = round % 4 < 2 ? 12 : 40;
        const int status = lacuna_status("certify --formula '%s' --vary t=%d/100:%d/100 --order %d",
                                         formula.bytes, low, low + width, order);
        assert_in_range(status, LAC_OK, LAC_UNDECIDED);
        counts[status]++;
        for (int i = 0; i < 4 && status == LAC_OK; i++)
            lacuna(LAC_OK, "certify --formula '%s' --let t=%d/100000 --order %d", formula.bytes,
                   1000 * low + width * (i < 2 ? 1000 * i : random_below(&seed, 1000)), order);
        flint_free(formula.bytes);
    }
    assert_true(counts[LAC_OK] >= 15 && counts[LAC_REFUTED] >= 5 && counts[LAC_UNDECIDED] <= 2);
}

static void a_counterexample_can_be_certified(void **state)
{
    (void)state;
    lacuna(LAC_OK, "certify ldpc-check-poisson --channel pdec --vary eps=0.5:0.9 --all-orders "
                   "--claim negative -o no.json");
    assert_true(number_at("counterexample") > 0.82143470765);
    lacuna(LAC_OK, "verify no.json");
    assert_mentions("is negative");
    lacuna(LAC_REFUTED, "certify --formula 'exp(t*x)' --vary t=0:1 --all-orders --claim negative");
}

static void assert_not_accepted(json_t *document, const char *what)
{
    json_object_del(document, "statement");
    json_object_del(document, "definitions");
    write_json("edited.json", document);
    const int status = shell("\"$LACUNA\"-check edited.json >/dev/null 2>&1");
    if (status < LAC_REFUTED || status > LAC_UNDECIDED)
        fail_msg("%s gave %d", what, status);
}

static json_t *pieces_of(json_t *document)
{
    return json_object_get(json_object_get(document, "hints"), "pieces");
}

/* Changes a number wherever it stands, so that the pieces still fit the claim. */
static void assert_move_fails(const char *from, const char *to)
{
    assert_int_equal(
        shell("sed 's|\"%s\"|\"%s\"|g' range.json >moved.json && ! cmp -s range.json moved.json",
              from, to),
        0);
    assert_not_accepted(read_json("moved.json"), to);
}

static void changed_certificates_fail(void **state)
{
    (void)state;
    /* Degree 1 is negative beyond log 2, and degree 2 between 1.4 and 1.6 as well. */
    lacuna(LAC_OK, "certify --formula '(2-exp(t))*x+((t-3/2)^2-1/100)*x^2+x^3/(1-x)' --vary t=0:2 "
                   "--claim range -o range.json");
    json_t *whole = read_json("range.json");
    const size_t count = json_array_size(pieces_of(whole));
    json_decref(whole);
    for (size_t i = 0; i < count; i++) {
        json_t *document = read_json("range.json");
        json_array_remove(pieces_of(document), i);
        assert_not_accepted(document, "a missing piece");
    }
    static const char *const CLAIMS[][2] = {
        {"high", "\"3\""},
        {"high", "\"infinity\""},
        {"low", "\"-1\""},
        {"order", "0"},
        {"to", NULL},
        {"to", "{\"lower\": \"2\", \"upper\": \"2\", \"side\": \"bit\", \"degree\": 1}"},
        {"to", "{\"lower\": \"0.693147180559945\", \"upper\": \"0.693147180559946\", \"side\": "
               "\"bit\", \"degree\": 2}"},
        {"to", "{\"lower\": \"0.693147180559945\", \"upper\": \"0.693147180559946\", \"side\": "
               "\"check\", \"degree\": 1}"},
        {"to", "{\"lower\": \"0.693147180559945\", \"upper\": \"0.693147180559945\", \"side\": "
               "\"bit\", \"degree\": 1}"},
        {"to", "{\"lower\": \"0.693147180559945\", \"upper\": \"0.693147180559946\", \"side\": "
               "\"bit\", \"degree\": 1, \"exact\": \"0.6931471805599455\"}"},
        {"from", "{\"lower\": \"0.693147180559945\", \"upper\": \"0.693147180559945\", \"side\": "
                 "\"bit\", \"degree\": 1}"},
        {"subject", "{\"formula\": \"(2-exp(t))*x+((t-1/2)^2-1e-60)*x^2\"}"},
        {"subject", "{\"formula\": \"(2-exp(t))*x-x^3000\"}"},
        {"subject", "{\"formula\": \"(2-exp(t))*((t-3/2)^2)*x\"}"},
    };
    for (size_t i = 0; i < COUNT_OF(CLAIMS); i++) {
        json_t *document = read_json("range.json");
        json_t *what = json_object_get(document, "claim");
        if (CLAIMS[i][1] == NULL)
            json_object_del(what, CLAIMS[i][0]);
        else
            json_object_set_new(what, CLAIMS[i][0],
                                json_loads(CLAIMS[i][1], JSON_DECODE_ANY, NULL));
        assert_not_accepted(document, CLAIMS[i][1] != NULL ? CLAIMS[i][1] : "no edge");
    }

    lacuna(LAC_OK, "certify " BENT "--vary c=1/2:4/7 --all-orders -o range.json");
    assert_move_fails("4/7", "15/26");
    lacuna(LAC_OK,
           "certify ara-bit-regular --channel bec --vary p=1/9:1/7 --all-orders -o range.json");
    assert_move_fails("1/7", "3/7");
    assert_move_fails("1/9", "-1/9");
    assert_move_fails("ara-bit-regular", "nsira-bit-regular");
}

static void self_matched_ranges_reach_their_open_ends(void **state)
{
    (void)state;
    const double k = (13 - sqrt(61)) / 9;
    lacuna(LAC_OK, "certify aldpc-self-matched --channel bec --b 0.95 --claim range");
    assert_near(number_at("valid_from"), 1 / (1 + k * (-0.95 - log(0.05))), 1e-13);
    lacuna(LAC_OK, "certify ara-self-matched --channel bec:0.5 --vary b=0:1 --claim range");
    const double b = number_at("valid_from");
    assert_near(-b - log(1 - b), 1 / k, 1e-12);

    /* The edge is at b = 0.9303698280869, and at p = 0.4 the bit side alone fails. */
    static const char *const MOVES[][2] = {{"0.93037", "0.93036982808"}, {"bec:0.5", "bec:0.4"}};
    lacuna(LAC_OK, "certify ara-self-matched --channel bec:0.5 --vary b=0.93037:1 --all-orders "
                   "-o range.json");
    /* With no point at the low end, it is the open piece that must fail. */
    json_t *document = read_json("range.json");
    json_object_set_new(json_object_get(document, "claim"), "excludes_low", json_true());
    json_array_remove(pieces_of(document), 0);
    json_object_del(document, "statement");
    write_json("range.json", document);
    lacuna(LAC_OK, "verify range.json");
    for (size_t i = 0; i < COUNT_OF(MOVES); i++)
        assert_move_fails(MOVES[i][0], MOVES[i][1]);
}

/* Each false claim differs from the true one only near an end, or in having no series. */
static void open_ends_hide_nothing(void **state)
{
    (void)state;
    static const char *const CASES[][3] = {
        {"\"formula\": \"(log(3)-t)/t*x\"", "\"formula\": \"(t-1e-30*log(3))/t^2*x\"", ""},
        {"\"formula\": \"x*integral(exp(t*x),1)\"",
         "\"formula\": \"x*(t-1e-30)*integral(exp(t*x),1)\"", ", \"ellipse\": \"3\""},
        {"\"formula\": \"x^9*lambertw(t+1)\"", "\"formula\": \"x^9*lambertw(t-1/2)\"",
         ", \"ellipse\": \"3\""},
        {"\"family\": \"ldpc-check-poisson\", \"channel\": \"gec:0.3/(1-t*x/100)\"",
         "\"family\": \"ldpc-check-poisson\", \"channel\": \"gec:0.3/(1-(t-1e-30)*x/100)\"",
         ", \"ellipse\": \"3\""},
    };
    for (size_t i = 0; i < 2 * COUNT_OF(CASES); i++) {
        char *claimed = text_format("\"subject\": {%s}, \"order\": 3", CASES[i / 2][i % 2]);
        verify_one_piece(i % 2 == 0 ? LAC_OK : LAC_UNDECIDED, claimed, CASES[i / 2][2]);
        flint_free(claimed);
    }
}

static void an_undecided_interval_says_how_far_it_holds(void **state)
{
    (void)state;
    lacuna(LAC_UNDECIDED,
           "certify --formula 'exp(x)-exp(t*x)' --vary t=0:1 --all-orders --order 30");
    assert_int_equal(number_at("order_reached"), 30);
    lacuna(LAC_REFUTED, "certify --formula 'exp(x)-exp(t*x)+((t-1/pi)^2-1e-60-(1-t^3)/6)*x^3' "
                        "--vary t=0:1 --all-orders --order 4");
    assert_near(number_at("counterexample"), 1 / M_PI, 1e-15);
    lacuna(LAC_UNDECIDED,
           "certify --formula '1/(1-x)^2+x*lambertw(t)*(t^2-1/2)^2-2*x' --vary t=0:1 --order 3");
    assert_null(strstr(text_at("reason"), "tail"));
}

typedef struct {
    lac_context *context;
    slong reached;
} slow_expansion;

static lac_status stall_above_1000(void *data, slong order)
{
    slow_expansion *work = data;
    while (order > 1000)
        if (context_is_overdue(work->context))
            return LAC_CANCELLED;
    work->reached = order;
    return LAC_OK;
}

static void a_search_runs_out_of_time_and_goes_on(void **state)
{
    (void)state;
    slow_expansion work = {lac_context_new(), 0};
    double seconds = 0.2;
    assert_int_equal(climb_orders(work.context, &seconds, 5000, stall_above_1000, &work), LAC_OK);
    assert_in_range(work.reached, 64, 1000);
    assert_false(context_is_overdue(work.context));
    lac_context_free(work.context);
}

static void a_lone_valid_point_is_no_limit(void **state)
{
    (void)state;
    /* The claim is that t = 0 alone is valid, and the series is negative there too. */
    write_text(
        "lone.json",
        "{\"format\": \"lacuna-certificate\", \"version\": 1, \"claim\": {\"kind\": \"interval\","
        "\"subject\": {\"formula\": \"-1-t^2\"}, \"vary\": \"t\", \"low\": \"0\", \"high\": \"1\", "
        "\"excludes_high\": true,"
        "\"order\": 3, \"to\": {\"lower\": \"0\", \"upper\": \"0\", \"side\": \"bit\", \"degree\": "
        "0}}, \"hints\": {\"pieces\": ["
        "{\"low\": \"0\", \"high\": \"0\", \"limit\": true}, {\"low\": \"0\", \"high\": \"1\"}]}}");
    lacuna(LAC_UNDECIDED, "verify lone.json");
    assert_mentions("no valid values lie beside it");
}

static void a_true_claim_is_not_refuted_by_what_it_leaves_unsaid(void **state)
{
    (void)state;
    lacuna(LAC_OK, "certify --formula '1+t*x' --vary t=-1:1 --claim range --order 3 -o range.json");
    json_t *document = read_json("range.json");
    json_t *edge = json_object_get(json_object_get(document, "claim"), "from");
    json_object_set_new(edge, "exact", json_string("0"));
    json_object_set_new(edge, "degree", json_integer(0));
    write_json("edited.json", document);
    lacuna(LAC_OK, "verify edited.json");
    assert_mentions("exactly when t >= 0");
    assert_false(has("from_degree"));
}

static void the_region_is_drawn(void **state)
{
    (void)state;
    require_program("gnuplot");
    lacuna(LAC_OK, "certify " BENT "--vary c=0.5:1 --claim range --order 20 --plot valid.svg");
    assert_int_equal(shell("grep -q 'degree 6 binds at 0.57663892' valid.svg"), 0);
    lacuna(LAC_OK, "certify ldpc-check-negative-binomial --channel dec:0.1,0.2 --vary K=1.5:9 "
                   "--claim range --order 8 --plot edge.svg");
    assert_true(number_at("points.0.valid_to") < number_at("points.1.valid_to"));
    assert_int_equal(shell("grep -q 'valid to' edge.svg"), 0);
}

static void pictures_say_what_they_show(void **state)
{
    (void)state;
    require_program("gnuplot");
    lacuna(LAC_OK, "certify ldpc-check-poisson --channel linear:a=0.1:0.1:0.3,b=t --vary t=0.1:0.7 "
                   "--claim range --order 6 --plot sweep.svg");
    assert_int_equal(shell("grep -q '>t<' sweep.svg && grep -q 'poisson on linear' sweep.svg"), 0);
    lacuna(LAC_REFUTED,
           "certify ara-bit-regular --channel bec --vary p=0.3:0.5 --order 8 --plot no.svg");
    assert_int_equal(shell("grep -q 'counterexample at 0.' no.svg && "
                           "grep -q 'on bec:p, degree 3' no.svg"),
                     0);
    lacuna(LAC_OK, "certify --formula 't+x' --vary t=-1:1 --claim range --plot zero.svg");
    assert_int_equal(shell("grep -q 'degree 0 binds' zero.svg && ! grep -q '>10<' zero.svg"), 0);
}

static void drawing_changes_no_answer(void **state)
{
    (void)state;
    require_program("gnuplot");
    static const char *const RANGES[] = {"ara-self-matched --channel bec",
                                         "ldpc-check-poisson --channel dec"};
    for (size_t i = 0; i < COUNT_OF(RANGES); i++) {
        lacuna(LAC_OK, "certify %s --claim range", RANGES[i]);
        char *statement = text_copy(text_at("statement"));
        lacuna(LAC_OK, "certify %s --claim range --plot range.svg", RANGES[i]);
        assert_string_equal(text_at("statement"), statement);
        assert_int_equal(shell("grep -q 'degree [56] binds' range.svg"), 0);
        flint_free(statement);
    }
    lacuna(LAC_UNDECIDED,
           "certify --formula '1/(1-x)-t*x^2000' --vary t=0:2 --claim range --plot none.svg");
    assert_mentions("no picture was drawn");
    lacuna(LAC_OK, "certify ara-self-matched --channel bec --vary p=0.6:0.7 --order 4");
    assert_mentions("with b chosen anew for each p");
}

static void a_name_finds_its_parameter(void **state)
{
    (void)state;
    lacuna(LAC_OK, "certify ldpc-check-poisson --channel linear:a=0.2 --vary b=0.5:0.8 --order 6");
    assert_string_equal(text_at("channel"), "linear:a=0.2,b=b");
    static const char *const CASES[][2] = {
        {"certify ldpc-check-poisson --channel dec --vary alpha=0.6:0.7 --order 9", "call it eps"},
        {"certify ldpc-check-negative-binomial --channel dec --vary K=0.6:0.7 --order 9",
         "call it eps"},
        {"certify ldpc-check-poisson --channel dec:0.7 --alpha 3 --vary alpha=1:10 --order 9",
         "already fixed, by --alpha"},
        {"certify ldpc-check-poisson --channel linear:0.2,0.5 --vary b=0.5:0.8 --order 9",
         "already fixed, by the channel"},
    };
    assert_refused(CASES, COUNT_OF(CASES));
}

static void bad_requests_are_named(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"certify --formula x --vary t=0:1 --order 3", "nothing depends on t"},
        {"certify --formula 't*x' --let t=1 --vary t=0:1 --order 3", "has a value already"},
        {"certify --formula 's*x' --vary t=0:1 --order 3", "'s'"},
        {"certify --formula 't*x' --vary t=1:0 --order 3", "low end"},
        {"certify --formula 't*x' --vary t=0:1", "say how far"},
        {"certify --formula 'x/t' --vary t=0:1 --order 3", "at t=0"},
        {"certify --formula 't*x' --vary t=0:1 --all-orders --criterion direct", "--criterion"},
        {"certify ldpc-check-poisson --channel dec --vary eps=0.6:2 --order 3", "from 0 to 1"},
        {"certify ldpc-check-poisson --channel pdec:0.5 --claim range", "--vary"},
    };
    assert_refused(CASES, COUNT_OF(CASES));
}

static void constants_cancel_in_a_coefficient(void **state)
{
    (void)state;
    static const char *const ZEROS[] = {"exp(3*(x-1))-exp(-3)", "log(2)-log(2-x)",
                                        "exp(1+x)-e*exp(x)+x", "sin(1+x)-sin(1)-cos(1)*x+x^2+x^3",
                                        "atan(2+x)-atan(2)-x/5+x^2+x^4"};
    for (size_t i = 0; i < COUNT_OF(ZEROS); i++) {
        lacuna(LAC_OK, "certify --order 5 --formula '%s'", ZEROS[i]);
        lacuna(LAC_REFUTED, "certify --order 5 --formula '%s-1e-500'", ZEROS[i]);
    }
}

/* Each base has a numerator and a denominator whose roots round down to 1. */
static void an_irrational_root_is_no_whole_number(void **state)
{
    (void)state;
    lacuna(LAC_REFUTED, "certify --formula 'pi*(1-(1+1e-200)^(1/1000))*x' --all-orders");
    lacuna(LAC_REFUTED, "certify --formula 't*(1-(1+1e-200)^(1/1000))*x' --vary t=0:1 --order 3");
    lacuna(LAC_OK, "certify --formula '(sqrt(2)-t)*x' --vary t=0:2 --claim range --order 3");
    assert_near(number_at("valid_to"), sqrt(2), 1e-14);
    /* The range lemma needs eps >= 7/13. */
    static const char *const CHANNELS[] = {"(3+t)/5/sqrt(2)", "(3+t)/5*sqrt(3/2)"};
    for (size_t i = 0; i < COUNT_OF(CHANNELS); i++) {
        char *claimed = text_format("\"subject\": {\"family\": \"ldpc-check-poisson\", "
                                    "\"channel\": \"dec:%s\"}, \"order\": \"all\"",
                                    CHANNELS[i]);
        verify_one_piece(
            i == 0 ? LAC_UNDECIDED : LAC_OK, claimed,
            ", \"tails\": {\"criterion\": \"range\", \"bend\": \"3/10\", \"series\": ["
            "{\"method\": \"contour\", \"order\": 10, \"singularity\": \"1\", \"radius\": \"2\", "
            "\"tip_halvings\": 4}, {\"method\": \"closure\", \"order\": 0}]}");
        flint_free(claimed);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ordinary_intervals_are_proved),
        cmocka_unit_test(ranges_have_their_known_edges),
        cmocka_unit_test(regular_families_are_valid_for_every_p),
        cmocka_unit_test(the_mixture_bounds_hold_for_early_coefficients),
        cmocka_unit_test(rewritten_families_keep_their_series),
        cmocka_unit_test(slivers_and_poles_are_never_proved),
        cmocka_unit_test(a_part_that_cancels_still_needs_a_value),
        cmocka_unit_test(random_verdicts_agree_with_single_values),
        cmocka_unit_test(a_counterexample_can_be_certified),
        cmocka_unit_test(changed_certificates_fail),
        cmocka_unit_test(self_matched_ranges_reach_their_open_ends),
        cmocka_unit_test(open_ends_hide_nothing),
        cmocka_unit_test(an_undecided_interval_says_how_far_it_holds),
        cmocka_unit_test(a_search_runs_out_of_time_and_goes_on),
        cmocka_unit_test(a_lone_valid_point_is_no_limit),
        cmocka_unit_test(a_true_claim_is_not_refuted_by_what_it_leaves_unsaid),
        cmocka_unit_test(the_region_is_drawn),
        cmocka_unit_test(pictures_say_what_they_show),
        cmocka_unit_test(drawing_changes_no_answer),
        cmocka_unit_test(a_name_finds_its_parameter),
        cmocka_unit_test(bad_requests_are_named),
        cmocka_unit_test(constants_cancel_in_a_coefficient),
        cmocka_unit_test(an_irrational_root_is_no_whole_number),
    };
    return RUN_TESTS(tests);
}
