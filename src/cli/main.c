/* Parses the command line, calls the library and prints its report. */
#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <popt.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "api/flags.h"
#include "checker/guards.h"
#include "cli/cluster.h"
#include "cli/commands.h"
#include "core/clock.h"
#include "core/limits.h"

typedef struct {
    lac_options *options;
    lac_format format;
    bool help;
    double seconds; /* that verify may take */
} invocation;

typedef struct {
    double next_update;
    bool shown;
} progress_line;

static int show_progress(void *user, const char *task, double fraction)
{
    progress_line *line = user;
    if (wall_seconds() >= line->next_update) {
        fprintf(stderr, "\r\033[K%s: %.0f%%", task, 100 * fraction);
        *line = (progress_line){wall_seconds() + 0.2, true};
    }
    return 0;
}

static lac_status usage_error(const command *chosen, const char *word, const char *problem)
{
    fprintf(stderr, "lacuna %s: %.60s: %s\nTry 'lacuna %s --help'.\n", chosen->name, word, problem,
            chosen->name);
    return LAC_BAD_INPUT;
}

static lac_format format_named(const char *name)
{
    static const char *const NAMES[] = {[LAC_JSON] = "json",
                                        [LAC_CSV] = "csv",
                                        [LAC_LATEX] = "latex",
                                        [LAC_GP] = "gp",
                                        [LAC_PYTHON] = "python"};
    lac_format format = LAC_PYTHON;
    while (format != LAC_TEXT && strcmp(name, NAMES[format]) != 0)
        format--;
    return format;
}

static lac_status take_flag(invocation *call, const command *chosen, const char *name,
                            const char *value)
{
    const lac_format format = format_named(name);
    if (format != LAC_TEXT) {
        if (call->format != LAC_TEXT && call->format != format)
            return usage_error(chosen, name, "choose one form of output");
        if (format >= LAC_GP && !chosen->has_polynomials)
            return usage_error(chosen, name, "this command has no polynomials to print");
        call->format = format;
    } else if (strcmp(name, "help") == 0) {
        call->help = true;
    } else {
        lac_options_add(call->options, name, value);
    }
    if (strcmp(name, "time-limit") != 0)
        return LAC_OK;
    char *end = NULL;
    call->seconds = strtod(value, &end);
    return *end == '\0' ? LAC_OK
                        : usage_error(chosen, value, "--time-limit takes a number of seconds");
}

static lac_status take_flags(invocation *call, poptContext parser, const command *chosen)
{
    int found = 0;
    while ((found = poptGetNextOpt(parser)) > 0) {
        char *value = poptGetOptArg(parser);
        const lac_status status = take_flag(call, chosen, FLAGS[found - 1].name, value);
        free(value);
        if (status != LAC_OK)
            return status;
    }
    if (found != -1)
        return usage_error(chosen, poptBadOption(parser, 0), poptStrerror(found));
    const char *word = NULL;
    for (const char *name = chosen->first_word; (word = poptGetArg(parser)) != NULL;
         name = chosen->other_words) {
        if (name == NULL)
            return usage_error(chosen, word, "unexpected argument");
        lac_options_add(call->options, name, word);
    }
    return LAC_OK;
}

static lac_status parse(invocation *call, const command *chosen, int count, const char **words)
{
    struct poptOption table[MOST_FLAGS] = {{0}};
    for (int i = 0, used = 0; FLAGS[i].name != NULL; i++)
        if (FLAGS[i].help != NULL)
            table[used++] = (struct poptOption){
                .longName = FLAGS[i].name,
                .shortName = *(FLAGS[i].letter != NULL ? FLAGS[i].letter : ""),
                .argInfo = FLAGS[i].argument != NULL ? POPT_ARG_STRING : POPT_ARG_NONE,
                .val = i + 1};
    poptContext parser = poptGetContext("lacuna", count, words, table, POPT_CONTEXT_NO_EXEC);
    const lac_status status = take_flags(call, parser, chosen);
    poptFreeContext(parser);
    return status;
}

static lac_status run(const command *chosen, const invocation *call)
{
    lac_context *context = lac_context_new();
    progress_line line = {.next_update = wall_seconds() + 0.5};
    const bool is_shared = chosen->run == lac_simulate;
    const bool speaks = !is_shared || cluster_join(context) == 0;
    if (speaks && isatty(STDERR_FILENO))
        lac_context_on_progress(context, show_progress, &line);
    lac_report *report = NULL;
    if (chosen->run == lac_verify)
        guard_time(call->seconds, call->format == LAC_JSON);
    const lac_status status = chosen->run(context, call->options, &report);
    guard_time(0, false);
    if (line.shown)
        fputs("\r\033[K", stderr);
    if (report != NULL && speaks)
        lac_report_write(report, call->format, stdout);
    if (report == NULL)
        fprintf(stderr, "lacuna %s: %s\n", chosen->name, lac_context_error(context));
    lac_report_free(report);
    lac_context_free(context);
    if (is_shared)
        cluster_leave();
    return status;
}

static lac_status dispatch(int count, const char **words)
{
    if (count < 2) {
        print_overview(stderr);
        return LAC_BAD_INPUT;
    }
    if (strcmp(words[1], "--version") == 0) {
        printf("lacuna %s\n", lac_version());
        return LAC_OK;
    }
    const bool asks_for_help = strcmp(words[1], "help") == 0 || strcmp(words[1], "--help") == 0 ||
                               strcmp(words[1], "-h") == 0;
    if (asks_for_help && count == 2) {
        print_overview(stdout);
        return LAC_OK;
    }
    const char *name = words[asks_for_help ? 2 : 1];
    const command *chosen = COMMANDS;
    while (chosen->name != NULL && strcmp(chosen->name, name) != 0)
        chosen++;
    if (chosen->name == NULL) {
        fprintf(stderr, "lacuna: '%.60s' is not a command\nTry 'lacuna --help'.\n", name);
        return LAC_BAD_INPUT;
    }
    invocation call = {.options = lac_options_new(),
                       .format = LAC_TEXT,
                       .help = asks_for_help,
                       .seconds = USUAL_SECONDS};
    lac_status status = asks_for_help ? LAC_OK : parse(&call, chosen, count - 1, words + 1);
    if (status == LAC_OK && call.help)
        print_help(stdout, chosen);
    else if (status == LAC_OK)
        status = run(chosen, &call);
    lac_options_free(call.options);
    return status;
}

/* Each step of a long series frees a vector and asks for another of its size. Handing those back to
 * the system costs more in page faults than the arithmetic does. */
static void keep_freed_memory(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 256 << 20);
#endif
}

int main(int count, const char **words)
{
    keep_freed_memory();
    guards_post();
    lac_status status = dispatch(count, words);
    if (fflush(stdout) != 0 || ferror(stdout) != 0) {
        fprintf(stderr, "lacuna: the output was not written: %s\n", strerror(errno));
        status = LAC_SYSTEM_FAILURE;
    }
    lac_thread_cleanup();
    guards_stand_down();
    return (int)status;
}
