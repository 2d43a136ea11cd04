#include <string.h>

#include "api/flags.h"
#include "api/routes.h"
#include "cli/commands.h"

void print_overview(FILE *stream)
{
    fputs("Lacuna designs sparse-graph codes, proves what can be proved, and checks the rest.\n\n"
          "usage: lacuna COMMAND [options]\n\n",
          stream);
    for (const command *each = COMMANDS; each->name != NULL; each++)
        fprintf(stream, "  %-11s%s\n", each->name, each->summary);
    fputs(
        "\nFor example:\n"
        "  lacuna construct ldpc-check-poisson --channel dec:2/3 --gap 0.001 -o dec.json\n"
        "  lacuna verify dec.json\n\n"
        "'lacuna COMMAND --help' has more. The exit status is 0 if done or proved, 1 if refuted,\n"
        "2 for bad input, 3 if undecided and 4 for a system failure.\n",
        stream);
}

static void print_flags(FILE *stream, const char *names)
{
    for (; *names != '\0'; names = text_skip_space(names + strcspn(names, " "))) {
        char *name = text_trimmed(names, strcspn(names, " ="));
        const flag *each = flag_named(name);
        if (each != NULL && each->help != NULL) {
            char *usual = route_default(names + strlen(name), each);
            const int used =
                (each->letter != NULL ? fprintf(stream, "  -%s,", each->letter)
                                      : fprintf(stream, " ")) +
                fprintf(stream, " --%s %s", name, each->argument != NULL ? each->argument : "");
            fprintf(stream, "%*s%s", used < 27 ? 28 - used : 1, "", each->help);
            if (usual != NULL)
                fprintf(stream, " (default %s)", usual);
            fputc('\n', stream);
            flint_free(usual);
        }
        flint_free(name);
    }
}

static void print_channels(FILE *stream, const route *first)
{
    unsigned groups = 0;
    const char *also_swept = NULL;
    for (const route *each = first;
         each->command != NULL && strcmp(each->command, first->command) == 0; each++) {
        groups |= each->channels;
        also_swept = each->also_swept != NULL ? each->also_swept : also_swept;
    }
    for (unsigned group = 1; group <= ALL_CHANNELS; group *= 2) {
        char *forms = channel_forms(group & groups);
        if (*forms != '\0')
            fprintf(stream, "%-10s%s\n", (groups & (group - 1)) == 0 ? "Channels:" : "", forms);
        flint_free(forms);
    }
    if ((groups & ALL_CHANNELS) != 0)
        fprintf(stream,
                "Numbers are exact. One of them%s%s may be a list, 1,2,3, or a range, "
                "START:STEP:STOP.\n",
                also_swept != NULL ? " or --" : "", also_swept != NULL ? also_swept : "");
}

/* A command's first route has the options that always apply. */
void print_help(FILE *stream, const command *chosen)
{
    const route *first = ROUTES;
    while (strcmp(first->command, chosen->name) != 0)
        first++;
    fprintf(stream, "lacuna %s: %s\n\nusage: lacuna %s %s\n\n%s", chosen->name, chosen->summary,
            chosen->name, chosen->usage, chosen->details);
    print_channels(stream, first);
    fputc('\n', stream);
    print_flags(stream, first->options);
    print_flags(stream,
                chosen->has_polynomials ? "gp python json csv latex help" : "json csv latex help");
    for (const route *each = first + 1;
         each->command != NULL && strcmp(each->command, chosen->name) == 0; each++) {
        if (*each->options == '\0')
            continue;
        if (each->channels != first->channels && each->subjects == TYPED_ENSEMBLE)
            fprintf(stream, "\nOn the BEC, with %s:\n", subjects_name(each->subjects));
        else if (each->channels != first->channels)
            fprintf(stream, "\nOn %s:\n", channels_name(each->channels));
        else
            fprintf(stream, "\nWith %s:\n", subjects_name(each->subjects));
        print_flags(stream, each->options);
    }
    fprintf(stream, "\nExamples:\n%s", chosen->examples);
}
