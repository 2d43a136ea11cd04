/* Lacuna: capacity-achieving degree distributions, with proofs.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * Every operation reads named options and fills a report. Options and report keys are those of the
 * command of the same name (docs/commands.md). Numbers travel as text, so they stay exact.
 *
 * The library never prints or exits. It refuses sizes that memory cannot hold, but where FLINT or
 * FFTW still runs out, they abort. Threads may call it at once, each with its own objects, and so
 * may a child that was forked between calls. The locale has no effect on it. */
#ifndef LACUNA_LACUNA_H
#define LACUNA_LACUNA_H

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define LAC_API __attribute__((visibility("default")))
#else
#define LAC_API
#endif

#define LAC_VERSION "0.1.0"

/* The values up to LAC_SYSTEM_FAILURE are the program's exit statuses. */
typedef enum lac_status {
    LAC_OK = 0,        /* done; where there is a claim, it is proved */
    LAC_REFUTED = 1,   /* the claim is proved false */
    LAC_BAD_INPUT = 2, /* malformed, out of range or past a limit */
    LAC_UNDECIDED = 3, /* neither proved nor refuted */
    LAC_SYSTEM_FAILURE = 4,
    LAC_CANCELLED = 5 /* the progress callback asked to stop */
} lac_status;

typedef enum lac_format {
    LAC_TEXT,
    LAC_JSON,
    LAC_CSV,
    LAC_LATEX,
    LAC_GP,    /* the report's polynomials, as a script for PARI/GP */
    LAC_PYTHON /* and for Python */
} lac_format;

typedef struct lac_context lac_context;
typedef struct lac_options lac_options;
typedef struct lac_report lac_report;

/* The version of the library that is linked, as LAC_VERSION. */
LAC_API const char *lac_version(void);

/* Releases the calling thread's FLINT caches and its GLPK environment, with any GLPK objects in it.
 * Call it before a thread ends. */
LAC_API void lac_thread_cleanup(void);

/* A context carries error text and the progress callback. */
LAC_API lac_context *lac_context_new(void);
LAC_API void lac_context_free(lac_context *context);

/* Why the last operation failed. Valid until the context is used again. */
LAC_API const char *lac_context_error(const lac_context *context);

/* Called during long work, on the operation's own thread, with a fraction in [0, 1]. A nonzero
 * return cancels the operation. */
typedef int (*lac_progress_callback)(void *user, const char *task, double fraction);
LAC_API void lac_context_on_progress(lac_context *context, lac_progress_callback callback,
                                     void *user);

/* Shares lac_simulate among processes, numbered from 0, which all call it with the same options.
 * `sum` replaces each value by its total over them all, as MPI_Allreduce does. Only process 0
 * writes files. */
typedef void (*lac_sum_callback)(void *user, uint64_t *values, size_t count);
LAC_API void lac_context_join(lac_context *context, int rank, int ranks, lac_sum_callback sum,
                              void *user);

/* Options are named as the flags are, without the dashes; a switch has the value "". Both strings
 * are copied. "let" and "file" may be added repeatedly. */
LAC_API lac_options *lac_options_new(void);
LAC_API void lac_options_free(lac_options *options);
LAC_API void lac_options_add(lac_options *options, const char *name, const char *value);

/* Operations. Each sets *report, which the caller frees, or sets it to NULL and leaves the reason
 * in the context. A refuted or undecided claim normally has a report too. So has an operation whose
 * file, checkpoint or picture failed, though its status is that failure. A NULL argument gives
 * LAC_BAD_INPUT. */
LAC_API lac_status lac_series(lac_context *context, const lac_options *options,
                              lac_report **report);
LAC_API lac_status lac_certify(lac_context *context, const lac_options *options,
                               lac_report **report);
LAC_API lac_status lac_boundary(lac_context *context, const lac_options *options,
                                lac_report **report);
LAC_API lac_status lac_construct(lac_context *context, const lac_options *options,
                                 lac_report **report);
LAC_API lac_status lac_verify(lac_context *context, const lac_options *options,
                              lac_report **report);
LAC_API lac_status lac_capacity(lac_context *context, const lac_options *options,
                                lac_report **report);
LAC_API lac_status lac_transform(lac_context *context, const lac_options *options,
                                 lac_report **report);
LAC_API lac_status lac_threshold(lac_context *context, const lac_options *options,
                                 lac_report **report);
LAC_API lac_status lac_evolve(lac_context *context, const lac_options *options,
                              lac_report **report);
LAC_API lac_status lac_exit(lac_context *context, const lac_options *options, lac_report **report);
LAC_API lac_status lac_optimize(lac_context *context, const lac_options *options,
                                lac_report **report);
LAC_API lac_status lac_build(lac_context *context, const lac_options *options, lac_report **report);
LAC_API lac_status lac_info(lac_context *context, const lac_options *options, lac_report **report);
LAC_API lac_status lac_simulate(lac_context *context, const lac_options *options,
                                lac_report **report);
LAC_API lac_status lac_predict(lac_context *context, const lac_options *options,
                               lac_report **report);
/* These two read frames from the file "input", or standard input, and write to the file "output".
 */
LAC_API lac_status lac_encode(lac_context *context, const lac_options *options,
                              lac_report **report);
LAC_API lac_status lac_decode(lac_context *context, const lac_options *options,
                              lac_report **report);
LAC_API lac_status lac_outage(lac_context *context, const lac_options *options,
                              lac_report **report);
LAC_API lac_status lac_diversity(lac_context *context, const lac_options *options,
                                 lac_report **report);
LAC_API lac_status lac_gain(lac_context *context, const lac_options *options, lac_report **report);

/* The value at a dotted path such as "gap.upper" or "coefficients.3.degree", as text, or NULL if
 * there is no single value there. Valid until the report is freed. */
LAC_API const char *lac_report_get(lac_report *report, const char *path);

/* The length of the list at a path, or 0 if there is none. */
LAC_API size_t lac_report_count(const lac_report *report, const char *path);

/* Returns LAC_SYSTEM_FAILURE if the stream did not take it all. */
LAC_API lac_status lac_report_write(const lac_report *report, lac_format format, FILE *stream);
LAC_API void lac_report_free(lac_report *report);

#ifdef __cplusplus
}
#endif

#endif
