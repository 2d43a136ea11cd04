#include "cli/cluster.h"

#ifdef LACUNA_MPI

#include <mpi.h>

#include "core/context.h"

/* The ranks cannot go on without one another, and MPI's own exit status could pass for a verdict.
 */
static void require(int code, const char *step)
{
    if (code == MPI_SUCCESS)
        return;
    char reason[MPI_MAX_ERROR_STRING] = "";
    int length = 0;
    MPI_Error_string(code, reason, &length);
    fprintf(stderr, "lacuna simulate: MPI could not %s: %s\n", step, reason);
    MPI_Abort(MPI_COMM_WORLD, LAC_SYSTEM_FAILURE);
}

static void sum_over_ranks(void *user, uint64_t *values, size_t count)
{
    (void)user;
    require(MPI_Allreduce(MPI_IN_PLACE, values, (int)count, MPI_UINT64_T, MPI_SUM, MPI_COMM_WORLD),
            "reach the other ranks");
}

int cluster_join(lac_context *context)
{
    int provided = 0;
    int rank = 0;
    int ranks = 1;
    require(MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided), "start");
    MPI_Comm_set_errhandler(MPI_COMM_WORLD, MPI_ERRORS_RETURN);
    require(MPI_Comm_rank(MPI_COMM_WORLD, &rank), "number the ranks");
    require(MPI_Comm_size(MPI_COMM_WORLD, &ranks), "count the ranks");
    context->forbids_threads = provided < MPI_THREAD_FUNNELED;
    lac_context_join(context, rank, ranks, sum_over_ranks, NULL);
    return rank;
}

void cluster_leave(void)
{
    MPI_Finalize();
}

#else

int cluster_join(lac_context *context)
{
    (void)context;
    return 0;
}

void cluster_leave(void)
{
}

#endif
