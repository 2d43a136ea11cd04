/* Parses the command line, calls the library and prints its report. */
#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include <popt.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "api/dispatch.h"
#include "api/flags.h"
#include "checker/guards.h"
#include "cli/cluster.h"
#include "cli/commands.h"
#include "cli/display.h"
#include "core/limits.h"
#include "core/text.h"
#include "reading/options.h"

typedef struct {
    lac_options *options;
    lac_format format;
    bool help, has_output;
    double seconds; /* that verify may take */
} invocation;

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

static bool streams_frames(const command *chosen)
{
    return chosen->run == lac_encode || chosen->run == lac_decode;
}

static bool is_standard_output(const char *path)
{
    return strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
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
    } else if (strcmp(name, "output") != 0 || !streams_frames(chosen) ||
               !is_standard_output(value)) {
        lac_options_add(call->options, name, value);
        call->has_output = call->has_output || strcmp(name, "output") == 0;
    }
    if (strcmp(name, "time-limit") != 0)
        return LAC_OK;
    char *end = NULL;
    call->seconds = strtod(value, &end);
    return *end == '\0' ? LAC_OK
                        : usage_error(chosen, value, "--time-limit takes a number of seconds");
}

static lac_status refuse_flag(const command *chosen, const char *word, int fault)
{
    const char *start = word + strspn(word, "-");
    char *name = text_trimmed(start, strcspn(start, "="));
    nearest_name nearest = {.word = name};
    offer_options(&nearest, chosen->name);
    for (const flag *each = FLAGS; each->name != NULL; each++)
        if (format_named(each->name) != LAC_TEXT || strcmp(each->name, "help") == 0)
            nearest_offer(&nearest, each->name);
    const bool has_hint = fault == POPT_ERROR_BADOPT && nearest.name != NULL &&
                          flag_named(nearest.name)->help != NULL;
    char *problem = has_hint
                        ? text_format("%s; did you mean --%s?", poptStrerror(fault), nearest.name)
                        : text_copy(poptStrerror(fault));
    const lac_status status = usage_error(chosen, word, problem);
    flint_free(problem);
    flint_free(name);
    return status;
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
        return refuse_flag(chosen, poptBadOption(parser, 0), found);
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
    struct poptOption table[MOST_FLAGS + 1] = {
        {.longName = AMERICAN_NORMALISATION,
         .argInfo = POPT_ARG_STRING,
         .val = (int)(flag_named("normalisation") - FLAGS) + 1}};
    for (int i = 0, used = 1; FLAGS[i].name != NULL; i++)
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
    const bool is_shared = chosen->run == lac_simulate;
    display screen;
    const bool prints_frames = streams_frames(chosen) && !call->has_output;
    if (prints_frames)
        lac_options_add(call->options, "output", "/dev/stdout");
    display_init(&screen, call->format, prints_frames ? stderr : stdout);
    if (!is_shared || cluster_join(context) == 0)
        display_attach(&screen, context);
    lac_report *report = NULL;
    if (chosen->run == lac_verify)
        guard_time(call->seconds, call->format == LAC_JSON);
    const lac_status status = chosen->run(context, call->options, &report);
    guard_time(0, false);
    display_clear(&screen);
    /* A file that went to the same pipe as the report needs no message either. */
    if (!is_verdict(status) &&
        !(guards_saw_closed_pipe() && strstr(lac_context_error(context), strerror(EPIPE)) != NULL))
        fprintf(stderr, "lacuna %s: %s\n", chosen->name, lac_context_error(context));
    lac_report_free(report);
    lac_context_free(context);
    if (is_shared)
        cluster_leave();
    return screen.has_failed ? LAC_SYSTEM_FAILURE : status;
}

static lac_status refuse_command(const char *name)
{
    nearest_name nearest = {.word = name};
    for (const command *each = COMMANDS; each->name != NULL; each++)
        nearest_offer(&nearest, each->name);
    nearest_offer(&nearest, "--help");
    nearest_offer(&nearest, "--version");
    lac_context context = {0};
    context_set_error(&context, "'%.60s' is not a command", name);
    const lac_status status = nearest_suggest(&nearest, &context);
    fprintf(stderr, "lacuna: %s\nTry 'lacuna --help'.\n", context.error);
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
    if (chosen->name == NULL)
        return refuse_command(name);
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
    const lac_status status = guard_output("lacuna", dispatch(count, words));
    lac_thread_cleanup();
    guards_stand_down();
    return (int)status;
}
