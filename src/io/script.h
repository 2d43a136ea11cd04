/* A report's polynomials as a script that PARI/GP or Python reads as it is. The two have no power
 * sign in common, and each takes a different spelling of a fraction to be inexact. */
#ifndef LACUNA_IO_SCRIPT_H
#define LACUNA_IO_SCRIPT_H

#include "io/report.h"

/* For LAC_GP or LAC_PYTHON. The report's other texts become comments. */
void script_write(FILE *stream, const lac_report *report, lac_format format);

#endif
