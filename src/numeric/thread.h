/* Starting a thread, and waiting for one. */
#ifndef LACUNA_NUMERIC_THREAD_H
#define LACUNA_NUMERIC_THREAD_H

#include <pthread.h>
#include <stdbool.h>

enum {
    THREAD_STACK_BYTES = 4 << 20
};

/* False if it cannot start. It takes no signals, which are the host's business. */
bool thread_start(pthread_t *thread, void *(*run)(void *data), void *data);

/* As pthread_cond_wait, but false once that many seconds have passed. */
bool wait_for_signal(pthread_cond_t *condition, pthread_mutex_t *lock, double seconds);

#endif
