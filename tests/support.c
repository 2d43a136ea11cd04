#include "support.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/limits.h"
#include "core/text.h"
#include "input/file.h"
#include "io/report.h"

static char root[PATH_MAX];
static char scratch[] = "/tmp/lacuna-test-XXXXXX";
static char *command;
static char *output;
static lac_report *report;

static void forget_last_run(void)
{
    flint_free(command);
    flint_free(output);
    lac_report_free(report);
    command = output = NULL;
    report = NULL;
}

int support_setup(void **state)
{
    (void)state;
    if (getenv("LACUNA") == NULL)
        print_error("set LACUNA to the program's absolute path, or run `make test`\n");
    const bool ready = getenv("LACUNA") != NULL && getcwd(root, sizeof root) != NULL &&
                       mkdtemp(scratch) != NULL && chdir(scratch) == 0;
    return ready ? 0 : -1;
}

int support_teardown(void **state)
{
    (void)state;
    forget_last_run();
    lac_thread_cleanup();
    char removal[64];
    snprintf(removal, sizeof removal, "rm -rf %s", scratch);
    return chdir(root) == 0 ? system(removal) : -1;
}

const char *project_root(void)
{
    return root;
}

static int run_line(const char *before, const char *format, va_list arguments, const char *after)
{
    char *middle = text_vformat(format, arguments);
    forget_last_run();
    command = text_format("{ %s%s%s; } > .output 2>&1", before, middle, after);
    flint_free(middle);
    const int outcome = system(command);
    lac_context *context = lac_context_new();
    if (input_read(context, &output, ".output", MAX_FILE_BYTES) != LAC_OK)
        output = text_copy("");
    lac_context_free(context);
    report = report_new();
    json_decref(report->root);
    report->root = json_loads(output, 0, NULL);
    if (!WIFEXITED(outcome) || strstr(output, "Sanitizer") != NULL ||
        strstr(output, "runtime error") != NULL)
        fail_msg("%.300s crashed:\n%.3000s", command, output);
    return WEXITSTATUS(outcome);
}

int shell(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int status = run_line("", format, arguments, "");
    va_end(arguments);
    return status;
}

int lacuna_status(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int status = run_line("\"$LACUNA\" ", format, arguments, " --json");
    va_end(arguments);
    return status;
}

void lacuna(lac_status expected, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int status = run_line("\"$LACUNA\" ", format, arguments, " --json");
    va_end(arguments);
    if (status != (int)expected)
        fail_msg("%.300s gave %d, not %d:\n%.600s", command, status, expected, output);
}

const char *printed(void)
{
    return output;
}

const char *at(const char *format, ...)
{
    static char path[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(path, sizeof path, format, arguments);
    va_end(arguments);
    return path;
}

static const char *member_at(const char *path, const char *key)
{
    char inner[300];
    snprintf(inner, sizeof inner, "%s.%s", path, key);
    return lac_report_get(report, inner);
}

bool has(const char *path)
{
    return lac_report_get(report, path) != NULL || member_at(path, "lower") != NULL;
}

const char *text_at(const char *path)
{
    const char *text = lac_report_get(report, path);
    if (text == NULL)
        fail_msg("%.300s printed no %s:\n%.600s", command, path, output);
    return text != NULL ? text : "";
}

size_t count_at(const char *path)
{
    return lac_report_count(report, path);
}

static void parse_number(fmpq_t value, const char *text)
{
    lac_context *context = lac_context_new();
    const lac_status status = number_parse(context, value, text != NULL ? text : "nothing");
    lac_context_free(context);
    if (status != LAC_OK)
        fail_msg("%.300s: expected a number:\n%.600s", command, output);
}

void rational_at(fmpq_t value, const char *path)
{
    parse_number(value, text_at(path));
}

double number_at(const char *path)
{
    if (member_at(path, "lower") != NULL)
        return (strtod(member_at(path, "lower"), NULL) + strtod(member_at(path, "upper"), NULL)) /
               2;
    fmpq_t value;
    fmpq_init(value);
    rational_at(value, path);
    const double number = fmpq_get_d(value);
    fmpq_clear(value);
    return number;
}

void assert_encloses(const char *path, const char *expected)
{
    fmpq_t lower, upper, value, slack, width;
    fmpq_init(lower);
    fmpq_init(upper);
    fmpq_init(value);
    fmpq_init(slack);
    fmpq_init(width);
    parse_number(lower, member_at(path, "lower"));
    parse_number(upper, member_at(path, "upper"));
    bool narrow = true;
    if (strchr(expected, '.') != NULL) {
        lac_context *context = lac_context_new();
        const char *cursor = expected + (*expected == '-');
        assert_int_equal(number_scan(context, value, slack, &cursor), LAC_OK);
        lac_context_free(context);
        fmpq_sub(width, upper, lower);
        narrow = fmpq_cmp(width, slack) <= 0;
        fmpq_div_2exp(slack, slack, 1);
    }
    parse_number(value, expected);
    fmpq_sub(lower, lower, slack);
    fmpq_add(upper, upper, slack);
    const bool inside = fmpq_cmp(lower, value) <= 0 && fmpq_cmp(value, upper) <= 0;
    fmpq_clear(width);
    fmpq_clear(slack);
    fmpq_clear(value);
    fmpq_clear(upper);
    fmpq_clear(lower);
    if (!narrow || !inside)
        fail_msg("%.300s: %s is [%s, %s], not %s", command, path, member_at(path, "lower"),
                 member_at(path, "upper"), expected);
}

void assert_near(double value, double expected, double tolerance)
{
    if (!(fabs(value - expected) <= tolerance))
        fail_msg("%.300s: %.12g is not within %g of %.12g", command != NULL ? command : "", value,
                 tolerance, expected);
}

void assert_mentions(const char *words)
{
    if (strstr(output, words) == NULL)
        fail_msg("%.300s did not say \"%s\":\n%.600s", command, words, output);
}

void assert_refused(const char *const cases[][2], size_t count)
{
    for (size_t i = 0; i < count; i++) {
        lacuna(LAC_BAD_INPUT, "%s", cases[i][0]);
        assert_mentions(cases[i][1]);
    }
}

void write_text(const char *name, const char *text)
{
    FILE *file = fopen(name, "w");
    assert_non_null(file);
    fputs(text, file);
    assert_int_equal(fclose(file), 0);
}

json_t *read_json(const char *name)
{
    json_t *document = json_load_file(name, 0, NULL);
    assert_non_null(document);
    return document;
}

void write_json(const char *name, json_t *document)
{
    assert_int_equal(json_dump_file(document, name, 0), 0);
    json_decref(document);
}

int random_below(uint64_t *state, int bound)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (int)((*state >> 33) % (uint64_t)bound);
}

void require_program(const char *name)
{
    if (shell("command -v %s", name) != 0) {
        print_message("skipped: %s is not installed\n", name);
        skip();
    }
}

const char *published_file(const char *name, const char *ending)
{
    const char *path = at("%s/../shared/matrices/%s%s", project_root(), name, ending);
    if (access(path, R_OK) != 0) {
        print_message("skipped: the published matrices are not in ../shared/matrices\n");
        skip();
    }
    return path;
}

const char *published_matrix(const char *name)
{
    return published_file(name, ".alist");
}

void append_random_shape(text_buffer *text, uint64_t *seed, int depth, const char *const *shapes,
                         size_t count, void (*append)(text_buffer *, uint64_t *, int))
{
    for (const char *c = shapes[random_below(seed, (int)count)]; *c != '\0'; c++) {
        if (*c == '#')
            append(text, seed, depth - 1);
        else
            text_append_bytes(text, c, 1);
    }
}
