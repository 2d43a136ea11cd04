/* Degree distributions read the same in every layout, and labels say what they count. */
#include <string.h>

#include "support.h"

#define PRINTED_TABLE                                                                              \
    "\\begin{tabular}{c|c|c}\n\\hline\n$d_v$ & 4 & 3 \\\\ \\hline\n$\\lambda_2$ & 0.4 & 0.3 "      \
    "\\\\\n$\\lambda_3$ & & 0.7 \\\\\n"                                                            \
    "$\\lambda_{4}$ & 0.6 & \\\\ \\hline\n$\\rho_5$ & 1 & \\\\\n$\\rho_6$ & & 1.0 "                \
    "\\\\\n$\\sigma^*$ & 0.91 & 0.88 \\\\\n\\end{tabular}\n"

/* The file f, and the options. */
typedef const char *const file_case[2];

static void assert_rates(const char *usual, const file_case *cases, size_t count, const char *rate)
{
    for (size_t i = 0; i < count; i++) {
        write_text("f", cases[i][0]);
        if (lacuna_status("info %s %s", strstr(cases[i][1], "--lambda") != NULL ? "" : usual,
                          cases[i][1]) != LAC_OK ||
            strcmp(text_at("rate"), rate) != 0)
            fail_msg("%s %s\ndid not give the rate %s:\n%s", cases[i][0], cases[i][1], rate,
                     printed());
    }
}

static void one_side_in_every_layout(void **state)
{
    (void)state;
    static const file_case CASES[] = {
        {"2 3\n0.3 0.7\n", ""},
        {"degree,2,3\nfraction,0.3,0.7\n", ""},
        {"degree,fraction,remarks\n2,0.3,checked\n3,0.7,checked\n", ""},
        {"degree,fraction,remarks\n2,0.3,\n3,0.7,from Table 2\n", ""},
        {"fraction,degree\n0.3,2\n0.7,3\n", ""},
        {"0.3 2\n0.7 3\n", ""},
        {"R1 2019\n2 0.3\n3 0.7\n", ""},
        {"d number\n2 0.3\n3 0.7\n", ""},
        {"lambda(x) = 0.3\nx + 0.7x^2\n", ""},
        {",2,3\nlambda,0.3,0.7\n", ""},
        {"array([[2. , 0.3],\n [3. , 0.7]])\n", ""},
        {",degree,fraction\n0,2,0.3\n1,3,0.7\n", ""},
        {"1 2 0.3\n2 3 0.7\n", ""},
        {"name,degree,fraction\nA,2,0.3\nA,3,0.7\n", ""},
        {"power,coefficient\n0,0\n1,0.3\n2,0.7\n", ""},
        {"degree,percent\n2,30\n3,70\n", ""},
        {"degree,edges\n2,300\n3,700\n", ""},
        {"degree,node fraction,edge fraction\n2,9/23,0.3\n3,14/23,0.7\n", ""},
        {"variable node degree,fraction of edges\n2,0.3\n3,0.7\n", ""},
        {"# degree rho lambda\n2 0.9 0.3\n3 0.1 0.7\n", ""},
        {"2\t\t0.3\n3\t0.7\nTotal\t1.0\n", ""},
        {"2.000000e+00 3.000000e-01\n3.000000e+00 7.000000e-01\n", ""},
        {"lambda_2 0.3\nlambda_3 0.7\n", ""},
        {"\u03bb\u2082 = 0.3, \u03bb\u2083 = 0.7\n", ""},
        {"degree,first,second\n2,0.5,0.3\n3,0.5,0.7\n", "--column 2"},
        {"lambda = [0 0.3 0.7];\n", "--powers ascending"},
        {"lambda = np.array([0.7, 0.3,\n 0.])\n", "--powers descending"},
        {"0\n0.3\n0.7\n", "--powers ascending"},
        {"0,0.3,0.7\n", "--powers ascending"},
        {"double lambda[] = {0, 0.3, 0.7};\n", "--powers ascending"},
        {"lambda = [2 0.3; 3 0.7];\n", ""},
        {"[(2, 0.3), (3, 0.7)]\n", ""},
        {"degrees = [2, 3]\nfractions = [0.3, 0.7]\n", ""},
        {"rate = 1/2\nlambda = @(x) 0.3*x + ...\n 0.7*x.^2;\n", ""},
        {"lam = lambda x: 0.3*x + 0.7*x**2\n", ""},
        {"\\lambda(x) = \\sum_i \\lambda_i x^{i-1} = 0.3x + 0.7x^2\n", ""},
        {"lambda(x) = 0.3x + 0.7x^2\nL(x) = 0.39x^2 + 0.61x^3\n", ""},
        {"x 0.3\nx^2 0.7\n", ""},
        {"term,coefficient\n1,0\nx,0.3\nx2,0.7\n", ""},
        {"0.3 x\n0.7 x^2\n", ""},
        {"x x^2\n0.3 0.7\n", ""},
        {"$x$ & 0.3 \\\\\n$x^{2}$ & 0.7 \\\\\n", ""},
        {"x,y\n2,0.3\n3,0.7\n", ""},
        {"i-1,coefficient\n1,0.3\n2,0.7\n", ""},
        {"k,coefficient of x^k\n1,0.3\n2,0.7\n", ""},
        {"i,coefficient of x^{i-1}\n2,0.3\n3,0.7\n", ""},
        {"\u03bb(x) = 0.3x + 0.7x2\n", ""},
        {"\u03bb(x) = 0.7x\n2 + 0.3x\n", ""},
        {"\U0001d706(\U0001d465) = 0.3\U0001d465 + 0.7\U0001d465 2. (12)\n", ""},
        {"lambda(z) = 0.3z +\n + 0.7z^2\n", ""},
        {"\\lambda(x) = \\tfrac{3}{10}x + \\dfrac{7}{10}x^2\n", ""},
        {"{2: np.float64(0.3), 3: np.float64(0.7)}\n", ""},
        {"{2 => 0.3, 3 => 0.7}\n", ""},
        {"% edge perspective, not node perspective\n2 0.3\n3 0.7\n", ""},
        {"% converted from node fractions\n2 0.3\n3 0.7\n", ""},
        {"lambda =\n\n  Columns 1 through 2\n\n  0  0.3000\n\n  Column 3\n\n  0.7000\n",
         "--powers ascending"},
        {"", "--rho x5 --lambda '0.3x + 0.7x2'"},
        {"", "--rho x^5 --lambda '0.3*x + 0.7*x.^2'"},
        {"", "--rho x^5 --lambda '0.3.*x + 0.7.*x.^2'"},
        {"", "--rho '[0 0 0 0 0 1]' --lambda 0,0.3,0.7 --powers ascending"},
    };
    assert_rates("--lambda f --rho x^5", CASES, COUNT_OF(CASES), "13/23");
}

static void both_sides_in_one_file(void **state)
{
    (void)state;
    static const file_case CASES[] = {
        {"2 1\n2 3\n.3 .7\n6\n1.0\n", ""},
        {"2 3\n.3 .7\n6\n1\n", ""},
        {"lambda(x) = 0.3x + 0.7x^2\nrho(x) = x^5\n", ""},
        {"rho(x) = x^5 and lambda(x) = 0.3x + 0.7x^2.\n", ""},
        {"\\begin{align}\n\\lambda(x) &= 0.3x \\\\\n &\\quad + 0.7x^{2}, \\\\\n\\rho(x) &= "
         "x^5.\n\\end{align}\n",
         ""},
        {"lambda: 2:0.3, 3:0.7\nrho: 6:1\n", ""},
        {"lambda = {2: 0.3, 3: 0.7}\nrho = {6: 1.0}\n", ""},
        {"dv = [2 3]; lambda = [0.3 0.7];\ndc = [6]; rho = [1];\n", ""},
        {"lambda = [0 0.3 0.7]\nrho = [0 0 0 0 0 1]\n", "--powers ascending"},
        {"degree,lambda,rho\n2,0.3,\n3,0.7,\n6,,1\n", ""},
        {"degree,variable nodes,check nodes\n2,0.3,0\n3,0.7,0\n6,0,1\n", ""},
        {"rho,lambda,degree\n,0.3,2\n,0.7,3\n1,,6\n", ""},
        {"dv,fraction,dc,fraction\n2,0.3,6,1\n3,0.7,,\n", ""},
        {"side,degree,fraction\nvariable,2,0.3\nvariable,3,0.7\ncheck,6,1\n", ""},
        {"Check nodes\n6 1\n\nVariable nodes\n2 0.3\n3 0.7\n", ""},
        {"lambda_2 0.3\nlambda_3 0.7\nrho_6 1\nsigma 0.88\n", ""},
        {"lambda_2,lambda_3,rho_6\n0.3,0.7,1\n", ""},
        {"term,lambda,rho\nx,0.3,\nx^2,0.7,\nx^5,,1\n", ""},
        {"\u03bb(x) = 0.3x + 0.7x2, (1a)\n\u03c1(x) = x\n5\n", ""},
        {PRINTED_TABLE, "--column 2"},
        {"2 1\n2 3\n.3 .7\n6\n1.0\n", "--lambda f --rho f"},
        {"2 1\n2 3\n.3 .7\n6\n1.0\n", "--lambda - < f"},
    };
    assert_rates("f", CASES, COUNT_OF(CASES), "13/23");
    write_text("f", PRINTED_TABLE);
    lacuna(LAC_OK, "info f --column 1");
    assert_string_equal(text_at("lambda"), "0.4*x + 0.6*x^3");
    assert_mentions("line 9 was taken for a title or a remark");
}

static void labels_and_counts_give_the_perspective(void **state)
{
    (void)state;
    static const file_case CASES[] = {
        {"degree,node fraction\n2,0.5\n3,0.5\n", ""},
        {"degree node fraction\n2 0.5\n3 0.5\n", ""},
        {"# node perspective\n2 0.5\n3 0.5\n", ""},
        {"degree,count\n2,500\n3,500\n", ""},
        {"degree,count,fraction\n2,500,0.5\n3,500,0.5\n", ""},
        {"i;L_i\n2;0,5\n3;0,5\n", ""},
        {"2\n2 3\n0.5 0.5\n", "--lambda f --rho 6:1 --perspective node"},
        {"L_2 0.5\nL_3 0.5\n", ""},
        {"2\n2 3\n0.5\n0.5\n", "--lambda f --rho 6:1 --perspective node"},
        {"Counter({2: 500, 3: 500})\n", "--lambda f --rho 6:1 --perspective node"},
        {"L(x)\nx^2 0.5\nx^3 0.5\n", ""},
        {"degree,nodeFraction\n2,0.5\n3,0.5\n", ""},
        {"degree,fraction of columns\n2,0.5\n3,0.5\n", ""},
        {"% from the node point of view\n2 0.5\n3 0.5\n", ""},
        {"\\Lambda(x) = 500x^2 + 500x^3\nP(x) = 125x^6\n", "--lambda f"},
        {"2 500\n3 500\n", "--lambda f --rho 6:1 --perspective node"},
        {"2 3\n500 500\n", "--lambda f --rho 6:1 --perspective node"},
        {"", "--lambda 'L(x) = 0.5x^2 + 0.5x^3' --rho 'R(x) = x^6'"},
        {"", "--lambda '500x^2+500x^3' --rho x^6 --perspective node"},
    };
    assert_rates("--lambda f --rho x^5", CASES, COUNT_OF(CASES), "7/12");
    lacuna(LAC_OK, "info --lambda 'L(x) = x^3' --rho x^5");
    assert_mentions("lambda was read in the node perspective, as its label says");
}

static void doubts_and_faults_are_named(void **state)
{
    (void)state;
    static const char *const CASES[][3] = {
        {"lambda = [0 0.3 0.7];\n", "--lambda f --rho x^5", "--powers ascending"},
        {"lambda = [0 0 1];\nrho = [0 0 0 0 0 1];\n", "f", "--powers ascending"},
        {"lambda = [0 0 1];\n", "f", "give it by --lambda"},
        {"2 0.3\n3 0.7\n", "f", "give it by --lambda"},
        {"L = [0.5 0.5];\n", "--lambda f --rho x^5 --powers ascending", "degree 0"},
        {"lambda = [0 0.3 0.7]/2;\n", "--lambda f --rho x^5 --powers ascending",
         "would not be read"},
        {"lambda = 0.3x + 0.7y^2\n", "--lambda f --rho x^5", "would not be read"},
        {"lambda = x^2\n3 0.5\n", "--lambda f --rho x^5", "line 2 has numbers that belong to no"},
        {"lambda([2 3]) = [0.3 0.7];\n", "--lambda f --rho x^5 --powers ascending", "indices"},
        {"lambda = x\nx^2 0.7\n", "--lambda f --rho x^5", "line 2 has numbers"},
        {"2 0.3\nx^2 0.3\nx^3 0.4\n", "--lambda f --rho x^5", "stands among powers of x"},
        {"x^2\nx^3\n", "--lambda f --rho x^5 --powers ascending", "beside each fraction"},
        {"x 0.3\nx^2 0.6\n", "--lambda f --rho x^5", "sum to 0.9"},
        {"lambda = 0.3x 0.7x^2\n", "--lambda f --rho x^5", "expected a term"},
        {PRINTED_TABLE, "f", "choose with --column, from 1 to 2"},
        {PRINTED_TABLE, "f --column 3", "from 1 to 2"},
        {"lambda_2 0.4 0.3\nlambda_3 0.7\nlambda_4 0.6\n", "--lambda f --rho x^5 --column 1",
         "which cells are empty"},
        {"2 4 0.3\n3 9 0.7\n", "--lambda f --rho x^5",
         "more than one column could hold the degrees"},
        {"2 3\n4 5\n", "--lambda f --rho x^6 --perspective node",
         "first column or in the first row"},
        {"2\n2 3\n0.5 0.5\n", "--lambda f --rho x^5", "give --perspective"},
        {"2 500\n3 500\n", "--lambda f --rho x^5", "--perspective node"},
        {"degree,node fraction\n2,0.5\n3,0.5\n", "--lambda f --rho x^5 --perspective edge",
         "counts nodes"},
        {"2 2\n2 3\n.3 .7\n6\n1.0\n", "f", "check degrees as 2, and line 4 has 1"},
        {"2 1\n2 3\n.3 .5\n6\n1.0\n", "f", "sum to 0.8"},
        {"lambda(x) = 0.3x + 0.6x^2\nrho(x) = x^5\n", "f", "sum to 0.9"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        write_text("f", CASES[i][0]);
        if (lacuna_status("info %s", CASES[i][1]) != LAC_BAD_INPUT ||
            strstr(printed(), CASES[i][2]) == NULL)
            fail_msg("%s\nwas not refused with '%s':\n%s", CASES[i][0], CASES[i][2], printed());
    }
}

static void doubles_printed_in_full_sum_to_one(void **state)
{
    (void)state;
    write_text("f", "2 2.999999999999999889e-01\n3 6.999999999999999556e-01\n");
    lacuna(LAC_OK, "info --lambda f --rho x^5");
    assert_near(number_at("rate"), 13.0 / 23, 1e-15);
    write_text("f", "2 2.999999999999990000e-01\n3 6.999999999999999556e-01\n");
    lacuna(LAC_BAD_INPUT, "info --lambda f --rho x^5");
}

static void a_title_with_numbers_is_quoted(void **state)
{
    (void)state;
    write_text("f", "Design 7\n3 1\n");
    lacuna(LAC_OK, "info --lambda f --rho x^5");
    assert_mentions("line 1 was taken for a title or a remark, and not read: 'Design 7'");
    write_text("t", "Channel 7\n0.9 0.1\n0.1 0.9\n");
    lacuna(LAC_OK, "evolve --lambda x^2 --rho x^5 --channel table:t --iterations 1");
    assert_mentions("'Channel 7'");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_side_in_every_layout),
        cmocka_unit_test(both_sides_in_one_file),
        cmocka_unit_test(labels_and_counts_give_the_perspective),
        cmocka_unit_test(doubts_and_faults_are_named),
        cmocka_unit_test(doubles_printed_in_full_sum_to_one),
        cmocka_unit_test(a_title_with_numbers_is_quoted),
    };
    return RUN_TESTS(tests);
}
