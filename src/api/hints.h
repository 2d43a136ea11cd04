/* The options that settle how a file is read. */
#ifndef LACUNA_API_HINTS_H
#define LACUNA_API_HINTS_H

#include "layout/format.h"
#include "reading/options.h"

/* Those for any file that stands for a code or an ensemble. */
lac_status read_file_hints(format_hints *hints, lac_context *context, const lac_options *options);

/* --powers and --column alone. */
lac_status read_distribution_hints(format_hints *hints, const lac_options *options);

/* Leaves *format as it is if that option is not given. */
lac_status option_format(file_format *format, lac_context *context, const lac_options *options,
                         const char *name);

#endif
