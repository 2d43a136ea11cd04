#include <string.h>

#include "cli/commands.h"
#include "cli/flags.h"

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
    while (*names != '\0') {
        const size_t length = strcspn(names, " ");
        for (const flag *each = FLAGS; each->name != NULL; each++) {
            if (strlen(each->name) != length || strncmp(each->name, names, length) != 0)
                continue;
            const int used = (each->letter != 0 ? fprintf(stream, "  -%c,", each->letter)
                                                : fprintf(stream, " ")) +
                             fprintf(stream, " --%s %s", each->name,
                                     each->argument != NULL ? each->argument : "");
            fprintf(stream, "%*s%s\n", used < 27 ? 28 - used : 1, "", each->help);
        }
        names += length + strspn(names + length, " ");
    }
}

void print_help(FILE *stream, const command *chosen)
{
    fprintf(stream, "lacuna %s: %s\n\nusage: lacuna %s %s\n\n%s\n", chosen->name, chosen->summary,
            chosen->name, chosen->usage, chosen->details);
    print_flags(stream, chosen->flags);
    print_flags(stream, "json csv latex help");
    fprintf(stream, "\nExamples:\n%s", chosen->examples);
}
