/* Results for other programs: spreadsheets, LaTeX, PARI/GP and Python. */
#include "support.h"

#define THIRDS "--lambda 2:1/3,13:2/3 --rho x^9"

static void tables_and_csv(void **state)
{
    (void)state;
    assert_int_equal(shell("\"$LACUNA\" series --formula '1-x/2' --order 1 --exact --csv"), 0);
    assert_string_equal(printed(), "degree,value.lower,value.upper,exact\n"
                                   "0,1,1,1\n1,-0.5,-0.5,-1/2\n");
    assert_int_equal(shell("\"$LACUNA\" certify --formula=+x --order 1 --csv"), 0);
    assert_mentions("\n'+x,");
    static const char *const NAMES[][2] = {{"-1+1", "\n'-1+1,"},
                                           {"-1-1", "\n'-1-1,"},
                                           {"-2/1/2", "\n'-2/1/2,"},
                                           {"-1.5e-3", "\n-1.5e-3,"}};
    assert_int_equal(shell("mkdir -p ./-2/1"), 0);
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        assert_int_equal(shell("$LACUNA build --lambda x^2 --rho x^5 --length 60 --output=%s --csv",
                               NAMES[i][0]),
                         0);
        assert_mentions(NAMES[i][1]);
    }
    assert_int_equal(shell("\"$LACUNA\" capacity --channel dec:2/3"), 0);
    assert_mentions("7/15");
}

static void latex_sets_numbers_and_keeps_text(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"info " THIRDS, "\n2 & $\\frac{1}{3}$ &  \\\\\n10 &  & $1$ \\\\\n13 & $\\frac{2}{3}$ &"},

        {"info --lambda 2:1/3000000000000007,3:3000000000000006/3000000000000007 --rho x^9",
         "$\\approx 3.333333333\\cdot 10^{-16}$"},
        {"series --formula 'x/3' --order 1 --digits 3", "$[0.333, 0.334]$"},
        {"certify --formula '2*3' --order 1", "{formula} & {2*3}"},
        {"build --lambda x^2 --rho x^5 --length 60 -o '\\end_%.json'",
         "{\\texttt{\\symbol{92}}end\\_\\%.json}"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        assert_int_equal(shell("$LACUNA %s --latex", CASES[i][0]), 0);
        assert_mentions(CASES[i][1]);
    }
}

static void latex_compiles(void **state)
{
    (void)state;
    require_program("pdflatex");
    assert_int_equal(
        shell("{ printf '%%s\\n' '\\documentclass{article}\\begin{document}'; "
              "$LACUNA construct ldpc-check-poisson --channel dec:2/3 --gap 0.02 --latex; "
              "$LACUNA series ldpc-check-poisson --channel dec:2/3 --order 8 --exact --latex; "
              "$LACUNA certify --formula 'x^2^2/(1 \u2212 x)' --order 5 --latex; "
              "$LACUNA certify --formula 'x^2^2' --order 5 --latex; "
              "printf '%%s\\n' '\\end{document}'; } > paper.tex && "
              "pdflatex -halt-on-error -interaction=nonstopmode paper.tex"),
        0);
}

/* A long distribution, a short one, and a series with huge terms. */
static void write_scripts(const char *flag)
{
    assert_int_equal(
        shell("$LACUNA construct ldpc-check-poisson --channel dec:2/3 --gap 1e-3 -o dec.json "
              "--%s > long.txt && $LACUNA info " THIRDS " --%s > short.txt && "
              "$LACUNA series --formula '1/(1 + x/10^3000)\n' --order 2 --exact --%s > series.txt",
              flag, flag, flag),
        0);
}

static void gp_reads_exact_polynomials(void **state)
{
    (void)state;
    require_program("gp");
    write_scripts("gp");
    write_text("check.gp",
               "read(\"long.txt\"); print(subst(lambda, x, 1), \" \", poldegree(lambda) + 1);\n"
               "read(\"short.txt\"); print(lambda, \" \", rho);\n"
               "read(\"series.txt\"); print(f == 1 - x/10^3000 + x^2/10^6000);\n");
    lacuna(LAC_OK, "info dec.json");
    const int degree = (int)number_at("max_bit_degree");
    assert_true(degree > 500);
    assert_int_equal(shell("gp -q -f < check.gp"), 0);
    assert_string_equal(printed(), at("1 %d\n2/3*x^12 + 1/3*x x^9\n1\n", degree));
}

static void python_reads_exact_polynomials(void **state)
{
    (void)state;
    require_program("python3");
    write_scripts("python");
    write_text("check.py", "exec(open('long.txt').read()); print(lambda_(1), rho(1))\n"
                           "exec(open('short.txt').read()); print(lambda_(2), rho(2))\n"
                           "exec(open('series.txt').read()); print(f(10**3000))\n");
    assert_int_equal(shell("python3 check.py"), 0);
    assert_string_equal(printed(), "1 1\n8194/3 512\n1\n");
    assert_int_equal(shell("$LACUNA capacity --channel bec:1/2 --python"), LAC_BAD_INPUT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tables_and_csv),
        cmocka_unit_test(latex_sets_numbers_and_keeps_text),
        cmocka_unit_test(latex_compiles),
        cmocka_unit_test(gp_reads_exact_polynomials),
        cmocka_unit_test(python_reads_exact_polynomials),
    };
    return RUN_TESTS(tests);
}
