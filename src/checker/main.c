/* lacuna-check: replays certificates and ensembles, with nothing linked in but the checker. */
#include <ctype.h>
#include <getopt.h>
#include <stdio.h>
#include <string.h>

#include "channel/exit_function.h"
#include "check/replay.h"
#include "checker/guards.h"
#include "core/limits.h"
#include "core/members.h"
#include "core/nearest.h"
#include "core/text.h"

static const char USAGE[] =
    "Usage: lacuna-check [--channel CHANNEL] [--margin M] [--time-limit SECONDS] [--json] "
    "FILE...\n\n"
    "Checks certificates and ensembles as 'lacuna verify' does, in plain ball arithmetic and\n"
    "with none of the code that found them. --channel and --margin replace an ensemble's own.\n"
    "The time limit is 600 seconds for all files together unless another is given.\n\n"
    "The exit status is 0 if all are proved, 1 if one is refuted, 2 for bad input,\n"
    "3 if one is undecided and 4 for a failure of the system.\n";

/* Control characters from a stranger's file must not reach a terminal. */
static void print_line(const char *key, const char *text)
{
    printf("%-21s ", key);
    for (; *text != '\0'; text++)
        putchar(iscntrl((unsigned char)*text) ? ' ' : *text);
    putchar('\n');
}

/* The verdict and its words. --json has the rest. */
static void print_report(const json_t *report)
{
    static const char *const KEYS[] = {"verdict", "statement", "reason",
                                       "claim",   "file",      "channel"};
    for (size_t i = 0; i < COUNT_OF(KEYS); i++)
        if (json_is_string(json_object_get(report, KEYS[i])))
            print_line(KEYS[i], json_string_value(json_object_get(report, KEYS[i])));
    const json_t *notes = json_object_get(report, "notes");
    for (size_t i = 0; i < json_array_size(notes); i++)
        print_line(i == 0 ? "notes" : "", json_string_value(json_array_get(notes, i)));
    const json_t *files = json_object_get(report, "files");
    for (size_t i = 0; i < json_array_size(files); i++) {
        putchar('\n');
        print_report(json_array_get(files, i));
    }
}

static lac_status replay(lac_context *context, const replay_request *request, bool prints_json)
{
    json_t *report = json_object();
    guard_time((double)request->seconds, prints_json);
    const lac_status status = replay_files(report, context, request);
    guard_time(0, false);
    if (is_verdict(status) && prints_json) {
        json_dumpf(report, stdout, JSON_INDENT(2));
        putchar('\n');
    } else if (is_verdict(status)) {
        print_report(report);
    }
    json_decref(report);
    return status;
}

/* getopt has said what is wrong. */
static lac_status refuse_flag(lac_context *context, const struct option *flags, const char *word)
{
    char *name = text_trimmed(word + strspn(word, "-"), strcspn(word + strspn(word, "-"), "="));
    nearest_name nearest = {.word = name};
    for (; flags->name != NULL && optopt == 0; flags++)
        nearest_offer(&nearest, flags->name);
    flint_free(name);
    return nearest.name != NULL ? FAIL(context, LAC_BAD_INPUT, "did you mean --%s?", nearest.name)
                                : FAIL(context, LAC_BAD_INPUT, "try 'lacuna-check --help'");
}

static lac_status run(lac_context *context, int count, char **words)
{
    static const struct option FLAGS[] = {{"channel", required_argument, NULL, 'c'},
                                          {"time-limit", required_argument, NULL, 't'},
                                          {"margin", required_argument, NULL, 'm'},
                                          {"json", no_argument, NULL, 'j'},
                                          {"help", no_argument, NULL, 'h'},
                                          {"version", no_argument, NULL, 'v'},
                                          {0}};
    replay_request request = {.seconds = USUAL_SECONDS};
    bool prints_json = false;
    for (int flag = 0; (flag = getopt_long(count, words, "h", FLAGS, NULL)) != -1;) {
        if (flag == 'h' || flag == 'v') {
            fputs(flag == 'h' ? USAGE : "lacuna-check " LAC_VERSION "\n", stdout);
            return LAC_OK;
        }
        if (flag == '?')
            return refuse_flag(context, FLAGS, words[optind - 1]);
        if (flag == 't' &&
            number_parse_integer(context, &request.seconds, optarg, 1, MAX_SECONDS) != LAC_OK)
            return FAIL(context, LAC_BAD_INPUT, "--time-limit: %s", context->error);
        if ((flag == 'c' && request.channel != NULL) || (flag == 'm' && request.margin != NULL))
            return FAIL(context, LAC_BAD_INPUT, "--%s is given twice",
                        flag == 'c' ? "channel" : "margin");
        request.margin = flag == 'm' ? optarg : request.margin;
        request.channel = flag == 'c' ? optarg : request.channel;
        prints_json = prints_json || flag == 'j';
    }
    request.paths = (const char *const *)words + optind;
    request.count = (size_t)(count - optind);
    return replay(context, &request, prints_json);
}

int main(int count, char **words)
{
    lac_context context = {0};
    guards_post();
    lac_status status = run(&context, count, words);
    if (!is_verdict(status))
        fprintf(stderr, "lacuna-check: %s\n", context.error);
    status = guard_output("lacuna-check", status);
    trellis_exit_forget(&context);
    flint_cleanup();
    guards_stand_down();
    return (int)status;
}
