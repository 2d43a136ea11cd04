/* The other processes that share an operation. */
#ifndef LACUNA_NUMERIC_CLUSTER_H
#define LACUNA_NUMERIC_CLUSTER_H

#include "core/context.h"

int context_rank(const lac_context *context);
int context_ranks(const lac_context *context);

/* Every process must call these at the same points. The second gives LAC_OK only if all had it. */
void context_sum(lac_context *context, uint64_t *values, size_t count);
lac_status context_agree(lac_context *context, lac_status status);

/* Whether context_agree has been called in this operation. */
bool context_has_agreed(const lac_context *context);

#endif
