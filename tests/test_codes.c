/* Building, reading and encoding finite codes. */
#include <string.h>

#include "code/encoder.h"
#include "code/girth.h"
#include "io/code_file.h"
#include "sim/elimination.h"
#include "sim/peeling.h"
#include "support.h"

static const char *const ENSEMBLES[] = {
    "--lambda x^2 --rho x^5",
    "--lambda x^3 --rho x^7 --peg", /* its rows sum to zero */
    "--structure ira --lambda 0.3x^2+0.7x^7 --grouping 5",
    "--structure nsira --lambda x^3 --rho 0.2+0.8x^2 --peg",
    "--structure aldpc --lambda 0.4x+0.6x^2 --rho 0.1+0.9x^5",
    "ara.json",
    "ara.json --peg",
    "aldpc.json",
    "punctured.json",
    "dec.json",
};

static void load(finite_code *code, lac_context *context, const char *name)
{
    json_t *document = read_json(name);
    *code = (finite_code){0};
    assert_int_equal(code_from_document(context, code, document), LAC_OK);
    json_decref(document);
}

static void assert_encodes(const finite_code *code, const encoder *coder, uint64_t *seed)
{
    uint32_t *words = indices_new(code->columns.count);
    uint32_t *given = indices_new(coder->dimension);
    for (uint32_t i = 0; i < coder->dimension; i++)
        given[i] = words[coder->information[i]] = (uint32_t)random_below(seed, INT32_MAX);
    encoder_encode(coder, words);
    for (uint32_t i = 0; i < coder->dimension; i++)
        assert_int_equal(words[coder->information[i]], given[i]);
    for (uint32_t row = 0; row < code->rows.count; row++) {
        uint32_t sum = 0;
        FOR_EACH_ENTRY (column, &code->rows, row)
            sum ^= words[*column];
        assert_int_equal(sum, 0);
    }
    for (uint32_t column = 0; column < code->columns.count; column++)
        assert_true(code->roles[column] != COLUMN_PILOT || words[column] == 0);
    flint_free(given);
    flint_free(words);
}

/* Reading a file back checks its structure, and that no edge is repeated. */
static void every_structure_is_built_and_encoded(void **state)
{
    (void)state;
    lacuna(LAC_OK, "construct ara-self-matched --channel bec:1/2 --max-degree 20 -o ara.json");
    lacuna(LAC_OK, "construct aldpc-self-matched --channel bec:1/2 --max-degree 60 -o aldpc.json");
    lacuna(LAC_OK, "construct ara-check-regular --channel bec:1/2 --puncture 0.3 --max-degree 20 "
                   "-o punctured.json");
    lacuna(LAC_OK, "construct ldpc-check-poisson --channel dec:2/3 --gap 0.03 -o dec.json");
    lac_context *context = lac_context_new();
    uint64_t seed = 3;
    for (size_t i = 0; i < COUNT_OF(ENSEMBLES); i++) {
        lacuna(LAC_OK, "info %.*s",
               (int)(strlen(ENSEMBLES[i]) - (strstr(ENSEMBLES[i], "--peg") != NULL ? 5 : 0)),
               ENSEMBLES[i]);
        const double design_rate = number_at("rate");
        lacuna(LAC_OK, "build %s --length 1501 --seed %zu -o code.json", ENSEMBLES[i], i);
        assert_near(number_at("length"), 1501, 0);
        /* Redundant checks, such as two of degree 1 on one bit, make the true dimension larger. */
        const double designed =
            number_at("columns") - number_at("pilot_columns") - number_at("checks");
        const double dimension = number_at("dimension");
        assert_near(designed / (1501 + number_at("channel_pilots")), design_rate, 0.005);
        assert_true(dimension >= designed);
        finite_code code;
        encoder coder;
        load(&code, context, "code.json");
        encoder_init(&coder, &code);
        assert_int_equal(encoder_finish(&coder, context), LAC_OK);
        assert_near(coder.dimension, dimension, 0);
        assert_true(encoder_gap(&coder) == 0 || !code.shape->accumulator[CHECK_SIDE]);
        assert_encodes(&code, &coder, &seed);
        encoder_clear(&coder);
        code_clear(&code);
        lacuna(LAC_OK, "build code.json -o code.alist");
        lacuna(LAC_OK, "info code.alist");
        assert_near(number_at("dimension"), dimension, 0);
    }
    lac_context_free(context);
}

static void seeds_and_edge_growth(void **state)
{
    (void)state;
    const char *const build = "build --lambda x^2 --rho x^5 --length 1008";
    lacuna(LAC_OK, "%s --seed 5 -o a.alist", build);
    lacuna(LAC_OK, "%s --seed 5 -o b.alist", build);
    lacuna(LAC_OK, "%s --seed 6 -o c.alist", build);
    assert_int_equal(shell("cmp a.alist b.alist && ! cmp a.alist c.alist"), 0);
    lacuna(LAC_OK, "%s --peg -o peg.alist", build);
    lacuna(LAC_OK, "info peg.alist");
    assert_near(number_at("girth"), 8, 0);
    assert_near(number_at("checks_by_degree.6"), 504, 0);
    lacuna(LAC_OK, "threshold peg.alist --channel bec");
    assert_near(number_at("threshold"), 0.4294398144194918, 1e-12);
    lacuna(LAC_BAD_INPUT, "build --lambda x^29 --rho x^59 --length 40 -o short.json");
    assert_mentions("too short");
    lacuna(LAC_BAD_INPUT, "build --lambda x^999 --rho x^1999 --length 8000000 -o long.json");
    assert_mentions("past the limits");
}

enum {
    SMALL = 12
};

static void random_small_code(finite_code *code, uint32_t *masks, uint32_t count, uint64_t *seed)
{
    sparse_lines rows = {count, indices_new(count), indices_new((size_t)count * SMALL)};
    const int sparseness = 2 + random_below(seed, 4);
    for (uint32_t row = 0, size = 0; row < count; row++) {
        masks[row] = 0;
        for (uint32_t column = 0; column < SMALL; column++) {
            if (random_below(seed, sparseness) == 0) {
                rows.entries[size++] = column;
                masks[row] |= 1U << column;
            }
        }
        rows.start[row + 1] = size;
    }
    code_from_rows(code, &rows, SMALL);
}

/* The shortest cycle through an edge is one more than the shortest other path between its ends. */
static uint32_t plain_girth(const uint32_t *masks, uint32_t count)
{
    uint32_t shortest = 0;
    for (uint32_t edge = 0; edge < count * SMALL; edge++) {
        const uint32_t row = edge / SMALL;
        const uint32_t column = 1U << edge % SMALL;
        uint32_t reached = masks[row] & column;
        for (uint32_t length = 4; length <= 2 * SMALL && (shortest == 0 || length < shortest);
             length += 2) {
            const uint32_t before = reached;
            for (uint32_t other = 0; other < count; other++)
                reached |= other != row && (masks[other] & before) != 0 ? masks[other] : 0;
            shortest = (reached & masks[row] & ~column) != 0 ? length : shortest;
        }
    }
    return shortest;
}

static void small_codes_agree_with_brute_force(void **state)
{
    (void)state;
    lac_context *context = lac_context_new();
    uint64_t seed = 9;
    for (int trial = 0; trial < 300; trial++) {
        uint32_t masks[SMALL];
        const uint32_t count = 2 + (uint32_t)random_below(&seed, SMALL - 1);
        finite_code code;
        random_small_code(&code, masks, count, &seed);
        uint32_t erased = (uint32_t)random_below(&seed, 1 << SMALL);
        erased |= (uint32_t)random_below(&seed, 1 << SMALL);
        uint32_t codewords = 0;
        uint32_t ambiguous = 0;
        uint32_t sent = 0;
        for (uint32_t word = 0; word < 1U << SMALL; word++) {
            bool is_codeword = true;
            for (uint32_t row = 0; row < count; row++)
                is_codeword = is_codeword && !__builtin_parity(word & masks[row]);
            codewords += is_codeword;
            sent = is_codeword && random_below(&seed, (int)codewords) == 0 ? word : sent;
            ambiguous |= is_codeword && (word & ~erased) == 0 ? word : 0;
        }
        encoder coder;
        encoder_init(&coder, &code);
        assert_int_equal(encoder_finish(&coder, context), LAC_OK);
        assert_int_equal(1U << coder.dimension, codewords);
        assert_encodes(&code, &coder, &seed);
        assert_int_equal(code_girth(&code).length, plain_girth(masks, count));
        uint8_t bits[SMALL];
        for (uint32_t i = 0; i < SMALL; i++)
            bits[i] = erased >> i & 1 ? UNKNOWN_BIT : sent >> i & 1;
        eliminate_erasures(&code, bits);
        for (uint32_t i = 0; i < SMALL; i++)
            assert_int_equal(bits[i], ambiguous >> i & 1 ? UNKNOWN_BIT : sent >> i & 1);
        encoder_clear(&coder);
        code_clear(&code);
    }
    lac_context_free(context);
}

#define HAMMING_HEAD "7 3\n3 4\n1 1 2 1 2 2 3\n4 4 4\n"
#define HAMMING_COLUMNS "1\n2\n1 2\n3\n1 3\n2 3\n1 2 3\n"
#define HAMMING_ROWS "1 3 5 7\n2 3 6 7\n4 5 6 7\n"

static void matrices_are_read_as_found(void **state)
{
    (void)state;
    static const char *const SAME[] = {
        HAMMING_HEAD HAMMING_COLUMNS HAMMING_ROWS,
        "# Hamming\r\n7\t3\r\n3 4 \r\n1 1 2 1 2 2 3\r\n4 4 4\r\n1 0 0\r\n2 0 0\r\n2 1 0\r\n3 0 "
        "0\r\n3 1 0\r\n2 3 0\r\n3 2 1\r\n\r\n7 5 3 1\r\n2 3 6 7\r\n4 5 6 7",
        "A title\n7 3 1\n0 -1 0 -1 0 -1 0\n-1 0 0 - - 0 0\n-1 -1 -1 0 0 0 0\n",
    };
    write_text("clean.alist", SAME[0]);
    lacuna(LAC_OK, "build clean.alist -o clean.json");
    assert_near(number_at("rank"), 3, 0);
    for (size_t i = 0; i < COUNT_OF(SAME); i++) {
        write_text("found.txt", SAME[i]);
        assert_int_equal(
            shell("\"$LACUNA\" build - -o found.json < found.txt && cmp found.json clean.json"), 0);
    }
    write_text("base.txt", "0 1 -1 2\n4 -1 0 0\n");
    lacuna(LAC_OK, "build base.txt --lift 3 --puncture 1-3,12 -o lifted.json");
    assert_near(number_at("length"), 8, 0);
    assert_int_equal(shell("grep -q '\"2 6 10\"' lifted.json && grep -q '\"1 9 12\"' lifted.json"),
                     0);

    static const char *const BROKEN[][2] = {
        {HAMMING_HEAD HAMMING_COLUMNS "1 3 5 7\n2 3 6 7\n3 5 6 7\n", "line 14: the lists disagree"},
        {HAMMING_HEAD HAMMING_COLUMNS "1 3 5 7\n2 3\n", "line 13: the file ends"},
        {HAMMING_HEAD HAMMING_COLUMNS "1 3 5 7\n2 3 6\n4 5 6 7\n", "line 13: row 2 has 3 entries"},
        {HAMMING_HEAD HAMMING_COLUMNS "1 3 5 8\n", "line 12: a row's column must be"},
        {HAMMING_HEAD "1\n2\n1 1\n", "line 7: column 3 lists row 1 twice"},
        {HAMMING_HEAD "1 2\n", "line 5: column 1 has more entries"},
        {HAMMING_HEAD HAMMING_COLUMNS HAMMING_ROWS "1\n", "line 15: there is more"},
        {"7 3\n3 4\n1 1 2 1 2 2 3\n4 4 3\n", "line 4: the weights disagree"},
        {"99999999999 3\n", "line 1: '99999999999'"},
        {"99999999 3\n", "line 1: the number of columns"},
        {"4 2 3\n0 1 -1 2\n", "ends after 1 rows"},
        {"A title\n", "no rows of numbers"},
        {"{\"format\": \"lacuna-code\", \"version\": 1, \"structure\": \"ldpc\", \"columns\": 3, "
         "\"information\": \"1-2\", \"rows\": [\"1 2\"]}",
         "not an information set"},
        {"{\"format\": \"lacuna-code\", \"version\": 1, \"structure\": \"ara\", \"columns\": 3, "
         "\"rows\": [\"1 2\"]}",
         "accumulators"},
    };
    for (size_t i = 0; i < COUNT_OF(BROKEN); i++) {
        write_text("broken.txt", BROKEN[i][0]);
        lacuna(LAC_BAD_INPUT, "info broken.txt");
        assert_mentions(BROKEN[i][1]);
    }
    lacuna(LAC_BAD_INPUT, "info clean.alist --puncture 8");
}

static void published_matrices(void **state)
{
    (void)state;
    static const struct {
        const char *name;
        int length, checks, rank;
    } MATRICES[] = {
        {"MACKAY_4000_8000", 8000, 4000, 4000},
        {"WIMAX_288_576", 576, 288, 288},
        {"CCSDS_64_128", 128, 64, 64},
        {"Peeling_PureIRA_2400_3000", 3000, 600, 600},
        {"WIFI_540_648", 648, 108, 108},
        {"ar4ja_1_2_1024", 2560, 1536, 1536},
        {"96.3.963", 96, 48, 46},
        {"10GBPS-ETHERNET_1723_2048", 2048, 384, 325},
    };
    for (size_t i = 0; i < COUNT_OF(MATRICES); i++) {
        lacuna(LAC_OK, "info %s", published_matrix(MATRICES[i].name));
        assert_near(number_at("length"), MATRICES[i].length, 0);
        assert_near(number_at("checks"), MATRICES[i].checks, 0);
        assert_near(number_at("rank"), MATRICES[i].rank, 0);
    }
    assert_string_equal(text_at("rate"), "1723/2048");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_structure_is_built_and_encoded),
        cmocka_unit_test(seeds_and_edge_growth),
        cmocka_unit_test(small_codes_agree_with_brute_force),
        cmocka_unit_test(matrices_are_read_as_found),
        cmocka_unit_test(published_matrices),
    };
    return RUN_TESTS(tests);
}
