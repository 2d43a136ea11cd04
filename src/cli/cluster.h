/* The processes that mpirun started. Built without MPI, there is only this one. */
#ifndef LACUNA_CLI_CLUSTER_H
#define LACUNA_CLI_CLUSTER_H

#include <lacuna/lacuna.h>

/* Tells the context about the others, and returns this process's rank. */
int cluster_join(lac_context *context);
void cluster_leave(void);

#endif
