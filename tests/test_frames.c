/* A user's own data, through encode and decode. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "numeric/random.h"
#include "reading/frame_text.h"
#include "support.h"

enum {
    FRAMES = 70
};

static const char HAMMING[] = "1 1 0 1 1 0 0\n1 0 1 1 0 1 0\n0 1 1 1 0 0 1\n";

static void write_data(int dimension)
{
    uint64_t seed = 5;
    FILE *file = fopen("data.txt", "w");
    for (int i = 0; i < FRAMES * (dimension + 1); i++)
        fputc(i % (dimension + 1) == dimension ? '\n' : '0' + random_below(&seed, 2), file);
    fclose(file);
}

/* Gaussian noise, or with no deviation one erasure in 25. Frames 3 to 5 and 40 may be wiped. */
static void send_words(double deviation, bool wipes)
{
    random_stream noise = random_open(1, FOR_NOISE, 0, 0);
    FILE *words = fopen("words.txt", "r");
    FILE *heard = fopen("heard.txt", "w");
    for (int c = 0, frame = 1; (c = fgetc(words)) != EOF; frame += c == '\n') {
        double pair[2];
        random_normal_pair(&noise, deviation, pair);
        const double sign = c == '0' ? 1 : -1;
        if (c == '\n')
            fputc(c, heard);
        else if (wipes && ((frame >= 3 && frame <= 5) || frame == 40) &&
                 random_index(&noise, 10) > 0)
            fputs("0 ", heard);
        else
            fprintf(heard, "%g ",
                    deviation > 0 ? 2 * (sign + pair[0]) / (deviation * deviation)
                                  : sign * (random_index(&noise, 25) > 0));
    }
    fclose(heard);
    fclose(words);
}

static void encode_random_data(const char *code)
{
    lacuna(LAC_OK, "build %s -o code.json", code);
    write_data((int)number_at("dimension"));
    lacuna(LAC_OK, "encode code.json data.txt -o words.txt");
    assert_near(number_at("frames"), FRAMES, 0);
}

static void assert_returns_the_data(const char *options)
{
    lacuna(LAC_OK, "decode code.json heard.txt %s -o back.txt", options);
    assert_near(number_at("failures"), 0, 0);
    assert_int_equal(shell("cmp data.txt back.txt"), 0);
}

static void every_structure_returns_its_data(void **state)
{
    (void)state;
    static const char *const CODES[] = {
        "--lambda x^2 --rho x^5 --length 400 --construction ace --puncture 1-20",
        "--lambda x^3 --rho x^7 --length 400 --construction ace", /* its rows sum to zero */
        "--structure ira --lambda x^3 --grouping 4 --length 400 --construction ace",
        "--structure nsira --lambda x^3 --rho 0.4+0.6x^2 --length 600 --construction ace",
        "--structure aldpc --lambda x^2 --rho 0.1+0.9x^5 --length 400 --construction ace",
        "ara.json --length 1000 --construction ace",
        "--structure root-ldpc --lambda x^2 --rho x^5 --length 400 --construction ace",
        "--protograph '1 2 0 0 0; 0 3 1 1 1; 0 1 2 1 2' --puncture 2 --length 512",
    };
    lacuna(LAC_OK, "construct ara-self-matched --channel bec:1/2 --max-degree 20 -o ara.json");
    for (size_t i = 0; i < COUNT_OF(CODES); i++) {
        encode_random_data(CODES[i]);
        send_words(0.45, false);
        assert_returns_the_data("--iterations 200");
        assert_returns_the_data(
            "--schedule layered --kernel portable --threads 3 --iterations 200");
        assert_returns_the_data("--decoder min-sum --normalisation 1 --iterations 200");
        if (strstr(CODES[i], "ira") != NULL)
            assert_returns_the_data("--schedule turbo");
        send_words(0, false);
        assert_returns_the_data("--decoder peeling");
        assert_returns_the_data("--decoder ml");
    }
}

static void the_failed_frames_are_named(void **state)
{
    (void)state;
    static const char *const DECODERS[] = {"sum-product", "min-sum", "peeling", "ml"};
    encode_random_data("--lambda x^2 --rho x^5 --length 400 --construction ace");
    send_words(0, true);
    for (size_t i = 0; i < COUNT_OF(DECODERS); i++) {
        lacuna(LAC_OK, "decode code.json heard.txt --decoder %s -o back.txt", DECODERS[i]);
        assert_string_equal(text_at("failed_frames"), "3-5,40");
        assert_int_equal(
            shell("sed '3,5d;40d' data.txt > good.txt; sed '3,5d;40d' back.txt | cmp - good.txt"),
            0);
        assert_int_equal(shell("grep -qF '?' back.txt"), i < 2);
    }
    /* Nothing is erased, but a check fails. */
    write_text("h.txt", HAMMING);
    write_text("heard.txt", "1000110\n1000111\n");
    lacuna(LAC_OK, "decode h.txt heard.txt --decoder peeling -o back.txt");
    assert_string_equal(text_at("failed_frames"), "2");
}

static void the_information_goes_where_it_is_told(void **state)
{
    (void)state;
    write_text("h.txt", HAMMING);
    assert_int_equal(
        shell("printf '1000\\n0111\\n' | $LACUNA encode h.txt --information first 2>/dev/null"), 0);
    assert_string_equal(printed(), "1000110\n0111001\n");
    assert_int_equal(
        shell("echo 1 0 0 0 | $LACUNA encode h.txt --information 1-3,5 --spaced 2>/dev/null"), 0);
    assert_string_equal(printed(), "1 0 0 1 0 0 1\n");
    assert_int_equal(
        shell("echo '1??0110' | $LACUNA decode h.txt --information 1-4 --decoder ml 2>/dev/null"),
        0);
    assert_string_equal(printed(), "1000\n");
    static const char *const CASES[][2] = {
        {"build h.txt --information 1-3 -o code.json", "dimension is 4"},
        {"build h.txt --information 1,2,4,5 -o code.json", "tie some"},
    };
    assert_refused(CASES, COUNT_OF(CASES));
}

static void frames_read_the_same_however_they_are_saved(void **state)
{
    (void)state;
    static const char *const FILES[] = {
        "-2 2 2 2 -2 -2 2\\n2 2 2 2 2 2 2",
        "\\357\\273\\277# ratios\\r\\n-2,2,2,2,-2,-2,2\\r\\n\\r\\n2;2;2;2;2;2;2\\r\\n;;;;;;\\r\\n",
        "[-2.0e+00\\t+2.\\t.2E1 inf -Inf \\342\\210\\2222 1e999]\\r2 2 2 2 2 2 1e-999\\r",
        "-2.000000000000000000000001 2 2 2 -2 -2 2\\n0000000\\n",
    };
    write_text("h.txt", HAMMING);
    for (size_t i = 0; i < COUNT_OF(FILES); i++) {
        assert_int_equal(
            shell("printf -- '%s' | $LACUNA decode h.txt --information first 2>/dev/null",
                  FILES[i]),
            0);
        assert_string_equal(printed(), "1000\n0000\n");
    }
    assert_int_equal(shell("printf '1.0,0.0,0,0\\r\\n01 11' | iconv -t UTF-16 | $LACUNA encode "
                           "h.txt --information first 2>/dev/null"),
                     0);
    assert_string_equal(printed(), "1000110\n0111001\n");
}

static void numbers_agree_with_the_c_library(void **state)
{
    (void)state;
    uint64_t seed = 8;
    for (int trial = 0; trial < 20000; trial++) {
        char text[128] = {0};
        const double value =
            (random_below(&seed, 2000001) - 1000000) * pow(10, random_below(&seed, 30) - 20) / 7;
        const int digits = 1 + random_below(&seed, 25);
        const int length = trial % 2 == 0 ? snprintf(text, sizeof text, "%.*f\n", digits, value)
                                          : snprintf(text, sizeof text, "%.*e\n", digits, value);
        float found = NAN;
        frame_fault fault;
        assert_true(frame_parse_ratios(&found, (const uint32_t[]){0}, 1,
                                       &(text_line){text, text + length - 1, 1}, &fault));
        assert_near(found, strtod(text, NULL), fabs(strtod(text, NULL)) * 0x1p-23);
    }
}

static void a_bad_line_is_named_and_earlier_frames_are_kept(void **state)
{
    (void)state;
    static const char *const CASES[][3] = {
        {"decode", "0000000\\n\\n1 1 nan 1 1 1 1\\n", "line 3, value 3: 'nan' is NaN"},
        {"decode", "0000000\\r\\n1 1 1 1 1 1\\r\\n", "line 2: it has 6 values"},
        {"decode", "0000000\\n1 1 1 1 1 1 1 1\\n", "line 2: it has 8 values"},
        {"decode", "0000000\\n1 1 1 1 1 1 1e\\n", "value 7: '1e' is not a number"},
        {"decode", "0000000\\n1,5 1,5 1,5 1,5 1,5 1,5 1,5\\n", "decimals with a point"},
        {"encode", "0000\\n0120\\n", "line 2, value 1: '0120' is not made of the bits"},
        {"encode", "0000\\n#N/A,0,1,1\\n", "line 2, value 1"},
        {"encode", "0000\\n00000\\n", "one line of 4 information bits"},
        {"encode", "0000\\n\\001\\000\\001\\001", "binary data"},
    };
    write_text("h.txt", HAMMING);
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        assert_int_equal(
            shell("printf '%s' | $LACUNA %s h.txt > out.txt", CASES[i][1], CASES[i][0]),
            LAC_BAD_INPUT);
        assert_mentions(CASES[i][2]);
        assert_int_equal(shell("test \"$(tr -d 0 < out.txt | wc -c)\" = 1 && grep -q 0000 out.txt"),
                         0);
    }
}

/* The second frame is sent only once the first has been answered. */
static void a_pipe_is_answered_as_it_comes(void **state)
{
    (void)state;
    write_text("h.txt", HAMMING);
    assert_int_equal(shell("mkfifo answers && { exec 3< answers; echo 1000; read -r first <&3; "
                           "echo 0111; read -r second <&3; "
                           "echo $first $second > both.txt; } | timeout 60 $LACUNA encode h.txt "
                           "--information first 2> report.txt > answers; cat both.txt"),
                     0);
    assert_string_equal(printed(), "1000110 0111001\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_structure_returns_its_data),
        cmocka_unit_test(the_failed_frames_are_named),
        cmocka_unit_test(the_information_goes_where_it_is_told),
        cmocka_unit_test(frames_read_the_same_however_they_are_saved),
        cmocka_unit_test(numbers_agree_with_the_c_library),
        cmocka_unit_test(a_bad_line_is_named_and_earlier_frames_are_kept),
        cmocka_unit_test(a_pipe_is_answered_as_it_comes),
    };
    return RUN_TESTS(tests);
}
