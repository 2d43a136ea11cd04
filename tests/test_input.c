/* Every reader gives the clean result for a file as people save it, or names what is unclear. */
#include "support.h"

typedef struct {
    const char *command; /* reads the file f */
    const char *key, *expected;
    const char *text;
} sample;

#define ENSEMBLE_HEAD "{\"format\": \"lacuna-ensemble\", \"version\": 1, \"structure\": \"ldpc\",\n"
#define DISTRIBUTION "info --rho x^5 --lambda f", "lambda", "0.8*x^2 + 0.2*x^14"
#define CHANNEL "capacity --digits 6 --channel table:f,t=0.2", "capacity.lower", "0.150977"
#define BASE_MATRIX "info --lift 3 f", "edges", "18"

static const sample SAMPLES[] = {
    {"verify f", "rate", "5/11",
     ENSEMBLE_HEAD "\"channel\": \"dec:1e-1\", \"pilots\": {\"channel\": \"1e-1\"},\n"
                   "\"lambda\": {\"3\": \"1\"}, \"rho\": {\"6\": \"1\"}}\n"},
    {"verify f", "verdict", "proved",
     "{\"format\": \"lacuna-certificate\", \"version\": 1, \"claim\": {\"kind\": \"negative\",\n"
     "\"side\": \"bit\", \"degree\": 0, \"subject\": {\"formula\": \"1 - 2\"}}}\n"},
    {"info f", "punctured_columns", "2",
     "{\"format\": \"lacuna-code\", \"version\": 1, \"structure\": \"ldpc\", \"columns\": 4,\n"
     "\"punctured\": \"1-2\", \"rows\": [\"1 2 3\", \"2 4\"]}\n"},
    {DISTRIBUTION, "3 0.8\n15 2e-1\n"},
    {DISTRIBUTION, "0.8x^2 + 2e-1x^14\n"},
    {CHANNEL, "0.8-t t\n0.2 0.2\nt 0.8-t\n"},
    {BASE_MATRIX, "0 1 -1 2\n4 -1 0 0\n"},
    {"info f", "rank", "2", "3 2\n2 2\n1 2 1\n2 2\n1\n1 2\n2\n1 2\n2 3\n"},
};

static void assert_reads(const sample *file, const char *saving)
{
    write_text("clean", file->text);
    assert_int_equal(shell("{ %s; } < clean > f", saving), 0);
    lacuna(LAC_OK, "%s", file->command);
    assert_string_equal(text_at(file->key), file->expected);
}

static void every_reader_takes_every_saving(void **state)
{
    (void)state;
    static const char *const SAVINGS[] = {
        "printf '\\357\\273\\277'; sed 's/$/\\r/'",
        "echo 'λ, 802.16e' | cat - clean | iconv -f UTF-8 -t UTF-16",
        "echo 'λ' | cat - clean | iconv -f UTF-8 -t UTF-16BE",
        "printf 'Code f\\374r \\201\\n\\n-----\\n'; sed G | tr '\\n' '\\r'",
        "echo '5G design, 2nd try'; tr a-z A-Z",
        "sed 's/-/\u2212/g; s/ /\u00a0/; s/ /\u202f/'",
    };
    for (size_t i = 0; i < COUNT_OF(SAMPLES); i++)
        for (size_t k = 0; k < COUNT_OF(SAVINGS); k++)
            assert_reads(&SAMPLES[i], SAVINGS[k]);
}

static void tables_come_in_many_layouts(void **state)
{
    (void)state;
    static const sample LAYOUTS[] = {
        {DISTRIBUTION, "sep=;\nGrad;Anteil;\n3;0,8;\n;;\n15;0,200;\n"},
        {DISTRIBUTION, "degree,fraction\n3,\"0,8\"\n15,\"0,2\"\n"},
        {DISTRIBUTION, "3,0.8\n15, 0.2 % the rest\n"},
        {DISTRIBUTION, "3 0,8\n15\t20%\n"},
        {DISTRIBUTION,
         "| i | \u03bb_i |\n|---|---|\n| 3 | 4/5 |\n| 15 | 2\u00d710\u207b\u00b9 |\n"},
        {DISTRIBUTION, "i & $\\lambda_i$ \\\\\n3 & 0.8 \\\\\n15 & \\frac{1}{5} \\\\\n"},
        {DISTRIBUTION, "3.000 0.800\n15.000 0.200\n"},
        {DISTRIBUTION, "{3: 0.8,\n 15: 0.2}\n"},
        {DISTRIBUTION, "3:0,8; 15:0,2\n"},
        {DISTRIBUTION, "# Table I\n\\lambda(x) = 0,8 x^{2}\n + 0,2 x^{14}.\n"},
        {CHANNEL, "P(y|0);P(y|1)\n0,8 - t;t\n0,2;0,2\nt;0,8 - t\n"},
        {CHANNEL, "A channel\n4/5 - t, 1/5, t # given 0\nt, exp(0)/5, 4/5 - t"},
        {BASE_MATRIX, "H = [0 1 -1 2;\n4 -1 0 0];\n"},
        {BASE_MATRIX, "0.0,1.0,-1.0,2.0\n4.000e+00,-1.0E0,0.0,0.0\n"},
        {BASE_MATRIX, "```\n\uff10 \uff11 \uff0d1 2\n4 -1 0 0\n```\n"},
        {"info f", "lambda", "0.8*x^2 + 0.2*x^14",
         ENSEMBLE_HEAD "\"lambda\": {\"3\": \"0,8\", \"15\": \"0,2\"}, \"rho\": {\"6\": 1}}"},
    };
    for (size_t i = 0; i < COUNT_OF(LAYOUTS); i++)
        assert_reads(&LAYOUTS[i], "cat");
}

static void what_is_unclear_is_named(void **state)
{
    (void)state;
    static const char *const CASES[][3] = {
        {"info --rho x^5 --lambda f", "3;0,5\n1.000;0,5\n", "line 2: the mark in '1.000'"},
        {"info --rho x^5 --lambda f", "3;0.5\n1,000;0.5\n", "line 2: the mark in '1,000'"},
        {"info --rho x^5 --lambda f", "3,0,8\n15,0,2\n", "a decimal comma needs"},
        {"info --rho x^5 --lambda f", "Title\n3 0.5\n\n3 0.5\n", "line 4: degree 3 is given twice"},
        {"info --rho x^5 --lambda f", " \n", "is empty"},
        {"info --lift 3 f", "0 -1 NaN 2\n4 -1 0 0\n", "line 1: 'NaN'"},
        {"info --lift 3 f", "n/a -1 1 2\n4 -1 0 0\n", "line 1: 'n/a'"},
        {"info --lift 3 f", "#N/A,1,1\n4,0,0\n", "'#N/A'"},
        {"info --lift 3 f", "0,,1\n4,0,\n", "line 1 has an empty cell"},
        {"info --lift 3 f", "0;1;\n;4;0\n", "line 2 has an empty cell"},
        {"info --lift 3 f", "0 1,2 4\n2 -1,0 0\n", "separators of two kinds"},
        {"info --rho x^5 --lambda f", "i f\n2 NaN\n3 0.5\n", "line 2: 'NaN'"},
        {"info --rho x^5 --lambda f", "2 NaN\n3 0.5\n", "line 1 was taken for a title"},
        {"capacity --channel table:f", "O.9 0.1\n0.1 0.9\n", "line 1 was taken for a title"},
        {"info --lift 3 f", "0 1.000 2 2\n4 -1 0 0\n", "'1.000'"},
        {"info f", ENSEMBLE_HEAD "\"Structure\": \"ira\"}", "\"structure\" is given twice"},
        {"info f", ENSEMBLE_HEAD "\"lambda\": {\"3\": \"0.5\", \"03\": \"0.5\"}}", "given twice"},
        {"info f", "Title\n" ENSEMBLE_HEAD "\"lambda\" 3}", "line 3, column"},
        {"verify f", "{\"format\": \"lacuna-certificate\", \"version\": 2}", "newer"},
        {"info f", "{\"format\": \"lacuna-code\", \"version\": 2}", "newer"},
        {"simulate --lambda x^2 --rho x^5 --length 60 --channel bec:0.4 --checkpoint f",
         "{\"format\": \"lacuna-checkpoint\", \"version\": 2}", "newer"},
        {"info --lambda - --rho - < f", "3 1\n", "standard input: is empty, or has been read"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        write_text("f", CASES[i][1]);
        lacuna(LAC_BAD_INPUT, "%s", CASES[i][0]);
        assert_mentions(CASES[i][2]);
    }
}

static void a_misspelt_key_is_pointed_out(void **state)
{
    (void)state;
    write_text("f",
               ENSEMBLE_HEAD "\"lambda\": {\"3\": 1}, \"rho\": {\"6\": 1}, \"puncture\": \"0.1\"}");
    lacuna(LAC_OK, "verify f --channel bec:0.4");
    assert_string_equal(text_at("notes.0"), "the file's key \"puncture\" is not read");
    assert_int_equal(count_at("notes"), 1);
}

static void a_piped_table_serves_a_whole_range(void **state)
{
    (void)state;
    assert_int_equal(
        shell("printf '1-t t\\nt 1-t' | $LACUNA simulate --lambda x^2 --rho x^5 --json "
              "--length 600 --max-frames 20 --channel table:-,t=0.01:0.19:0.2"),
        0);
    assert_near(number_at("points.0.fer"), 0, 0);
    assert_near(number_at("points.1.fer"), 1, 0);
}

static void a_pasted_formula_survives_its_certificate(void **state)
{
    (void)state;
    lacuna(LAC_OK, "certify --formula '\u00a01/(1 \u2212 x)\u00a0' --order 5 -o pasted.json");
    lacuna(LAC_OK, "verify pasted.json");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_reader_takes_every_saving),
        cmocka_unit_test(tables_come_in_many_layouts),
        cmocka_unit_test(what_is_unclear_is_named),
        cmocka_unit_test(a_misspelt_key_is_pointed_out),
        cmocka_unit_test(a_piped_table_serves_a_whole_range),
        cmocka_unit_test(a_pasted_formula_survives_its_certificate),
    };
    return RUN_TESTS(tests);
}
