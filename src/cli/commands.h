/* The program's commands. Each is one operation of the library. */
#ifndef LACUNA_CLI_COMMANDS_H
#define LACUNA_CLI_COMMANDS_H

#include <lacuna/lacuna.h>
#include <stdbool.h>

typedef struct {
    const char *name;
    lac_status (*run)(lac_context *, const lac_options *, lac_report **);
    const char *summary;
    const char *usage;
    const char *first_word, *other_words; /* the options that bare words stand for, or NULL */
    bool has_polynomials;                 /* in its report */
    const char *details;
    const char *examples;
} command;

/* Ends with an entry whose name is NULL. */
extern const command COMMANDS[];

void print_overview(FILE *stream);
void print_help(FILE *stream, const command *chosen);

#endif
