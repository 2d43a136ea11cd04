/* The program's commands. Each is one operation of the library. */
#ifndef LACUNA_CLI_COMMANDS_H
#define LACUNA_CLI_COMMANDS_H

#include <lacuna/lacuna.h>

typedef struct {
    const char *name;
    lac_status (*run)(lac_context *, const lac_options *, lac_report **);
    const char *summary;
    const char *usage;
    const char *first_word, *other_words; /* the options that bare words stand for, or NULL */
    const char *flags;                    /* space-separated, in the order that help lists them */
    const char *details;
    const char *examples;
} command;

/* Among the flags of a command whose report has polynomials. */
#define POLYNOMIAL_FORMATS "gp python "

/* Ends with an entry whose name is NULL. */
extern const command COMMANDS[];

void print_overview(FILE *stream);
void print_help(FILE *stream, const command *chosen);

#endif
