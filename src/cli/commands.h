/* The program's commands and flags. Each command is one operation of the library. */
#ifndef LACUNA_CLI_COMMANDS_H
#define LACUNA_CLI_COMMANDS_H

#include <lacuna/lacuna.h>

typedef struct {
    const char *name;
    char letter;
    const char *argument; /* NULL for a switch */
    const char *help;
} flag;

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

enum {
    MOST_FLAGS = 128
};

/* Both end with an entry whose name is NULL. */
extern const flag FLAGS[];
extern const command COMMANDS[];

void print_overview(FILE *stream);
void print_help(FILE *stream, const command *chosen);

#endif
