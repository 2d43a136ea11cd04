/* The construction ace, and what info says of a floor. */
#include <stdlib.h>
#include <string.h>

#include "io/code_file.h"
#include "io/positions.h"
#include "support.h"

#define WIMAX "--perspective node --lambda 2:11/24,3:8/24,6:5/24 --rho 6:2/3,7:1/3 --length 576"

enum {
    MOST_ROWS = 8,
    MOST_COLUMNS = 13
};

/* A forest's edges are independent, so the rank decides it, with no search for cycles. */
static bool degree_two_is_independent(const char *name)
{
    lac_context *context = lac_context_new();
    json_t *document = read_json(name);
    finite_code code = {0};
    assert_int_equal(code_from_document(context, &code, document), LAC_OK);
    FILE *file = fopen("two.mtx", "w");
    uint32_t count = 0;
    for (uint32_t column = 0; column < code.columns.count; column++)
        count += line_length(&code.columns, column) == 2;
    fprintf(file, "%%%%MatrixMarket matrix coordinate pattern general\n%u %u %u\n", code.rows.count,
            count, 2 * count);
    for (uint32_t column = 0, kept = 0; column < code.columns.count; column++) {
        const uint32_t *rows = code.columns.entries + code.columns.start[column];
        if (line_length(&code.columns, column) == 2) {
            kept++;
            fprintf(file, "%u %u\n%u %u\n", rows[0] + 1, kept, rows[1] + 1, kept);
        }
    }
    fclose(file);
    code_clear(&code);
    json_decref(document);
    lac_context_free(context);
    lacuna(LAC_OK, "info two.mtx --time-limit 0");
    return number_at("rank") == count;
}

static void bits_of_degree_two_form_a_forest(void **state)
{
    (void)state;
    for (int seed = 1; seed <= 10; seed++) {
        lacuna(LAC_OK, "build " WIMAX " --construction ace --seed %d -o code.json", seed);
        assert_false(has("notes"));
        assert_true(degree_two_is_independent("code.json"));
        /* One fewer than the checks, a third of which have one edge. */
        lacuna(LAC_OK,
               "build --perspective node --lambda 2:89/120,3:31/120 --rho 1:1/3,4:59/90,5:1/90 "
               "--length 120 "
               "--construction ace --seed %d -o code.json",
               seed);
        assert_near(number_at("checks"), 90, 0);
        assert_true(degree_two_is_independent("code.json"));
    }
    /* So dense that edges must be traded, lest one be repeated. */
    lacuna(LAC_OK, "build --lambda 2:0.1,4:0.9 --rho 16:1 --length 16 --seed 42 --construction ace "
                   "-o code.json");
    assert_true(degree_two_is_independent("code.json"));
    lacuna(LAC_OK, "build --lambda 2:0.4,3:0.6 --rho 2:0.2,8:0.8 --length 8 --seed 60 "
                   "--construction ace -o code.json");
    lacuna(LAC_OK, "build " WIMAX " --peg -o code.json");
    assert_mentions("stopping set with 4 of the bits");
    assert_false(degree_two_is_independent("code.json"));
    lacuna(LAC_OK, "info code.json");
    assert_string_equal(text_at("degree_2_forest"), "false");
    assert_near(number_at("codeword.weight"), 4, 0);
}

static void the_floor_is_low(void **state)
{
    (void)state;
    lacuna(LAC_OK, "simulate " WIMAX
                   " --construction ace --channel awgn:ebn0=3 --iterations 100 --max-frames 40000");
    assert_true(number_at("points.0.frame_errors") <= 6);
    lacuna(LAC_OK, "simulate " WIMAX
                   " --construction peg --channel awgn:ebn0=3 --iterations 100 --max-frames 10000");
    assert_true(number_at("points.0.frame_errors") >= 20);
}

static json_t *degrees_of(const char *ensemble_text, const char *method)
{
    lacuna(LAC_OK, "build %s --construction %s -o code.json", ensemble_text, method);
    lacuna(LAC_OK, "info code.json --time-limit 0");
    json_t *report = json_loads(printed(), 0, NULL);
    json_t *degrees = json_pack(
        "[OOOOO]", json_object_get(report, "structure"),
        json_object_get(report, "columns_by_degree"), json_object_get(report, "checks_by_degree"),
        json_object_get(report, "punctured_columns"), json_object_get(report, "pilot_columns"));
    json_decref(report);
    return degrees;
}

/* Reading the file back checks the accumulators, and that no edge is repeated. */
static void every_structure_keeps_its_degrees(void **state)
{
    (void)state;
    static const char *const ENSEMBLES[] = {
        "--lambda x^2 --rho x^5 --length 300",
        "--lambda x --rho x^3 --length 200",
        "--lambda x^2 --rho x^5 --length 8",
        "--structure ira --lambda 0.3x^2+0.7x^7 --grouping 5 --length 400",
        "--structure nsira --lambda x^3 --rho 0.2+0.8x^2 --length 400",
        "--structure aldpc --lambda 0.4x+0.6x^2 --rho 0.1+0.9x^5 --length 400",
        "ara.json --length 500",
        "types.json --length 400",
        "--protograph '1 2 0 0 0; 0 3 1 1 1; 0 1 2 1 2' --puncture 2 --length 512",
        "--protograph '1 1 1 1 0; 1 1 1 0 1; 1 1 0 1 1; 1 0 0 0 1' --length 640",
    };
    lacuna(LAC_OK, "construct ara-self-matched --channel bec:1/2 --max-degree 20 -o ara.json");
    lacuna(LAC_OK, "info --structure ira --lambda x^3 --grouping 4 -o types.json");
    for (size_t i = 0; i < COUNT_OF(ENSEMBLES); i++) {
        json_t *usual = degrees_of(ENSEMBLES[i], "random");
        assert_int_equal(shell("grep -v origin code.json > usual.json"), 0);
        json_t *grown = degrees_of(ENSEMBLES[i], "ace");
        assert_true(json_equal(usual, grown));
        assert_int_equal(shell("grep -v origin code.json | cmp -s - usual.json"), 1);
        json_decref(grown);
        json_decref(usual);
    }
    lacuna(LAC_OK, "diversity --structure root-ldpc --lambda x^2 --rho x^5 --length 400 --blocks 2 "
                   "--construction ace");
    assert_near(number_at("iterative_diversity"), 2, 0);
    lacuna(LAC_OK, "diversity --lambda x^2 --rho x^5 --length 40 --blocks 2 --block-weight 2 "
                   "--construction ace");
    assert_true(number_at("blockwise_weight") >= 2);
}

/* Two checks of degree 1 on one bit would be one too many. */
static void no_check_is_wasted(void **state)
{
    (void)state;
    lacuna(LAC_OK, "build --structure aldpc --lambda x^2 --rho 0.1+0.9x^5 --length 400 "
                   "--construction ace -o code.json");
    assert_near(number_at("rank"), number_at("checks"), 0);
}

static void a_lift_has_heavier_cycles(void **state)
{
    (void)state;
    lacuna(LAC_OK, "build --protograph '1 1 1 1 0 1; 1 1 0 1 1 0; 1 1 1 0 1 0; 1 1 0 0 0 1' --lift "
                   "40 --construction ace -o code.json");
    lacuna(LAC_OK, "info code.json");
    assert_true(number_at("girth") >= 6);
    /* The base has a triangle of bits of degree 2, and the best shifts wind it 40 times. */
    assert_near(number_at("degree_2_cycle.length"), 240, 0);
}

typedef struct {
    int rows, columns, punctured; /* the first so many columns */
    uint32_t column[MOST_COLUMNS];
} tiny_matrix;

static bool is_of_kind(const tiny_matrix *matrix, uint32_t set, bool is_codeword)
{
    uint32_t once = 0, twice = 0, odd = 0;
    for (int i = 0; i < matrix->columns; i++) {
        const uint32_t rows = set >> i & 1 ? matrix->column[i] : 0;
        twice |= once & rows;
        once |= rows;
        odd ^= rows;
    }
    return is_codeword ? odd == 0 : once == twice;
}

static uint32_t set_at(const tiny_matrix *matrix, const char *object, const char *key)
{
    uint8_t marks[MOST_COLUMNS] = {0};
    uint32_t set = 0;
    if (has(at("%s.%s", object, key)))
        assert_int_equal(positions_parse(NULL, marks, (uint32_t)matrix->columns, 1,
                                         text_at(at("%s.%s", object, key))),
                         LAC_OK);
    for (int i = 0; i < matrix->columns; i++)
        set |= (uint32_t)marks[i] << i;
    return set;
}

static void assert_smallest(const tiny_matrix *matrix, const char *object, const char *measure)
{
    const bool is_codeword = strcmp(object, "codeword") == 0;
    int least = INT32_MAX;
    for (uint32_t set = 1; set < 1U << matrix->columns; set++)
        if (is_of_kind(matrix, set, is_codeword))
            least = FLINT_MIN(least, __builtin_popcount(set >> matrix->punctured));
    assert_string_equal(text_at(at("%s.exhaustive", object)), "true");
    assert_string_equal(text_at(at("%s.found", object)), least < INT32_MAX ? "true" : "false");
    if (least == INT32_MAX)
        return;
    const uint32_t sent = set_at(matrix, object, "positions");
    const uint32_t whole = sent | set_at(matrix, object, "punctured_positions");
    assert_near(number_at(at("%s.%s", object, measure)), least, 0);
    assert_int_equal(__builtin_popcount(sent), least);
    assert_true(whole != 0 && is_of_kind(matrix, whole, is_codeword));
}

/* Counts every closed walk that repeats no node, from every start and in both directions. */
static void walk(const tiny_matrix *matrix, int first, int row, uint32_t rows, uint32_t columns,
                 int ace, long *counts, int *least)
{
    for (int i = 0; i < matrix->columns; i++) {
        if ((columns >> i & 1) != 0 || (matrix->column[i] >> row & 1) == 0)
            continue;
        const int bits = __builtin_popcount(columns) + 1;
        const int sum = ace + __builtin_popcount(matrix->column[i]) - 2;
        if (bits > 1 && (matrix->column[i] >> first & 1) != 0) {
            counts[bits]++;
            least[bits] = counts[bits] == 1 ? sum : FLINT_MIN(least[bits], sum);
        }
        for (int next = 0; next < matrix->rows; next++)
            if (((matrix->column[i] & ~rows) >> next & 1) != 0)
                walk(matrix, first, next, rows | 1U << next, columns | 1U << i, sum, counts, least);
    }
}

static void assert_cycles(const tiny_matrix *matrix)
{
    long counts[2 * MOST_ROWS] = {0};
    int least[2 * MOST_ROWS] = {0};
    for (int row = 0; row < matrix->rows; row++)
        walk(matrix, row, row, 1U << row, 0, 0, counts, least);
    int shortest = 0, of_degree_two = 0;
    for (int bits = MOST_ROWS; bits > 1; bits--) {
        shortest = counts[bits] > 0 ? bits : shortest;
        of_degree_two = counts[bits] > 0 && least[bits] == 0 ? bits : of_degree_two;
    }
    assert_int_equal(has(at("cycles_by_length.%d", 2 * shortest)), shortest > 0);
    for (int bits = shortest; bits < shortest + 4 && shortest > 0; bits++) {
        assert_near(number_at(at("cycles_by_length.%d", 2 * bits)) * 2 * bits, (double)counts[bits],
                    0);
        if (counts[bits] > 0)
            assert_near(number_at(at("ace_spectrum.%d", 2 * bits)), least[bits], 0);
    }
    assert_string_equal(text_at("degree_2_forest"), of_degree_two == 0 ? "true" : "false");
    if (of_degree_two > 0) {
        const uint32_t cycle = set_at(matrix, "degree_2_cycle", "positions");
        assert_near(number_at("degree_2_cycle.length"), 2 * of_degree_two, 0);
        assert_true(__builtin_popcount(cycle) == of_degree_two && is_of_kind(matrix, cycle, true));
    }
}

static void the_diagnosis_equals_brute_force(void **state)
{
    (void)state;
    uint64_t seed = 19;
    for (int trial = 0; trial < 80; trial++) {
        tiny_matrix matrix = {5 + random_below(&seed, MOST_ROWS - 4),
                              5 + random_below(&seed, MOST_COLUMNS - 4),
                              trial % 3,
                              {0}};
        for (int i = 0; i < matrix.columns; i++)
            for (int degree = 2 + random_below(&seed, 2) - (random_below(&seed, 12) == 0);
                 __builtin_popcount(matrix.column[i]) < degree;)
                matrix.column[i] |= 1U << random_below(&seed, matrix.rows);
        text_buffer text = {0};
        for (int row = 0; row < matrix.rows; row++)
            for (int i = 0; i < matrix.columns; i++)
                text_append(&text, "%u%c", matrix.column[i] >> row & 1,
                            i + 1 < matrix.columns ? ' ' : '\n');
        write_text("tiny.txt", text.bytes);
        flint_free(text.bytes);
        lacuna(LAC_OK, "info tiny.txt --format dense --header no %s",
               (const char *[]){"", "--puncture 1", "--puncture 1-2"}[matrix.punctured]);
        assert_smallest(&matrix, "stopping_set", "size");
        assert_smallest(&matrix, "codeword", "weight");
        assert_cycles(&matrix);
    }
}

/* These codes are known to have minimum distances 13 and 14. */
static void a_search_that_is_cut_short_gives_bounds(void **state)
{
    (void)state;
    lacuna(LAC_OK, "info '%s'", published_matrix("WIMAX_288_576"));
    assert_string_equal(text_at("codeword.exhaustive"), "false");
    assert_false(has("codeword.weight"));
    assert_near(number_at("codeword.weight_at_most"), 13, 0);
    assert_true(number_at("codeword.weight_at_least") < 13);
    /* This one has dependent rows. */
    lacuna(LAC_OK, "info '%s'", published_matrix("10GBPS-ETHERNET_1723_2048"));
    assert_true(number_at("codeword.weight_at_least") <= 14 &&
                number_at("codeword.weight_at_most") >= 14);
}

static void bad_requests_are_refused(void **state)
{
    (void)state;
    lacuna(LAC_OK, "build --lambda x^2 --rho x^5 --length 20 -o code.json");
    static const char *const CASES[][2] = {
        {"build " WIMAX " --construction acee -o other.json", "ace"},
        {"build " WIMAX " --construction ace --peg -o other.json", "--peg"},
        {"build code.json --construction ace -o other.json", "a matrix"},
        {"simulate code.json --channel bec:0.1 --checkpoint c.svg --plot c.svg", "the same file"},
    };
    assert_refused(CASES, COUNT_OF(CASES));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bits_of_degree_two_form_a_forest),
        cmocka_unit_test(the_floor_is_low),
        cmocka_unit_test(every_structure_keeps_its_degrees),
        cmocka_unit_test(no_check_is_wasted),
        cmocka_unit_test(a_lift_has_heavier_cycles),
        cmocka_unit_test(the_diagnosis_equals_brute_force),
        cmocka_unit_test(a_search_that_is_cut_short_gives_bounds),
        cmocka_unit_test(bad_requests_are_refused),
    };
    return RUN_TESTS(tests);
}
