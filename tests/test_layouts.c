/* A matrix reads the same in every layout, or is refused with the cause. */
#include <string.h>

#include "support.h"

#define HAMMING "1 1 0 1 1 0 0\n1 0 1 1 0 1 0\n0 1 1 1 0 0 1\n"
#define HAMMING_COLUMNS "1 2 0\n1 3 0\n2 3 0\n1 2 3\n1 0 0\n2 0 0\n3 0 0\n"
#define HAMMING_ROWS "1 2 4 5\n1 3 4 6\n2 3 4 7\n"
#define HAMMING_PAIRS "1 1\n1 2\n1 4\n1 5\n2 1\n2 3\n2 4\n2 6\n3 2\n3 3\n3 4\n3 7\n"
#define HAMMING_TRIPLES                                                                            \
    "1 1 1\n1 2 1\n1 4 1\n1 5 1\n2 1 1\n2 3 1\n2 4 1\n2 6 1\n3 2 1\n3 3 1\n3 4 1\n3 7 1\n"
#define HAMMING_SWAPPED "1 1\n2 1\n4 1\n5 1\n1 2\n3 2\n4 2\n6 2\n2 3\n3 3\n4 3\n7 3\n"
#define SHIFTS_BY_PLACE                                                                            \
    "0 0 0\n0 1 1\n0 3 3\n0 4 0\n1 0 2\n1 2 4\n1 3 1\n1 4 0\n1 5 0\n2 5 0\n2 1 3\n2 2 2\n2 3 0\n"
#define NUMBERED_LISTS "1 2 3 5\n2 1 4 6\n3 1 2 7\n4 3 5 6 7\n"
#define MARKET "%%MatrixMarket matrix "
#define SHIFTS "0 1 -1 3 0 -1\n2 -1 4 1 0 0\n-1 3 2 0 -1 0\n"
#define SHIFTS_CSV "0,1,-1,3,0,-1\n2,-1,4,1,0,0\n-1,3,2,0,-1,0\n"
#define SHIFTS_IN_BRACES "{0, 1, -1, 3, 0, -1},\n{2, -1, 4, 1, 0, 0},\n{-1, 3, 2, 0, -1, 0}"
#define SHIFTS_IN_LISTS "[[0, 1, -1, 3, 0, -1],\n [2, -1, 4, 1, 0, 0],\n [-1, 3, 2, 0, -1, 0]]"
#define SHIFTS_ON_A_LINE "[0 1 -1 3 0 -1; 2 -1 4 1 0 0; -1 3 2 0 -1 0]"
#define EDGE_COUNTS "1 2 0 0 0\n0 3 1 1 1\n0 1 2 2 1\n"
#define ROWS_FIRST                                                                                 \
    "4 6\n3 2\n3 3 3 3\n2 2 2 2 2 2\n1 2 3\n1 4 5\n2 4 6\n3 5 6\n1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n"

/* The file, the options, and words that the report or the refusal must have in it. */
typedef const char *const file_case[3];

static void assert_all_give(const char *dense, const file_case *cases, size_t count)
{
    write_text("expected", dense);
    for (size_t i = 0; i < count; i++) {
        write_text("f", cases[i][0]);
        if (lacuna_status("build f %s -o found.dense", cases[i][1]) != LAC_OK)
            fail_msg("%s\n%s", cases[i][0], printed());
        assert_true(has("format"));
        assert_mentions(cases[i][2]);
        if (shell("cmp expected found.dense") != 0)
            fail_msg("this was read as another matrix:\n%s", cases[i][0]);
    }
}

static void the_hamming_code_in_every_layout(void **state)
{
    (void)state;
    static const file_case CASES[] = {
        {HAMMING, "", "a dense matrix"},
        {HAMMING, "--lift 1", "a dense matrix"},
        {"3 7\n" HAMMING, "", "below its sizes"},
        {"7 4\n" HAMMING, "", "below its sizes"},
        {"1101100\n1011010\n0111001\n", "", "packed"},
        {"3 7\n1101100\n1011010\n0111001\n", "", "packed"},
        {"H = ['1101100', '1011010', '0111001']\n", "", "packed"},
        {"1101 100\n1011 010\n0111 001\n", "", "packed"},
        {",0,1,2,3,4,5,6\n0,1,1,0,1,1,0,0\n1,1,0,1,1,0,1,0\n2,0,1,1,1,0,0,1\n", "",
         "numbers of the columns"},
        {"0,1,2,3,4,5,6\n1,1,0,1,1,0,0\n1,0,1,1,0,1,0\n0,1,1,1,0,0,1\n", "",
         "numbers of the columns"},
        {"0,1,1,0,1,1,0,0\n1,1,0,1,1,0,1,0\n2,0,1,1,1,0,0,1\n", "", "number of its row"},
        {"\"\",\"V1\",\"V2\",\"V3\",\"V4\",\"V5\",\"V6\",\"V7\"\n\"1\",1,1,0,1,1,0,0\n\"2\",1,0,1,"
         "1,0,1,0\n\"3\",0,1,1,1,0,0,1\n",
         "", "number of its row"},
        {",v0,v1,v2,v3,v4,v5,v6\nc0,1,1,0,1,1,0,0\nc1,1,0,1,1,0,1,0\nc2,0,1,1,1,0,0,1\n", "",
         "rows' names"},
        {"1,0;1,0;0,0;1,0;1,0;0,0;0,0\n1,0;0,0;1,0;1,0;0,0;1,0;0,0\n0,0;1,0;1,0;1,0;0,0;0,0;1,0\n",
         "", "dense"},
        {"array([[1., 1., 0., 1.,\n  1., 0., 0.],\n [1., 0., 1., 1.,\n 0., 1., 0.],\n [0., 1., 1., "
         "1.,\n 0., 0., 1.]], dtype=float32)",
         "", "dense"},
        {"[[ True  True False  True  True False False]\n [ True False  True  True False  True "
         "False]\n [False  True  True  True False False  True]]",
         "", "dense"},
        {"\\[ \\mathbf{H} = \\begin{bmatrix} 1&1&0&1&1&0&0 \\\\ 1&0&1&1&0&1&0 "
         "\\\\\n0&1&1&1&0&0&1\n\\end{bmatrix} \\]\n",
         "", "dense"},
        {"1 1 0\n1 0 1\n0 1 1\n1 1 1\n1 0 0\n0 1 0\n0 0 1\n", "--transpose", "transposed"},
        {MARKET "coordinate integer general\n%\n3 7 12\n" HAMMING_TRIPLES, "", "MatrixMarket"},
        {MARKET "coordinate integer general\n3 7 12\n" HAMMING_TRIPLES, "--lift 1", "MatrixMarket"},
        {MARKET "coordinate pattern general\n3 7 12\n" HAMMING_PAIRS, "--format mtx",
         "MatrixMarket"},
        {MARKET "array real general\n3 "
                "7\n1\n1\n0\n1\n0\n1\n0\n1\n1\n1\n1\n1\n1\n0\n0\n0\n1\n0\n0\n0\n1.0e+00\n",
         "", "array"},
        {HAMMING_PAIRS, "", "coordinates, row first, counted from 1"},
        {HAMMING_TRIPLES, "", "coordinates"},
        {"  (0, 0)\t1\n  (0, 1)\t1\n  (0, 3)\t1\n  (0, 4)\t1\n  (1, 0)\t1\n  (1, 2)\t1\n  (1, "
         "3)\t1\n  (1, 5)\t1\n  (2, 1)\t1\n  (2, 2)\t1\n  (2, 3)\t1\n  (2, 6)\t1\n",
         "", "coordinates"},
        {"check,0,1,2,3,4,5,6\n0,1,1,0,1,1,0,0\n1,1,0,1,1,0,1,0\n2,0,1,1,1,0,0,1\n", "",
         "numbers of the columns"},
        {"3 7\n" HAMMING_PAIRS, "", "below the sizes"},
        {"7 3 12\n" HAMMING_TRIPLES, "", "below the sizes"},
        {"col,row\n0,0\n1,0\n3,0\n4,0\n0,1\n2,1\n3,1\n5,1\n1,2\n2,2\n3,2\n6,2\n", "",
         "column first, counted from 0"},
        {HAMMING_ROWS, "", "a list of columns for each row"},
        {HAMMING_ROWS, "--lift 1", "a list of columns for each row"},
        {"0 1 3 4\n0 2 3 5\n1 2 3 6\n", "", "counted from 0"},
        {"7\n3\n5\n1 2 4 5 0\n1 3 4 6 0\n2 3 4 7 0\n", "", "below the sizes"},
        {"4 1 2 4 5\n4 1 3 4 6\n4 2 3 4 7\n", "", "after its length"},
        {"Parity check matrix (sparse format):\n\n0: 0 1 3 4\n1: 0 2 3 5\n2: 1 2 3 6\n", "",
         "counted from 0"},
        {HAMMING_COLUMNS, "--format column-lists", "a list of rows for each column"},
        {"7 3\n3 4\n" HAMMING_COLUMNS HAMMING_ROWS, "", "an alist with no weights"},
        {"7 3\n" HAMMING_COLUMNS HAMMING_ROWS, "", "an alist with no weights"},
        {"7 3\n3 4\n2 2 2 3 1 1 1\n4 4 4\n" HAMMING_COLUMNS, "", "no lists for its rows"},
        {"7 3 3 4 2 2 2 3 1 1 1 4 4 4 1 2 1 3 2 3 1 2 3 1 2 3 1 2 4 5 1 3 4 6 2 3 4 7", "",
         "an alist"},
        {"3 7\n4 3\n4 4 4\n2 2 2 3 1 1 1\n" HAMMING_ROWS HAMMING_COLUMNS, "", "rows first"},
        {"7 3\n3 4\n2 2 2 3 1 1 1\n4 4 4\n0 1\n0 2\n1 2\n0 1 2\n0\n1\n2\n0 1 3 4\n0 2 3 5\n1 2 3 "
         "6\n",
         "", "counted from 0"},
        {"G = [1 0 0 0 1 1 0; 0 1 0 0 1 0 1; 0 0 1 0 0 1 1; 0 0 0 1 1 1 1];", "--format generator",
         "generates"},
        {"lambda(x) = 0.25 + 0.5x + 0.25x^2, rho(x) = x^3\n" HAMMING, "",
         "line 1 was taken for a title"},
        {"H =\n\n  Columns 1 through 4\n\n  1  1  0  1\n  1  0  1  1\n  0  1  1  1\n\n Columns 5 "
         "and 6:\n\n  1  0\n  0  1\n  0  0\n\n  Column 7\n\n  0\n  0\n  1\n\n>> ",
         "", "dense"},
        {"     [,1] [,2] [,3] [,4] [,5] [,6] [,7]\n[1,] 1 1 0 1 1 0 0\n[2,] 1 0 1 1 0 1 0\n[3,] 0 "
         "1 1 1 0 0 1\n",
         "", "dense"},
        {"\u23a11 1 0 1 1 0 0\u23a4\n\u23a2   \u23a5\n\u23a21 0 1 1 0 1 0\u23a5\n\u23a2   "
         "\u23a5\n\u23a30 1 1 1 0 0 1\u23a6\n",
         "", "dense"},
        {"\\begin{pmatrix} 1&1&0&1&1&0&0 \\\\[2pt]\n1&0&1&1&0&1&0 "
         "\\\\[2pt]\n0&1&1&1&0&0&1\n\\end{pmatrix}.\n",
         "", "dense"},
        {"int H[3*7] = {1,1,0,1,1,0,0,1,0,1,\n1,0,1,0,0,1,1,1,0,0,1};", "", "dense"},
        {"H^T =\n1 1 0\n1 0 1\n0 1 1\n1 1 1\n1 0 0\n0 1 0\n0 0 1\n", "--transpose", "'H^T ='"},
        {"VN CN\n" HAMMING_SWAPPED, "", "column first"},
        {"# col row\n" HAMMING_SWAPPED, "", "column first"},
        {"(1, 1) -> 1\n(1, 2) -> 1\n(1, 4) -> 1\n(1, 5) -> 1\n(2, 1) -> 1\n(2, 3) -> 1\n(2, 4) -> "
         "1\n(2, 6) -> 1\n(3, 2) -> 1\n(3, 3) -> 1\n(3, 4) -> 1\n(3, 7) -> 1\n",
         "", "coordinates"},
        {"7 3 4 0\n" HAMMING_ROWS, "", "below the sizes"},
        {"3\n" HAMMING_ROWS, "", "below their count"},
        {"7 3\n2 2 2 3 1 1 1\n4 4 4\n" HAMMING_COLUMNS HAMMING_ROWS, "", "an alist"},
        {"7 3 0 0 0 0 0\n3 4 0 0 0 0 0\n2 2 2 3 1 1 1\n4 4 4 0 0 0 0\n1 2 0 0 0 0 0\n1 3 0 0 0 0 "
         "0\n2 3 0 0 0 0 0\n1 2 3 0 0 0 0\n1 0 0 0 0 0 0\n2 0 0 0 0 0 0\n3 0 0 0 0 0 0\n1 2 4 5 0 "
         "0 0\n1 3 4 6 0 0 0\n2 3 4 7 0 0 0\n",
         "", "an alist"},
        {HAMMING "Source: page 12\n", "", "line 4 was taken for a remark"},
        {"# 1 1 1 1 1 1 1\n" HAMMING, "", "line 1 was taken for a comment"},
    };
    assert_all_give(HAMMING, CASES, COUNT_OF(CASES));
    write_text("f", HAMMING);
    lacuna(LAC_OK, "info f");
    assert_near(number_at("rank"), 3, 0);
}

static void base_matrices_as_programs_write_them(void **state)
{
    (void)state;
    static const file_case CASES[] = {
        {SHIFTS_IN_BRACES, "--lift 7", "a base matrix of 3 x 6 shifts"},
        {"B = " SHIFTS_ON_A_LINE ";\n", "--lift 7", "lifted by 7"},
        {"Z = 7; Hb = [0 1 -1 3 0 -1;\n 2 -1 4 1 0 0;\n -1 3 2 0 -1 0];\n", "--lift 7", "'Z = 7;'"},
        {"Hb = [0 1 -1 ...\n 3 0 -1;...\n 2 -1 4 1 0 0; % second\n -1 3 2 0 -1 0];\nZ = 7;\n", "",
         "lifted by 7"},
        {"/* 802.11n\n * 1 2 */\n#include <stdint.h>\nstatic const int8_t H_12[3][6] "
         "=\n{\n" SHIFTS_IN_BRACES ", // last\n};\n",
         "--lift 7", "3 x 6"},
        {"int H[3][6] = {0, 1, -1, 3, 0, -1, 2, -1, 4,\n1, 0, 0, -1, 3, 2, 0, -1, 0};", "--lift 7",
         "3 x 6"},
        {"const BASE: [i16; 3 * 6] = [\n0, 1, -1, 3, 0, -1,\n2, -1, 4, 1, 0, 0,\n-1, 3, 2, 0, -1, "
         "0,\n];",
         "--lift 7", "3 x 6"},
        {"import numpy as np\n\nH = np.array(" SHIFTS_IN_LISTS ", dtype=np.int16)\n", "--lift 7",
         "3 x 6"},
        {"H = ((0, 1, -1, 3, 0, -1),\n(2, -1, 4, 1, 0, 0),\n(-1, 3, 2, 0, -1, 0))\n", "--lift 7",
         "3 x 6"},
        {"\\begin{tabular}{|c|c|c|c|c|c|}\n\\hline\n0 & 1 & - & 3 & 0 & - \\\\ \\hline\n2 & $-1$ & "
         "4 & 1 & 0 & 0 \\\\\n- & 3 & 2 & 0 & - & 0 \\\\\n\\hline\n\\end{tabular}\n",
         "--lift 7", "3 x 6"},
        {SHIFTS_IN_BRACES "\n};\n", "--lift 7", "3 x 6"},
        {SHIFTS "];\n", "--lift 7", "3 x 6"},
        {"array(" SHIFTS_IN_LISTS ", shape=(3, 6), dtype=int8)\n>>> ", "--lift 7", "3 x 6"},
        {"B = tensor(" SHIFTS_IN_LISTS ", device='cuda:0')\nprint(B.shape)\n", "--lift 7", "3 x 6"},
        {"int[][] b = new int[][] {" SHIFTS_IN_BRACES "};", "--lift 7", "3 x 6"},
        {"[[np.int64(0), np.int64(1), np.int8(-1), 3, 0, -1], [2, -1, 4, 1, 0, 0], [-1, 3, 2, 0, "
         "-1, 0]]",
         "--lift 7", "3 x 6"},
        {"0 1 -- 3 0 --\n2 -- 4 1 0 0\n--- 3 2 0 -- 0\n", "--lift 7", "3 x 6"},
        {"row col shift\n" SHIFTS_BY_PLACE, "--lift 7", "3 x 6 shifts, by coordinates"},
        {SHIFTS_BY_PLACE, "--lift 7 --format coordinates", "by coordinates"},
        {"3 6 13\n" SHIFTS_BY_PLACE, "--lift 7 --header yes", "by coordinates"},
        {"B = [" SHIFTS, "--lift 7", "rows may be missing"},
        {"3 6\n" SHIFTS, "--lift 7", "below its sizes"},
        {"0,1,2,3,4,5\n" SHIFTS_CSV, "--lift 7 --header yes", "numbers of the columns"},
        {",0,1,2,3,4,5\n0,0,1,-1,3,0,-1\n1,2,-1,4,1,0,0\n2,-1,3,2,0,-1,0\n", "--lift 7",
         "number of its row"},
        {"7 8 -1 10 0 -1\n2 -1 4 1 0 0\n-1 3 2 0 -1 14\n", "--lift 7",
         "4 of the shifts were reduced modulo 7"},
        {"6 3 14\n1 2 -1 7 0 -1\n5 -1 8 3 0 1\n-1 6 4 0 -1 0\n", "--lift 7 --shifts scale",
         "floor(7s/14)"},
    };
    write_text("f", SHIFTS);
    lacuna(LAC_OK, "info f --lift 7");
    assert_near(number_at("checks"), 21, 0);
    assert_near(number_at("girth"), 6, 0);
    lacuna(LAC_OK, "build f --lift 7 -o plain.dense");
    assert_int_equal(shell("cat plain.dense"), 0);
    char *dense = text_copy(printed());
    assert_all_give(dense, CASES, COUNT_OF(CASES));
    flint_free(dense);
}

static void sums_of_circulants(void **state)
{
    (void)state;
    static const file_case CASES[] = {
        {"0+1 2\n-1 0\n", "--lift 3", "2 x 2"},
        {"0 + 1, 2\n-, 0\n", "--lift 3", "2 x 2"},
        {"(0,1) 2\n-1 0\n", "--lift 3", "2 x 2"},
        {"[[(0, 1), 2], [-1, 0]]", "--lift 3", "2 x 2"},
        {"[[[0, 1], [2]], [[], [0]]]", "--lift 3", "2 x 2"},
        {"B = {[0 1], 2; [], 0};", "--lift 3", "2 x 2"},
    };
    assert_all_give(
        "1 1 0 0 0 1\n0 1 1 1 0 0\n1 0 1 0 1 0\n0 0 0 1 0 0\n0 0 0 0 1 0\n0 0 0 0 0 1\n", CASES,
        COUNT_OF(CASES));
}

static void lists_with_more_than_their_indices(void **state)
{
    (void)state;
    static const file_case CASES[] = {
        {"2 3 5 0\n1 4 6 0\n1 2 7 0\n3 5 6 7 0\n", "", "counted from 1"},
        {"7 4 4 0\n2 3 5 0\n1 4 6 0\n1 2 7 0\n3 5 6 7\n", "", "below the sizes"},
        {NUMBERED_LISTS, "--header yes", "each after its number"},
        {"0 2 3 5\n1 1 4 6\n2 1 2 7\n3 3 5 6 7\n", "--header yes", "counted from 1"}};
    assert_all_give("0 1 1 0 1 0 0\n1 0 0 1 0 1 0\n1 1 0 0 0 0 1\n0 0 1 0 1 1 1\n", CASES,
                    COUNT_OF(CASES));
}

/* Each is read, since it may be meant so. */
static void what_may_be_another_matrix_gets_a_note(void **state)
{
    (void)state;
    static const file_case CASES[] = {
        {"% rate 1/2\n" SHIFTS "% rate 2/3\n0 1 2 3 4 5\n0 2 4 6 1 -1\n", "--lift 7",
         "from line 6 on stand apart"},
        {"0 9 -1\n2 -1 4\n-1 3 2\n5 5 0\n", "--lift 11", "more rows than columns"},
        {"0 0 9 4 9 9 9 9 9 9\n1 9 0 9 9 9 9 9 9\n1 1 9 2 9 9 9 9 9 9\n", "--lift 3",
         "3 blocks in 2 rows"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        write_text("f", CASES[i][0]);
        lacuna(LAC_OK, "info f %s", CASES[i][1]);
        assert_mentions(CASES[i][2]);
    }
    assert_int_equal(
        shell("for i in $(seq 30); do echo $i $((i * 170)) $((i * 90)) $((i * 61 + 31)) $((5400 - "
              "i)) "
              "$(test $i -lt 3 && echo 77 || echo -1); done > whole; head -n 29 whole > cut"),
        0);
    lacuna(LAC_OK, "info whole");
    assert_near(number_at("checks"), 5400, 0);
    assert_false(has("notes"));
    lacuna(LAC_OK, "info cut");
    assert_mentions("lines may be missing");
}

/* Cut at each line, so that either half is the longer, and the right one starts within a row. */
static void a_5g_table_in_two_halves(void **state)
{
    (void)state;
    static const char *const LINES[] = {"0 0", " 2",  " 9",  "1 1", " 3",
                                        " 10", "2 0", " 11", "3 2", " 12"};
    const int count = (int)COUNT_OF(LINES);
    for (int cut = count; cut > 0; cut--) {
        text_buffer text = {0};
        for (int line = 0; line < FLINT_MAX(cut, count - cut); line++) {
            if (line < cut)
                text_append(&text, "%s 7 %d 7 7 7 7 7 7 ", LINES[line], line);
            if (cut + line < count)
                text_append(&text, "%s 7 %d 7 7 7 7 7 7", LINES[cut + line], cut + line);
            text_append(&text, "\n");
        }
        write_text("f", text.bytes);
        flint_free(text.bytes);
        if (cut == 5)
            assert_int_equal(shell("sed -i '1i 0 1 2 3 4 5 6 7 0 1 2 3 4 5 6 7' f"), 0);
        lacuna(LAC_OK, "build f --lift 12 -o %s.alist", cut == count ? "whole" : "halves");
        if (cut < count)
            assert_int_equal(shell("cmp whole.alist halves.alist"), 0);
    }
}

static void each_report_has_the_right_value(void **state)
{
    (void)state;
    static const struct {
        const char *text, *command, *key;
        double value;
    } CASES[] = {
        {"0+3 2 -1 0\n3 -1 0 0\n", "info f --lift 5", "length", 20},
        {"0+3 2 -1 0\n3 -1 0 0\n", "info f --lift 5", "edges", 35},
        {"0 0 0 0\n0 4 8 12\n", "info f --lift 4", "girth", 4},
        {"0 0 0 0\n0 4 8 12\n", "info f --lift 4 --shifts scale:16", "girth", 8},
        {"3 2 5\n0 1 2\n0 2 4\n", "info f --lift 5", "checks", 10},
        {"3 2 5\n0 1 2\n0 2 4\n", "info f --lift 5 --header no", "checks", 15},
        {"0,1,2,3,4,5\n" SHIFTS_CSV, "info f --lift 7 --header no", "checks", 28},
        {"0 0 0 0 0\n0 1 2 3 4\n0 2 4 1 3\n", "info f --lift 5", "girth", 6},
        {"6 3 13\n0 1 2 3 4 5\n0 2 4 6 8 10\n1 7 9 11 12 3\n", "info f", "length", 78},
        {"1 2 4\n6 5 3\n", "info f --lift 7", "edges", 42},
        {EDGE_COUNTS, "info f --lift 100", "edges", 1500},
        {EDGE_COUNTS, "info f --lift 100", "columns_by_degree.6", 100},
        {EDGE_COUNTS, "info f --lift 100 --format base", "columns_by_degree.3", 500},
        {EDGE_COUNTS, "info f --format protograph --puncture 2", "rate", 0.5},
        {"3 5\ntransmitted_bits 1 2 3 4\ndense\n0 0 1 0 2\n1 1 0 1 3\n1 2 0 2 1\n", "info f",
         "rate", 0.5},
        {"1 3\ntransmitted_bits 1 2 3\nsparse\n1 1 3\n1 2 3\n1 3 2\n", "info f --lift 10", "edges",
         80},
        {ROWS_FIRST, "info f", "length", 6},
        {ROWS_FIRST, "info f", "rate", 0.5},
        {ROWS_FIRST, "info f --format alist-columns-first", "length", 4},
        {"3 4\n4 2\n4 4 0\n2 2 2 2\n1 2 3 4\n1 2 3 4\n0\n1 2\n1 2\n1 2\n1 2\n", "info f", "length",
         3},
        {MARKET "coordinate pattern symmetric\n3 3 3\n1 1\n2 1\n3 2\n", "info f", "edges", 5},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        write_text("f", CASES[i].text);
        lacuna(LAC_OK, "%s", CASES[i].command);
        assert_near(number_at(CASES[i].key), CASES[i].value, 0);
    }
    write_text("f", EDGE_COUNTS);
    lacuna(LAC_OK, "threshold f --lift 100 --puncture 2 --channel bec");
    assert_near(number_at("threshold"), 0.43874312, 1e-8);
    write_text("f", ROWS_FIRST);
    lacuna(LAC_OK, "threshold f --channel bec");
    assert_mentions("the code's own rate is 1/2");
}

static void the_tables_of_standards(void **state)
{
    (void)state;
    static const file_case ADDRESSES[] = {
        {"0 3 7\n1 5\n", "--format dvb-s2 --lift 4 --checks 8", "in groups of 4, with 8 checks"},
        {"{{0, 3, 7}, {1, 5, -1}}", "--lift 4 --checks 8", "DVB"}};
    assert_all_give("1 0 0 0 0 0 0 0 1 0 0 0 0 0 0 0\n0 1 0 1 1 0 1 0 1 1 0 0 0 0 0 0\n0 1 0 0 0 0 "
                    "0 0 0 1 1 0 0 0 0 0\n"
                    "1 0 1 0 0 1 0 1 0 0 1 1 0 0 0 0\n0 0 1 0 0 0 0 0 0 0 0 1 1 0 0 0\n0 1 0 1 1 0 "
                    "1 0 0 0 0 0 1 1 0 0\n"
                    "0 0 0 1 0 0 0 0 0 0 0 0 0 1 1 0\n1 0 1 0 0 1 0 1 0 0 0 0 0 0 1 1\n",
                    ADDRESSES, COUNT_OF(ADDRESSES));
    lacuna(LAC_OK, "info f --lift 4 --checks 8");
    assert_string_equal(text_at("structure"), "ira");
    assert_near(number_at("rank"), 8, 0);

    assert_int_equal(shell("for i in $(seq 40); do echo $i $((i * 44)) $(test $i -lt 5 && echo "
                           "1799); done > short"),
                     0);
    lacuna(LAC_OK, "info short");
    assert_near(number_at("length"), 16200, 0);
    assert_near(number_at("checks"), 1800, 0);

    static const file_case SETS[] = {
        {"Row;Column;Set\n;;0;1;2;3;4;5;6;7\n0;0;9;4;9;9;9;9;9;9\n;1;9;0;9;9;9;9;9;9\n1;1;9;2;9;9;"
         "9;9;9;9\n",
         "--lift 3", "in set 1"},
        {"0 0 9 4 9 9 9 9 9 9\n1 9 0 9 9 9 9 9 9\n1 1 9 2 9 9 9 9 9 9\n", "--lift 3",
         "--puncture 1-6"},
        {"0,0,9,4,9,9,9,9,9,9\n0,1,9,0,9,9,9,9,9,9\n1,1,9,2,9,9,9,9,9,9\n", "--lift 3 --format 5G",
         "5G"}};
    assert_all_give(
        "0 1 0 1 0 0\n0 0 1 0 1 0\n1 0 0 0 0 1\n0 0 0 0 0 1\n0 0 0 1 0 0\n0 0 0 0 1 0\n", SETS,
        COUNT_OF(SETS));
    lacuna(LAC_BAD_INPUT, "info f --format 5g --lift 17");
    assert_mentions("5G has no lift 17");
}

static void doubts_and_faults_are_named(void **state)
{
    (void)state;
    static const file_case CASES[] = {
        {"4 2 4\n2 3\n1 2 2 1\n3 3\n1 1 0 0\n1 2 2 1\n1 3 2 2\n2 3 0 0\n1 1 2 2 3 3\n2 1 3 2 4 3\n",
         "", "non-binary code, over GF(4)"},
        {"4 2 64\n1 2 2 1\n3 3\n1 1 2 2 3 3\n2 1 3 2 4 3\n", "", "over GF(64)"},
        {MARKET "coordinate integer general\n1 2 2\n1 1 1\n1 2 3\n", "",
         "line 4: the value is not 0 or 1"},
        {MARKET "coordinate integer general\n3 7 13\n" HAMMING_TRIPLES, "",
         "13 entries, and 12 follow"},
        {MARKET "coordinate pattern general\n1 2 2\n1 1\n1 1\n", "", "row 1 has column 1 twice"},
        {MARKET "coordinate pattern general\n9000000 9000000 1\n1 1\n", "", "past the limits"},
        {EDGE_COUNTS, "",
         "(--format base --lift Z) or a protograph of edge counts (--format protograph)"},
        {EDGE_COUNTS, "--lift 5", "(--format base) or a protograph"},
        {"1 2 0\n0 3 1\n", "", "--format protograph"},
        {HAMMING, "--lift 3", "(--format base) or a protograph"},
        {HAMMING, "--format dense --lift 3", "--lift does not apply"},
        {"G = [1 0 1; 0 1 1]", "", "(--format dense) or a generator matrix (--format generator)"},
        {HAMMING_COLUMNS, "", "(--format row-lists) or a list of rows for each column"},
        {"0 3 7\n1 5\n", "", "--format dvb-s2 --checks M"},
        {"0 3 7\n1 5\n", "--format dvb", "give --checks"},
        {"0 3 9\n1 5\n", "--lift 4 --checks 8", "line 1: an address must be from 0 to 7"},
        {"0,1,2,3,4,5\n" SHIFTS_CSV, "--lift 7",
         "(--header yes) or be part of the matrix (--header no)"},
        {SHIFTS, "", "--lift"},
        {"0,1,(1)\n2,(1),4\n", "--lift 7", "'(1)' may be a spreadsheet's negative"},
        {"1 2 3\n1 4\n", "", "(--format row-lists) or a base matrix"},
        {"1 3 4\n2 0 0\n", "", "(--format row-lists) or a base matrix"},
        {"2 7 8\n0 2 3 4 5\n1 2 3 6\n", "", "(--header yes) or a list"},
        {"3 5\n0\n1\n2 4\n", "", "(--header yes) or a list (--header no)"},
        {"4 2\n2 3\n1 2 2 1\n3 3\n1 1 0 0\n1 2 2 1\n1 3 2 2\n2 3 0 0\n1 1 2 2 3 3\n2 1 3 2 4 3\n",
         "", "non-binary"},
        {SHIFTS, "--lift 7 --shifts scale", "scale:96"},
        {SHIFTS, "--lift 2 --shifts scale:4", "line 2: the shift 4 cannot"},
        {"6 3 7\n" SHIFTS, "--lift 5", "the header gives the lift 7"},
        {"B = " SHIFTS_ON_A_LINE "';", "--lift 7", "follows the matrix"},
        {"B = np.array(" SHIFTS_IN_LISTS ").T", "--lift 7", "'.T' follows the matrix"},
        {"B = np.array(" SHIFTS_IN_LISTS ") - 1", "--lift 7", "follows the matrix"},
        {"B = " SHIFTS_ON_A_LINE ";\nB(1,1) = 3;", "--lift 7", "line 2: 'B(1,1) = 3;' follows"},
        {"B = 2*" SHIFTS_ON_A_LINE, "--lift 7", "give the matrix alone"},
        {"B = 2*[0 1 -1 3 0 -1;\n2 -1 4 1 0 0;\n-1 3 2 0 -1 0];", "--lift 7",
         "give the matrix alone"},
        {"B = mod(" SHIFTS_IN_LISTS ", 3)", "--lift 7", "give the matrix alone"},
        {"A = " SHIFTS_ON_A_LINE ";\nB = " SHIFTS_ON_A_LINE, "--lift 7", "give the matrix alone"},
        {SHIFTS_ON_A_LINE "\n" SHIFTS_ON_A_LINE, "--lift 7", "several matrices"},
        {"[" SHIFTS_IN_LISTS ", " SHIFTS_IN_LISTS "]", "--lift 7", "several matrices"},
        {"[[0 1] 2; 3 4 -1]", "--lift 7", "not joined"},
        {"int H[4][6] = {" SHIFTS_IN_BRACES "};", "--lift 7", "declared as 4 x 6"},
        {"[[1 0 ... 1]\n [0 1 ... 1]]", "", "left out"},
        {"0\t\t1\n2\t3\t\n", "--lift 7 --format base", "empty cell"},
        {"1 1 0 1\n1 0 1\n0 1 1 1\n", "", "line 2: row 2 has 3 entries"},
        {"7 3\n3 4\n" HAMMING_COLUMNS "1 2 4 5\n1 3 4 6\n2 3 5 7\n", "",
         "line 12: the lists disagree"},
        {HAMMING, "--format alsit", "did you mean alist?"},
        {NUMBERED_LISTS, "", "may number the lists (--header yes)"},
        {"3 6 13\n" SHIFTS_BY_PLACE, "--lift 7", "the sizes (--header yes) or a block"},
        {SHIFTS "\n" SHIFTS, "--lift 7", "line 5: a second matrix may start here"},
        {"# name: H\n# rows: 3\n" HAMMING "# name: G\n# rows: 3\n" HAMMING, "", "several matrices"},
        {"\\begin{bmatrix}\n1 & 0 & 1 \\\\\n0 & 1 & 1\n\\end{bmatrix}^T\n", "",
         "'^T' follows the matrix"},
        {"0 1 255 3\n2 255 4 1\n255 3 2 0\n", "--lift 7",
         "255, which may stand for a block of zeros"},
        {"0 1 2 3\n2 inf 4 1\n", "--lift 7", "a block of zeros is written -1"},
        {"I_1 I_2 I_4\nI_3 I_6 I_5\n", "--lift 7", "no symbols or code"},
        {"  (0, 0)\t1\n  (0, 1)\t1\n  :\t:\n  (2, 6)\t1\n", "", "left out"},
        {"Columns 1 through 3\n1 0 1\n0 1 1\nColumns 5 and 6\n1 0\n0 1\n", "", "'Columns'"},
        {"0 0 1 1 1 1 1 1 1 1 5 0 1 1 1 1 1 1 1 1\n1 1 1 1 1 1 1 1 1 3 1 1 1 1 1 1 1 1\n",
         "--format 5g --lift 3", "do not join"},
        {HAMMING, "--format sparse", "is not alist,"},
        {"version https://git-lfs.github.com/spec/v1\nsize 12\n", "", "Git LFS"},
        {"<!DOCTYPE html>\n<p>1 0 1</p>\n", "", "web page"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        write_text("f", CASES[i][0]);
        if (lacuna_status("info f %s", CASES[i][1]) != LAC_BAD_INPUT ||
            strstr(printed(), CASES[i][2]) == NULL)
            fail_msg("%s\nwas not refused with '%s':\n%s", CASES[i][0], CASES[i][2], printed());
    }
}

static void binary_files_are_refused_by_name(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"printf '" HAMMING "' | gzip", "gzip"},
        {"printf '\\223NUMPY\\1\\0v\\0{}'", ".npy"},
        {"printf 'MATLAB 5.0 MAT-file\\0\\1IM'", ".mat"},
        {"printf 'PK\\3\\4\\24\\0\\0\\0'", ".xlsx"},
        {"printf '\\200P\\0\\0\\3\\0\\0\\0\\7\\0\\0\\0'", ".pchk"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        assert_int_equal(shell("%s > f", CASES[i][0]), 0);
        lacuna(LAC_BAD_INPUT, "info f");
        assert_mentions(CASES[i][1]);
    }
}

static void every_command_reports_the_decision(void **state)
{
    (void)state;
    static const char *const COMMANDS[] = {
        "info f",
        "build f -o f.mtx",
        "threshold f --channel bec",
        "evolve f --channel bec:0.1",
        "exit f --channel bec:0.1 --points 3",
        "simulate f --channel bec:0.1 --max-frames 5",
        "diversity f --assignment 1-3,7/4-6",
        "transform dual ./f",

        "info --protograph f",
        "verify --protograph p --channel bec:0.1",
        "series ldpc-check-given --rho r --channel bec:0.3,0.4 --order 3",
        "optimize --channel bec:0.3,0.4 --rho r --max-degree 4"};
    write_text("f", "1 1 1 1 0 0 0\n0 1 1 0 1 1 0\n1 0 0 1 0 1 1\n1 0 1 0 1 0 1\n");
    write_text("p", "3 3\n");
    write_text("r", "6 1\n");
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++) {
        lacuna(LAC_OK, "%s", COMMANDS[i]);
        assert_true(has("format"));
        assert_null(strchr(text_at("format"), ';'));
    }
}

static void what_is_written_reads_back(void **state)
{
    (void)state;
    static const char *const OUTPUTS[] = {
        "-o c.mtx", "-o c.dense", "--output-format dense -o c.txt", "--output-format mm -o c"};
    lacuna(LAC_OK, "build --lambda x^2 --rho x^5 --length 60 -o first.alist");
    for (size_t i = 0; i < COUNT_OF(OUTPUTS); i++) {
        lacuna(LAC_OK, "build first.alist %s", OUTPUTS[i]);
        lacuna(LAC_OK, "build %s -o again.alist", strrchr(OUTPUTS[i], ' '));
        assert_mentions(i % 3 == 0 ? "MatrixMarket" : "dense");
        assert_int_equal(shell("cmp first.alist again.alist"), 0);
    }
    lacuna(LAC_OK, "build first.alist --puncture 1 -o c.mtx");
    assert_mentions("cannot hold punctures");
    lacuna(LAC_BAD_INPUT, "build first.alist --output-format 5g -o c");
}

static void published_files(void **state)
{
    (void)state;
    lacuna(LAC_OK, "info %s --lift 52", published_file("5G_bg2", ".csv"));
    assert_near(number_at("columns"), 2704, 0);
    assert_near(number_at("dimension"), 520, 0);
    lacuna(LAC_OK, "threshold %s --channel bec", published_file("ar4ja_n_0_rate_1_2", ".txt"));
    assert_near(number_at("threshold"), 0.43874312, 1e-8);
    lacuna(LAC_OK, "threshold %s --channel awgn --tolerance 0.01",
           published_matrix("10GBPS-ETHERNET_1723_2048"));
    assert_mentions(
        "the code's own rate is 1723/2048, and an Eb/N0 at that rate is 0.151 dB lower");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_hamming_code_in_every_layout),
        cmocka_unit_test(base_matrices_as_programs_write_them),
        cmocka_unit_test(sums_of_circulants),
        cmocka_unit_test(lists_with_more_than_their_indices),
        cmocka_unit_test(what_may_be_another_matrix_gets_a_note),
        cmocka_unit_test(a_5g_table_in_two_halves),
        cmocka_unit_test(each_report_has_the_right_value),
        cmocka_unit_test(the_tables_of_standards),
        cmocka_unit_test(doubts_and_faults_are_named),
        cmocka_unit_test(binary_files_are_refused_by_name),
        cmocka_unit_test(every_command_reports_the_decision),
        cmocka_unit_test(what_is_written_reads_back),
        cmocka_unit_test(published_files),
    };
    return RUN_TESTS(tests);
}
