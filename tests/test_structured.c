/* Protographs, multi-edge types, chains, targets and the MAP bound; and what stands for a matrix.
 */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support.h"

#define REGULAR "--lambda x^2 --rho x^5 "
#define AR4JA "--protograph '1 2 0 0 0; 0 3 1 1 1; 0 1 2 1 2' --puncture 2 "

static void assert_overlaps(double lower, double upper)
{
    assert_true(number_at("threshold.lower") <= upper && number_at("threshold.upper") >= lower);
}

static void assert_same_threshold(const char *one, const char *other, const char *channel)
{
    lacuna(LAC_OK, "threshold %s --channel %s", one, channel);
    const double lower = number_at("threshold.lower");
    const double upper = number_at("threshold.upper");
    assert_true(lower > 0.01);
    lacuna(LAC_OK, "threshold %s --channel %s", other, channel);
    assert_overlaps(lower, upper);
}

static void known_thresholds_are_proved(void **state)
{
    (void)state;
    lacuna(LAC_OK, "threshold " AR4JA "--channel bec");
    assert_encloses("threshold", "0.438743");
    assert_true(number_at("threshold.upper") - number_at("threshold.lower") <= 1e-8);
    assert_mentions("all bits but those of degree 1 are recovered");
    lacuna(LAC_OK, "threshold " REGULAR "--couple 10 --channel bec");
    assert_near(number_at("threshold"), 0.504607, 1e-6);
    assert_string_equal(text_at("rate_loss"), "1/10");
    lacuna(LAC_OK, "threshold --protograph '2 2' --channel bec --digits 12");
    assert_encloses("threshold", "1/3");
    assert_string_equal(text_at("limited_by"), "stability");
    write_text("extended.qc",
               "7 4 101\n0 0 0 0 0 0 -1\n0 1 2 3 4 5 -1\n0 3 6 9 12 15 -1\n5 9 -1 -1 -1 -1 0\n");
    lacuna(LAC_OK, "threshold extended.qc --channel bec");
    assert_encloses("threshold", "0.491");
    assert_int_equal(shell("\"$LACUNA\" threshold extended.qc --channel bec | head -n 1 | grep -q "
                           "'^analysed  *protograph'"),
                     0);
    lacuna(LAC_OK, "threshold extended.qc --channel bec --ensemble degrees");
    assert_string_equal(text_at("analysed"), "degrees");
    assert_string_equal(text_at("threshold.upper"), "0");
}

static void the_ends_of_the_range_are_answered(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"'3 3 1' --puncture 1", "0"},    {"'3 3 1'", "0"},    {"2", "1"},
        {"'2 1; 0 2' --puncture 2", "1"}, {"'1 0; 1 2'", "1"}, {"'1 0; 1 1'", "1"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        lacuna(LAC_OK, "threshold --protograph %s --channel bec", CASES[i][0]);
        assert_string_equal(text_at("threshold.upper"), CASES[i][1]);
    }
    lacuna(LAC_OK, "threshold " AR4JA "--channel bec --vary t=0.5:0.6");
    assert_string_equal(text_at("outside"), "below");
    lacuna(LAC_OK, "threshold " AR4JA "--channel bec --vary t=0.1:0.4");
    assert_string_equal(text_at("outside"), "above");
}

static void plain_ensembles_keep_their_thresholds_as_types(void **state)
{
    (void)state;
    static const char *const ENSEMBLES[] = {
        "--lambda 0.4x+0.6x^3 --rho 0.5x^4+0.5x^5",
        "--structure ira --lambda 0.3x+0.7x^4 --grouping 4",
        "--structure nsira --lambda 0.5x^2+0.5x^3 --rho 0.3+0.7x^2",
        "--structure ara --lambda x^2 --rho 0.2+0.8x^2",
        "--structure aldpc --lambda x^2 --rho 0.1+0.9x^5",
        "cut.json"};
    lacuna(LAC_OK,
           "construct ara-self-matched --channel bec:0.4 --puncture 1/6 --gap 0.05 -o cut.json");
    for (size_t i = 0; i < COUNT_OF(ENSEMBLES); i++) {
        lacuna(LAC_OK, "info %s -o types.json", ENSEMBLES[i]);
        const double rate = number_at("rate");
        assert_same_threshold(ENSEMBLES[i], "types.json", "bec");
        assert_near(number_at("rate"), rate, 1e-15);
        if (i < 4)
            assert_same_threshold(ENSEMBLES[i], "types.json", "awgn --tolerance 0.003");
    }
    assert_same_threshold(REGULAR, "--protograph '3 3'", "bec --digits 12");
}

static void noisy_channels_take_protographs(void **state)
{
    (void)state;
    write_text("bsc.txt", "1-t t\nt 1-t\n");
    assert_same_threshold(REGULAR, "--protograph '3 3'", "awgn --tolerance 0.001");
    assert_same_threshold(REGULAR, "--protograph '3 3'", "table:bsc.txt --tolerance 0.001");
    lacuna(LAC_OK, "threshold --protograph '2 2' --channel awgn");
    assert_near(number_at("estimate"), 1 / sqrt(2 * log(3)), 1e-9);
    assert_string_equal(text_at("limited_by"), "stability");
    lacuna(LAC_OK, "threshold " AR4JA "--channel awgn --tolerance 0.02dB");
    assert_near(number_at("ebn0_db"), 0.63, 0.02);
    assert_int_equal(shell("for n in 1 2; do OMP_NUM_THREADS=$n \"$LACUNA\" evolve " REGULAR
                           "--couple 12 --channel awgn:sigma=0.9 --iterations 8 --csv > $n.csv; "
                           "done; cmp 1.csv 2.csv"),
                     0);
}

static void one_type_gives_the_usual_trace_and_chart(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {{"evolve", "iterations.6.x1"},
                                           {"evolve", "iterations.6.x4"},
                                           {"exit", "curves.70.inner"},
                                           {"exit", "curves.30.outer"},
                                           {"exit", "narrowest_gain"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        lacuna(LAC_OK, "%s " REGULAR "--channel bec:0.42", CASES[i][0]);
        const double usual = number_at(CASES[i][1]);
        lacuna(LAC_OK, "%s --protograph '3 3' --channel bec:0.42", CASES[i][0]);
        assert_near(number_at(CASES[i][1]), usual, 1e-12);
    }
    lacuna(LAC_OK, "exit " AR4JA "--channel bec:0.437,0.440");
    assert_true(number_at("reports.0.narrowest_gain") > 0 &&
                number_at("reports.1.narrowest_gain") < 0);
}

static double erasure_rate_at(double p)
{
    double y = 1;
    for (int i = 0; i < 5000; i++)
        y = 1 - pow(1 - p * (0.1 + 0.9 * y * y), 5);
    return p * (0.25 * y + 0.75 * y * y * y);
}

static void a_target_is_met_below_its_threshold_and_not_above(void **state)
{
    (void)state;
    lacuna(LAC_OK,
           "threshold --lambda 0.1+0.9x^2 --rho x^5 --channel bec --target 0.01 --digits 9");
    assert_true(erasure_rate_at(number_at("threshold.lower")) < 0.01);
    assert_true(erasure_rate_at(number_at("threshold.upper")) > 0.01);
    lacuna(LAC_OK, "threshold --lambda 0.1+0.9x^2 --rho x^5 --channel awgn --target 0.01");
    lacuna(LAC_OK,
           "evolve --lambda 0.1+0.9x^2 --rho x^5 --channel awgn:sigma=%.9f --iterations 100",
           number_at("estimate"));
    assert_near(number_at("iterations.99.bit_error"), 0.01, 2e-5);
}

static void the_map_bound_has_its_known_values(void **state)
{
    (void)state;
    lacuna(LAC_OK, "threshold " REGULAR "--channel bec --map --digits 16");
    assert_encloses("map_threshold", "0.488150884191566");
    assert_mentions("exact, as the ensemble is regular");
    /* A cycle code's is its stability bound. */
    lacuna(LAC_OK, "threshold --lambda x --rho x^5 --channel bec --map");
    assert_encloses("map_threshold", "1/5");
    lacuna(LAC_OK, "threshold --lambda 0.3x+0.3x^2+0.4x^13 --rho x^6 --channel bec --map");
    assert_encloses("map_threshold", "0.4913");
    assert_string_equal(text_at("map_is"), "an upper bound");
    lacuna(LAC_OK, "threshold " REGULAR "--couple 30 --channel bec --digits 5");
    assert_near(number_at("threshold"), 0.48815, 1e-5);
}

static void false_claims_are_not_proved(void **state)
{
    (void)state;
    static const char *const CASES[][3] = {
        {AR4JA, "s/\"lower\": \"0.438743115/\"lower\": \"0.438743117/", "refuted"},
        {AR4JA, "s/\"upper\": \"0.438743117/\"upper\": \"0.438743115/", "refuted"},
        {AR4JA, "s/0 3 1 1 1/0 2 1 1 1/", "refuted"},
        {"--protograph '2 2'", "s/\"lower\": \"0.333333332/\"lower\": \"0.333333334/", "refuted"},
        {"--protograph '2 2'", "s/\"upper\": \"0.333333334/\"upper\": \"0.333333333/", "refuted"},
        {REGULAR "--couple 10", "s/\"couple\": 10/\"couple\": 11/", "refuted"},
        {REGULAR "--target 0.25", "s/\"target\": \"0.25/&0001/", "refuted"},
        {"--protograph '3 3 1'", "s/3 3 1/3 3 2/", "undecided"},
        {REGULAR "--map", "s/\"map_lower\": \"0.4881508841915/\"map_lower\": \"0.4881508841916/",
         "refuted"},
        {REGULAR "--map", "s/\"map_upper\": \"0.4881508841916/\"map_upper\": \"0.4881508841915/",
         "refuted"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        lacuna(LAC_OK, "threshold %s --channel bec -o true.json", CASES[i][0]);
        assert_int_equal(shell("\"$LACUNA\"-check true.json >/dev/null && sed -e "
                               "'/\"statement\"/d' -e '%s' true.json > false.json",
                               CASES[i][1]),
                         0);
        lacuna_status("verify false.json");
        assert_string_equal(text_at("verdict"), CASES[i][2]);
    }
    lacuna(LAC_OK, "verify " AR4JA "--channel bec:0.4387");
    lacuna(LAC_REFUTED, "verify " AR4JA "--channel bec:0.4388");
}

static void only_the_information_bits_count(void **state)
{
    (void)state;
    /* Beside (3,6), one part stalls early and one is unstable. */
    write_text("parts.json",
               "{\"format\": \"lacuna-multi-edge\", \"version\": 1, \"bits\": [{\"share\": 2, "
               "\"edges\": {\"a\": 3}, \"information\": true}, "
               "{\"share\": 4, \"edges\": {\"b\": 3}}, {\"share\": 6, \"edges\": {\"c\": 2}}], "
               "\"checks\": [{\"share\": 1, \"edges\": {\"a\": 6}}, {\"share\": 1, \"edges\": "
               "{\"b\": 12}}, {\"share\": 1, \"edges\": {\"c\": 12}}]}");
    assert_same_threshold(REGULAR, "parts.json", "bec");
    assert_same_threshold(REGULAR, "parts.json", "awgn --tolerance 0.002");
    lacuna(LAC_OK, "threshold --protograph '3 3 0 0; 1 0 1 1' --channel bec");
    assert_mentions("flatter the code");
    lacuna(LAC_OK, "threshold --protograph '1 0 2 1 3 1; 1 0 0 0 0 1; 3 1 2 2 0 0; 2 0 1 3 2 3' "
                   "--channel bec --target 1e-10 --digits 3");
    assert_near(number_at("threshold"), 0.48628, 2e-4);
}

static void a_few_odd_columns_mislead_no_analysis(void **state)
{
    (void)state;
    lacuna(LAC_OK, "build " REGULAR "--couple 10 --length 4000 -o chain.alist");
    lacuna(LAC_OK, "threshold chain.alist --puncture 1 --channel bec");
    assert_near(number_at("threshold"), 0.5046, 1e-3);
    lacuna(LAC_OK, "build --structure ira --lambda x^3 --grouping 4 --length 2000 -o ira.alist");
    lacuna(LAC_OK, "threshold ira.alist --channel bec");
    assert_mentions("bits of degree 1 are known");
    lacuna(LAC_OK, "threshold ira.alist --channel bec --target 1e-10 --digits 4");
    assert_null(strstr(printed(), "are known"));
    lacuna(LAC_OK, "threshold ira.alist --channel bec --puncture 2000");
    assert_null(strstr(printed(), "are known"));
}

/* Through a code file, whose rows are lists of columns. */
static void write_permuted(const char *from, const char *to)
{
    lacuna(LAC_OK, "build '%s' -o whole.json", from);
    json_t *document = read_json("whole.json");
    const json_t *rows = json_object_get(document, "rows");
    const long columns = (long)json_integer_value(json_object_get(document, "columns"));
    json_t *permuted = json_array();
    for (size_t i = 0; i < json_array_size(rows); i++) {
        bool *is_in = flint_calloc((size_t)columns, sizeof(bool));
        const char *text =
            json_string_value(json_array_get(rows, i * 7919 % json_array_size(rows)));
        for (char *end = NULL; *text != '\0'; text = end)
            is_in[strtol(text, &end, 10) * 7907 % columns] = true;
        text_buffer row = {0};
        for (long k = 0; k < columns; k++)
            if (is_in[k])
                text_append(&row, "%ld ", k + 1);
        json_array_append_new(permuted, json_string(row.bytes));
        flint_free(row.bytes);
        flint_free(is_in);
    }
    write_json(to, json_pack("{sssisssIso}", "format", "lacuna-code", "version", 1, "structure",
                             "ldpc", "columns", (json_int_t)columns, "rows", permuted));
    json_decref(document);
}

static void the_order_of_a_matrix_changes_nothing(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"--protograph '1 2 1 0; 2 1 1 3' --length 400", "protograph"},
        {"--structure ira --lambda x^3 --grouping 4 --length 2000", "multi-edge"},
        {"--lambda 0.3x+0.7x^3 --rho x^5 --length 20000", "degrees"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        lacuna(LAC_OK, "build %s -o code.alist", CASES[i][0]);
        write_permuted("code.alist", "permuted.json");
        lacuna(LAC_OK, "threshold code.alist --channel bec");
        assert_string_equal(text_at("analysed"), CASES[i][1]);
        char *statement = text_copy(text_at("statement"));
        assert_true(number_at("threshold") > 0.3);
        lacuna(LAC_OK, "threshold permuted.json --channel bec");
        assert_string_equal(text_at("statement"), statement);
        flint_free(statement);
    }
}

static void a_lift_is_of_its_protograph(void **state)
{
    (void)state;
    static const char *const SIZES[] = {"--length 2048", "--lift 101", "--length 1200 --lift 25"};
    for (size_t i = 0; i < COUNT_OF(SIZES); i++) {
        lacuna(LAC_OK, "build " AR4JA "%s -o lifted.qc", SIZES[i]);
        assert_true(number_at("girth") >= (i == 0 ? 8 : 6));
        assert_same_threshold(AR4JA, "lifted.qc", "bec");
        lacuna(LAC_OK, "simulate lifted.qc --channel bec:0.3 --max-frames 1");
        char *fingerprint = text_copy(text_at("code_fingerprint"));
        lacuna(LAC_OK, "simulate " AR4JA "%s --channel bec:0.3 --max-frames 1", SIZES[i]);
        assert_string_equal(text_at("code_fingerprint"), fingerprint);
        flint_free(fingerprint);
    }
}

static void drawn_codes_decode_up_to_their_thresholds(void **state)
{
    (void)state;
    static const char *const SUBJECTS[] = {AR4JA, REGULAR "--couple 10", "types.json"};
    lacuna(LAC_OK, "info --structure ara --lambda x^2 --rho 0.2+0.8x^2 -o types.json");
    for (size_t i = 0; i < COUNT_OF(SUBJECTS); i++) {
        lacuna(LAC_OK, "threshold %s --channel bec --digits 4", SUBJECTS[i]);
        const double threshold = number_at("threshold");
        lacuna(LAC_OK,
               "simulate %s --length 60000 --codewords zero --max-frames 4 --channel bec:%.4f,%.4f",
               SUBJECTS[i], threshold - 0.02, threshold + 0.02);
        assert_true(number_at("points.0.ber") < 1e-3 && number_at("points.1.ber") > 0.1);
    }
}

/* The tables list a row, where it changes, a column, and a shift for each set of lifts. These are
 * the set with the lift 256. */
static void write_5g_matrix(const char *table, const char *name)
{
    assert_int_equal(shell("awk -F';' 'NR > 2 { if ($1 != \"\") r = $1; s[r, $2] = $3; if ($2 > c) "
                           "c = $2 } END { print c + 1, r + 1, 256; "
                           "for (i = 0; i <= r; i++) { for (j = 0; j <= c; j++) printf \"%%d \", "
                           "((i, j) in s ? s[i, j] : -1); print \"\" } }' '%s' > %s",
                           published_file(table, ".csv"), name),
                     0);
}

static void published_matrices_have_their_thresholds(void **state)
{
    (void)state;
    static const struct {
        const char *arguments, *threshold;
        int bits, checks;
    } CASES[] = {{"ar4ja_1_2_1024.alist --puncture 2049-2560", "0.438743", 4, 3},
                 {"WIMAX_288_576.alist", "0.448927", 21, 12},
                 {"first.qc --puncture 1-512", "0.629495", 68, 46},
                 {"second.qc --puncture 1-512", "0.776986", 50, 40}};
    write_5g_matrix("5G_bg1", "first.qc");
    write_5g_matrix("5G_bg2", "second.qc");
    assert_int_equal(shell("cp '%s'/*.alist .", published_file("", "")), 0);
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        lacuna(LAC_OK, "threshold %s --channel bec --digits 7", CASES[i].arguments);
        assert_encloses("threshold", CASES[i].threshold);
        assert_int_equal(number_at("bit_types"), CASES[i].bits);
        assert_int_equal(number_at("check_types"), CASES[i].checks);
    }
    lacuna(LAC_OK, "threshold --protograph '%s' --channel bec",
           published_file("ar4ja_n_0_rate_1_2", ".txt"));
    assert_encloses("threshold", "0.438743");
    lacuna(LAC_OK, "threshold WIMAX_288_576.alist --channel bec --ensemble degrees");
    assert_encloses("threshold", "0.46104");
}

/* At its threshold a finite code fails about half of the time, or more. */
static void the_simulator_beats_no_published_threshold(void **state)
{
    (void)state;
    static const char *const MATRICES[] = {"10GBPS-ETHERNET_1723_2048.alist",
                                           "96.3.963.alist",
                                           "CCSDS_64_128.alist",
                                           "MACKAY_4000_8000.alist",
                                           "Peeling_PureIRA_2400_3000.alist",
                                           "WIFI_540_648.alist",
                                           "WIMAX_288_576.alist",
                                           "ar4ja_1_2_1024.alist",
                                           "ar4ja_1_2_1024.alist --puncture 2049-2560",
                                           "first.qc --puncture 1-512",
                                           "second.qc --puncture 1-512"};
    write_5g_matrix("5G_bg1", "first.qc");
    write_5g_matrix("5G_bg2", "second.qc");
    assert_int_equal(shell("cp -f '%s'/*.alist .", published_file("", "")), 0);
    for (size_t i = 0; i < COUNT_OF(MATRICES); i++) {
        lacuna(LAC_OK, "threshold %s --channel bec --digits 5", MATRICES[i]);
        const double threshold = number_at("threshold");
        lacuna(LAC_OK, "simulate %s --channel bec:%.6f,%.6f --max-frames 200", MATRICES[i],
               threshold, 0.7 * threshold);
        assert_true(number_at("points.0.fer") > 0.35);
        assert_true(number_at("points.1.fer") < 0.1);
    }
}

static void protographs_read_the_same_however_they_are_saved(void **state)
{
    (void)state;
    static const char *const FILES[] = {
        "1 2 0\n0 3 1\n",
        "1,2,0\r\n0,3,1\r\n",
        "1;2;0\n0;3;1",
        "B = [1 2 0;\n     0 3 1];\n",
        "[[1, 2, 0],\n [0, 3, 1]]",
        "A protograph\n# rate 1/3\n1\t2\t0\n\n0\t3\t1\n",
        "2 3\ndense\n1 2 0\n0 3 1\n",
        "1 2 0; 0 3 1\n",
        "Rate 1/3 (a trial)\nB = np.array(\n  [[1, 2, 0],\n [0, 3, 1]])\n",
        "Rate 1/3 (a trial)\n[1 2 0; 0 3 1]\n",
        "B = Matrix([[1, 2, 0], [0, 3, 1]])",
        "B =\n[1 2 0\n 0 3 1]",
        "np.array([[1, 2, 0],\n [0, 3, 1]])",
        "1.0e+00 2.0e+00 0.0e+00\n0.0 3.0 1.0\n"};
    for (size_t i = 0; i < COUNT_OF(FILES); i++) {
        write_text("base.txt", FILES[i]);
        lacuna(LAC_OK, "info --protograph base.txt");
        assert_string_equal(text_at("protograph"), "1 2 0; 0 3 1");
    }
}

static void bad_structures_are_explained(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"info --protograph '1 2; 3'", "row 2 has 1 entries"},
        {"info --protograph '1 -1; 3 0'", "base matrix of shifts"},
        {"info --protograph '1,,2; 3,,1'", "empty cell"},
        {"info --protograph '1 0; 3 0'", "column 2 is in no check"},
        {"info --protograph '1 1 | 2 2'", "--couple"},
        {"info --protograph '[[[1, 1]], [[2, 2]]]'", "--couple"},
        {"info --protograph 'punctured: 2\n1 2\n2 1'", "give --puncture"},
        {"info --protograph 'B = 2*[1 1 1; 1 1 1]'", "give the matrix alone"},
        {"info --protograph 'B = 2*\n[1 1 1;\n1 1 1]'", "give the matrix alone"},
        {"info --protograph 'np.hstack(([[1,2],[1,1]],[[1,1],[2,1]]))'", "give the matrix alone"},
        {"info --protograph 'np.transpose(np.array(\n[[1,2],\n[2,1]]))'", "give the matrix alone"},
        {"info --protograph 'matrix(2,3,[1,2,1,2,1,1])'", "give the matrix alone"},
        {"info --protograph '1 2 1\nB = [3 3]'", "line 2: 'B'"},
        {"info --protograph '[[1 2; 1 1], [1 1; 2 1]]'", "not joined"},
        {"threshold --lambda x^2 --rho 1 --channel bec --map", "rate is not positive"},
        {"info --protograph '3 3' --puncture 1,2", "no bit is sent"},
        {"info --protograph '3 3' --puncture 3", "--puncture"},
        {"info --protograph '3 3' --couple 8000", "past the limits"},
        {"info --lambda 0.5x+0.5x^2 --rho x^5 --couple 5", "regular"},
        {"info lopsided.json", "edges of type a have 3 ends at bits and 6 at checks"},
        {"threshold --protograph '3 3' --channel dec", "analysed on bec"},
        {"threshold --protograph '3 3' --channel bec --map", "--map does not apply"},
        {"threshold --protograph '3 3' --couple 1000 --channel awgn",
         "on noisy channels the limit"},
        {"threshold --structure ira " REGULAR "--channel bec --map", "for ldpc ensembles"},
        {"threshold " REGULAR "--channel dec --target 0.01", "bec alone"},
        {"threshold " REGULAR "--channel bec --ensemble degrees", "anything but a matrix"},
        {"transform dual lopsided.json", "lopsided.json"},
        {"build " AR4JA "--length 1001 -o odd.json", "multiple of 4"},
        {"build " AR4JA "--lift 2 -o odd.json", "cannot part 3"},
    };
    write_text("lopsided.json",
               "{\"format\": \"lacuna-multi-edge\", \"version\": 1, \"bits\": [{\"share\": 1, "
               "\"edges\": {\"a\": 3}}], \"checks\": [{\"share\": 1, \"edges\": {\"a\": 6}}]}");
    assert_refused(CASES, COUNT_OF(CASES));
}

static void pictures_say_what_was_analysed(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"simulate small.qc --channel bec:0.3,0.4 --max-frames 10", "DE threshold (protograph)"},
        {"simulate small.qc --channel bec:0.3,0.4 --max-frames 10 --ensemble degrees",
         "DE threshold (degrees)"},
        {"evolve " REGULAR "--couple 10 --channel bec:0.47", "The decoding wave"},
        {"exit small.qc --channel bec:0.4", "protograph"},
        {"threshold small.qc --channel bec", "protograph"},
        {"threshold " REGULAR "--channel bec --map", "extended EXIT curve"}};
    require_program("gnuplot");
    lacuna(LAC_OK, "build --protograph '1 2 1 0; 2 1 1 3' --length 200 -o small.qc");
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        lacuna(LAC_OK, "%s --plot picture.svg", CASES[i][0]);
        assert_int_equal(shell("grep -qF '%s' picture.svg", CASES[i][1]), 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_thresholds_are_proved),
        cmocka_unit_test(the_ends_of_the_range_are_answered),
        cmocka_unit_test(plain_ensembles_keep_their_thresholds_as_types),
        cmocka_unit_test(noisy_channels_take_protographs),
        cmocka_unit_test(one_type_gives_the_usual_trace_and_chart),
        cmocka_unit_test(a_target_is_met_below_its_threshold_and_not_above),
        cmocka_unit_test(the_map_bound_has_its_known_values),
        cmocka_unit_test(false_claims_are_not_proved),
        cmocka_unit_test(only_the_information_bits_count),
        cmocka_unit_test(a_few_odd_columns_mislead_no_analysis),
        cmocka_unit_test(the_order_of_a_matrix_changes_nothing),
        cmocka_unit_test(a_lift_is_of_its_protograph),
        cmocka_unit_test(drawn_codes_decode_up_to_their_thresholds),
        cmocka_unit_test(published_matrices_have_their_thresholds),
        cmocka_unit_test(the_simulator_beats_no_published_threshold),
        cmocka_unit_test(protographs_read_the_same_however_they_are_saved),
        cmocka_unit_test(bad_structures_are_explained),
        cmocka_unit_test(pictures_say_what_was_analysed),
    };
    return RUN_TESTS(tests);
}
