/* Which ensemble stands for a matrix. */
#ifndef LACUNA_API_ANALYSIS_H
#define LACUNA_API_ANALYSIS_H

#include "api/source.h"
#include "channel/spec.h"

/* Sets the source's degrees, what is `analysed` and, unless the degrees serve, its types. With
 * `keeps_accumulators`, a structure that has those is taken as it is where there is no protograph.
 */
lac_status source_analyse(code_source *source, const channel_spec *over, bool keeps_accumulators);

/* Whether protographs and multi-edge types can be analysed there. */
bool takes_types(const channel_spec *over);

/* "analysed", and what goes with it. These keys come last, after those of the release. */
void describe_analysis(json_t *report, const code_source *source);

#endif
