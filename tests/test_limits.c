/* Sizes past a limit, too little memory, too little time, and nowhere to write. */
#include "support.h"

#include "core/text.h"

#define REGULAR "--lambda x^2 --rho x^5 "

/* The sanitizers reserve terabytes of address space, and so cannot start under a cap. */
#ifdef __SANITIZE_ADDRESS__
#define SMALL_MACHINE ""
#else
/* The cap on processor time turns work that should not have begun into a failure. */
#define SMALL_MACHINE "ulimit -v 400000; ulimit -t 20; export OMP_NUM_THREADS=1; "
#endif

static void require_a_cap(void)
{
    if (*SMALL_MACHINE == '\0') {
        print_message("skipped: a sanitized program cannot run under a memory cap\n");
        skip();
    }
}

static void assert_capped(const char *const cases[][2], size_t count, lac_status expected)
{
    for (size_t i = 0; i < count; i++) {
        const int status = shell(SMALL_MACHINE "$LACUNA %s", cases[i][0]);
        assert_mentions(cases[i][1]);
        assert_int_equal(status, expected);
    }
}

static void write_certificate(const char *name, const char *formula, long order)
{
    write_json(name, json_pack("{ss si s{ss sI s{ss}}}", "format", "lacuna-certificate", "version",
                               1, "claim", "kind", "nonnegative", "order", (json_int_t)order,
                               "subject", "formula", formula));
}

static void sizes_past_a_limit_are_refused(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"certify --formula x --order 10000001", "limit of 10000000"},
        {"series --formula x --order 1 --digits 1001", "limit of 1000"},
        {"info --lambda 1000001:1 --rho x", "limit of 1000000"},
        {"certify --formula x^1000001 --order 1", "limit of 1000000"},
        {"certify --formula 1e10001 --order 1", "limit of 10000"},
        {"certify --formula '1e10000*1e10000*1e10000*1e10000' --order 1", "limit of 131072 bits"},
        {"certify --formula \"$(printf '%201s' | tr ' ' -)x\" --order 1", "limit of 200 levels"},
        {"certify --formula 'integral(exp(integral(exp(integral(exp(integral(exp(x))))))))' "
         "--order 1",
         "limit of 3"},
        {"build " REGULAR "--length 8388609 -o code.json", "limit of 8388608"},
        {"build --lambda x^29 --rho x^59 --length 1000000 -o code.json", "limit"},
        {"info lifted.txt", "past the limits"},
        {"simulate " REGULAR "--length 60 --channel bec:0:1e-9:1", "limit of 1000 points"},
        {"verify huge.json", "limit of 512 MiB"},
        {"capacity --channel table:- < /dev/zero", "limit of 1 MiB"},
        {"verify deep.json", "depth"},
        {"verify constants.json", "2^30 bits"},
    };
    write_text("lifted.txt", "2 1 8000000\n0 0\n");
    assert_int_equal(shell("truncate -s 513M huge.json; "
                           "printf '{\"a\":%%9999s' | tr ' ' [ > deep.json"),
                     0);
    text_buffer sum = {0};
    text_append(&sum, "1e10000^3");
    for (int i = 0; i < 19000; i++)
        text_append(&sum, "+1");
    write_certificate("constants.json", sum.bytes, 1);
    flint_free(sum.bytes);
    assert_capped(CASES, COUNT_OF(CASES), LAC_BAD_INPUT);
}

static void what_cannot_fit_is_refused(void **state)
{
    (void)state;
    require_a_cap();
    static const char *const CASES[][2] = {
        {"certify ldpc-check-poisson --channel dec:2/3 --order 10000000", "more memory"},
        {"series --formula '1/(1-x)' --order 1000000", "more memory"},
        {"build " REGULAR "--length 8000000 -o code.json", "more memory"},
        {"simulate " REGULAR "--length 100000 --channel bsc:0.1 --threads 1000", "may use"},
        {"verify - < /dev/zero", "more memory"},
        {"verify lists.json", "more memory"},
    };
    assert_int_equal(shell("{ echo '{\"a\": ['; yes '[],' | head -n 3000000; } > lists.json"), 0);
    assert_capped(CASES, COUNT_OF(CASES), LAC_BAD_INPUT);
}

/* Left to itself, FLINT would end with a signal. */
static void running_out_is_a_system_failure(void **state)
{
    (void)state;
    require_a_cap();
    assert_int_equal(shell(SMALL_MACHINE "ulimit -v 70000; $LACUNA threshold --lambda "
                                         "0.5x+0.5x^999999 --rho x^999999 --channel bec"),
                     LAC_SYSTEM_FAILURE);
    assert_mentions("out of memory");
}

static void memory_in_use_counts(void **state)
{
    (void)state;
    require_a_cap();
    static const char *const CASES[] = {"series ldpc-check-poisson --channel dec:2/3 --order 78000",
                                        "exit " REGULAR "--channel dec:0.5 --length 8000000"};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        assert_int_equal(shell(SMALL_MACHINE "ulimit -v 102400; $LACUNA %s --json", CASES[i]),
                         LAC_BAD_INPUT);
        assert_mentions("more memory");
    }
    assert_int_equal(shell(SMALL_MACHINE "$LACUNA simulate " REGULAR
                                         "--length 60 --channel bec:0.4 --threads 1024"),
                     LAC_OK);
    assert_mentions("has room for only");
}

static void a_certificate_cannot_hoard_memory(void **state)
{
    (void)state;
    require_a_cap();
    /* Each term waits for all that follow it. */
    text_buffer sum = {0};
    for (int i = 1; i < 190; i++)
        text_append(&sum, "1/(1 - x*%d/190) + (", i);
    text_append(&sum, "x");
    for (int i = 1; i < 190; i++)
        text_append(&sum, ")");
    write_certificate("hoard.json", sum.bytes, 100000);
    flint_free(sum.bytes);
    assert_int_equal(shell(SMALL_MACHINE "$LACUNA verify hoard.json"), LAC_UNDECIDED);
}

static void a_certificate_cannot_take_for_ever(void **state)
{
    (void)state;
    text_buffer sum = {0};
    text_append(&sum, "0");
    for (int i = 1; i < 3000; i++)
        text_append(&sum, " + exp(x/(%d - x))", i);
    write_certificate("slow.json", sum.bytes, 100000);
    flint_free(sum.bytes);
    write_certificate("quick.json", "x", 1);
    lacuna(LAC_UNDECIDED, "verify quick.json slow.json --time-limit 1");
    assert_string_equal(text_at("files.0.verdict"), "proved");
    assert_string_equal(text_at("files.1.verdict"), "undecided");
    assert_mentions("--time-limit");

    /* The library cannot interrupt a read that never ends, or one long product. */
    assert_int_equal(shell("mkfifo silent"), 0);
    lacuna(LAC_UNDECIDED, "verify silent --time-limit 1");
    assert_string_equal(text_at("verdict"), "undecided");
}

static void exact_arithmetic_gives_up_on_a_vast_denominator(void **state)
{
    (void)state;
    lacuna(LAC_OK, "series --formula '(2^-40)^10000' --order 1 --exact");
    assert_true(has("coefficients.0.exact"));
    lacuna(LAC_OK, "series --formula '(2^-40)^1000000' --order 1 --exact");
    assert_true(has("coefficients.0.value"));
    assert_false(has("coefficients.0.exact"));
}

static void lost_output_is_never_success(void **state)
{
    (void)state;
    static const char *const COMMANDS[] = {"--help", "certify --formula x --order 1",
                                           "info " REGULAR "--python",
                                           "series --formula '1/(1-x)' --order 20000 --json"};
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++) {
        assert_int_equal(shell("$LACUNA %s > /dev/full", COMMANDS[i]), LAC_SYSTEM_FAILURE);
        assert_int_equal(shell("$LACUNA %s >&-", COMMANDS[i]), LAC_SYSTEM_FAILURE);
        /* The pipe's only reader is closed before the program starts. */
        assert_int_equal(
            shell("rm -f pipe; mkfifo pipe; exec 3<> pipe 4> pipe 3<&-; $LACUNA %s >&4",
                  COMMANDS[i]),
            LAC_SYSTEM_FAILURE);
    }
    lacuna(LAC_SYSTEM_FAILURE, "certify --formula x --order 1 -o /dev/full");
    lacuna(LAC_SYSTEM_FAILURE, "build " REGULAR "--length 60 -o /dev/full");
    assert_int_equal(
        shell("ln -s /dev/full full.svg; ln -s /dev/full full.png; ln -s /dev/full full.pdf"), 0);
    for (const char *const *ending = (const char *[]){"svg", "png", "pdf", NULL}; *ending != NULL;
         ending++)
        lacuna(LAC_SYSTEM_FAILURE, "series --formula '1/(1-x)' --order 5 --plot full.%s", *ending);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sizes_past_a_limit_are_refused),
        cmocka_unit_test(what_cannot_fit_is_refused),
        cmocka_unit_test(running_out_is_a_system_failure),
        cmocka_unit_test(memory_in_use_counts),
        cmocka_unit_test(a_certificate_cannot_hoard_memory),
        cmocka_unit_test(a_certificate_cannot_take_for_ever),
        cmocka_unit_test(exact_arithmetic_gives_up_on_a_vast_denominator),
        cmocka_unit_test(lost_output_is_never_success),
    };
    return RUN_TESTS(tests);
}
