/* Whatever happens, the program ends with an exit status that tells the truth. */
#ifndef LACUNA_CHECKER_GUARDS_H
#define LACUNA_CHECKER_GUARDS_H

#include <stdbool.h>

#include <lacuna/lacuna.h>

/* From here until guards_stand_down, a library that aborts, exits or finds no memory ends the
 * process as a system failure. A closed pipe or a size limit fails the write, with no signal. */
void guards_post(void);
void guards_stand_down(void);

/* Flushes standard output, and makes the status a system failure if anything was lost. It says so,
 * unless the reader has gone, as `head` does once it has enough. */
lac_status guard_output(const char *program, lac_status status);
bool guards_saw_closed_pipe(void);

/* The library looks at the clock only between steps of arithmetic, and one step can take hours. So
 * a little after `seconds`, this ends the process as undecided. 0 calls that off. */
void guard_time(double seconds, bool prints_json);

#endif
