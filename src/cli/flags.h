/* Every flag. Each has one meaning and one line of help, whichever command takes it. */
#ifndef LACUNA_CLI_FLAGS_H
#define LACUNA_CLI_FLAGS_H

typedef struct {
    const char *name;
    char letter;
    const char *argument; /* NULL for a switch */
    const char *help;
} flag;

enum {
    MOST_FLAGS = 128
};

/* Ends with an entry whose name is NULL. */
extern const flag FLAGS[];

#endif
