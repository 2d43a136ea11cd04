#include "cli/cluster.h"

#ifdef LACUNA_MPI

#include <mpi.h>

static void sum_over_ranks(void *user, uint64_t *values, size_t count)
{
    (void)user;
    MPI_Allreduce(MPI_IN_PLACE, values, (int)count, MPI_UINT64_T, MPI_SUM, MPI_COMM_WORLD);
}

int cluster_join(lac_context *context)
{
    int provided = 0;
    int rank = 0;
    int ranks = 1;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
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
