/* An ensemble's distributions, in a report and in a picture. */
#ifndef LACUNA_REPORT_ENSEMBLE_H
#define LACUNA_REPORT_ENSEMBLE_H

#include "ensemble/summary.h"
#include "io/plot.h"
#include "io/report.h"

/* Keeps lambda and rho for the forms of output that give them in full. */
void attach_distributions(lac_report *report, const ensemble *code);

/* That, and the two as text, with their perspective, if they are short enough to read. */
void describe_distributions(lac_report *report, const ensemble *code);

/* describe_ensemble, and then those. */
lac_status describe_whole_ensemble(lac_report *report, expr_graph *graph, const ensemble *code);

/* Adds a panel with lambda and rho. */
void draw_distributions(plot *picture, const ensemble *code);

/* The two distributions, the decoding tunnel, and its width. */
lac_status draw_ensemble(lac_context *context, const char *path, const ensemble *code,
                         const channel *over, const char *channel_text);

#endif
