#include "numeric/cluster.h"

void lac_context_join(lac_context *context, int rank, int ranks, lac_sum_callback sum, void *user)
{
    if (context == NULL)
        return;
    context->rank = rank;
    context->ranks = ranks;
    context->sum = rank >= 0 && rank < ranks ? sum : NULL;
    context->sum_user = user;
}

int context_rank(const lac_context *context)
{
    return context->sum != NULL ? context->rank : 0;
}

int context_ranks(const lac_context *context)
{
    return context->sum != NULL ? context->ranks : 1;
}

void context_sum(lac_context *context, uint64_t *values, size_t count)
{
    if (context->sum != NULL)
        context->sum(context->sum_user, values, count);
}

lac_status context_agree(lac_context *context, lac_status status)
{
    uint64_t reporting[LAC_CANCELLED + 1] = {0};
    reporting[status] = 1;
    context_sum(context, reporting, COUNT_OF(reporting));
    context->has_agreed = true;
    for (lac_status other = LAC_REFUTED; other <= LAC_CANCELLED && status == LAC_OK; other++)
        if (reporting[other] > 0)
            status = FAIL(context, other, "another process has stopped");
    return status;
}

bool context_has_agreed(const lac_context *context)
{
    return context->has_agreed;
}
