/* One run of an operation: what dispatch has read for it, and where it reports. */
#ifndef LACUNA_API_CALL_H
#define LACUNA_API_CALL_H

#include "api/source.h"
#include "check/verdict.h"
#include "report/ensemble.h"
#include "report/sweep_plot.h"

typedef struct {
    lac_context *context;
    const lac_options *options;
    lac_report *whole;
    json_t *report;              /* its root */
    expr_graph *graph;           /* empty, for the run's formulas */
    const channel_spec *channel; /* NULL if there is none */
    code_source *source;         /* the matrix or the ensemble, if the command takes one */
    const ensemble *code;        /* the latter; NULL if there is none */
    const multi_edge *types; /* what is analysed, if that is no plain ensemble; `code` is then NULL,
                                or a matrix's degrees */
    const char *plot;        /* NULL unless this run is to draw its own */
    sweep_plot *sweep;       /* NULL unless it is one run of several */
    bool names_analysis;     /* the report says what stands for a matrix */
} call;

/* Completes the report, and hands it to the program for printing. Dispatch does this before it
 * draws. A run that is never part of a sweep may do it sooner, before long work for its picture. */
lac_status call_conclude(const call *in, lac_status status);

#endif
