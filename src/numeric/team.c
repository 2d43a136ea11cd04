#include "numeric/team.h"

#include <math.h>
#include <omp.h>
#include <stdatomic.h>

#include "core/arithmetic.h"
#include "core/limits.h"
#include "numeric/thread.h"

enum {

    /* For a thread's own heap the C library reserves half of this, and for a moment all of it. */
    HEAP_ADDRESSES = 128 << 20
};

typedef struct {
    team_work work;
    atomic_size_t taken, done;
    atomic_int helpers_begun;
    atomic_bool is_stopped;
    pthread_mutex_t lock;
    pthread_cond_t leaving;
    int helpers_ended;
} team;

struct team_member {
    team *whole;
    int number; /* only the first may touch the context */
};

int team_usual_size(void)
{
    return omp_get_max_threads();
}

int team_size_allowed(const lac_context *context, int wanted, double bytes)
{
    if (wanted <= 1 || (context != NULL && context->forbids_threads))
        return 1;
    const double helpers = floor((address_room() - bytes) / (THREAD_STACK_BYTES + HEAP_ADDRESSES));
    return (int)fmin(wanted, 1 + fmax(helpers, 0));
}

int team_number(const team_member *member)
{
    return member->number;
}

bool team_goes_on(const team_member *member)
{
    team *whole = member->whole;
    const team_work *work = &whole->work;
    if (member->number == 0 && work->context != NULL &&
        context_pulse(work->context, work->label,
                      work->from + (work->to - work->from) * (double)whole->done /
                                       (double)work->tasks) != LAC_OK)
        whole->is_stopped = true;
    return !whole->is_stopped;
}

static void take_tasks(const team_member *member)
{
    team *whole = member->whole;
    for (size_t task = 0; (task = whole->taken++) < whole->work.tasks && team_goes_on(member);
         whole->done++)
        whole->work.run(whole->work.data, task, member);
}

static void *help(void *data)
{
    team *whole = data;
    take_tasks(&(team_member){whole, ++whole->helpers_begun});
    flint_cleanup();
    pthread_mutex_lock(&whole->lock);
    whole->helpers_ended++;
    pthread_cond_signal(&whole->leaving);
    pthread_mutex_unlock(&whole->lock);
    return NULL;
}

/* True if they have all ended within a tenth of a second. */
static bool wait_briefly(team *whole, int helpers)
{
    pthread_mutex_lock(&whole->lock);
    while (whole->helpers_ended < helpers && wait_for_signal(&whole->leaving, &whole->lock, 0.1))
        continue;
    const bool have_ended = whole->helpers_ended == helpers;
    pthread_mutex_unlock(&whole->lock);
    return have_ended;
}

lac_status team_run(team_work work)
{
    team whole = {work, .lock = PTHREAD_MUTEX_INITIALIZER, .leaving = PTHREAD_COND_INITIALIZER};
    const team_member caller = {&whole, 0};
    const size_t wanted = (size_t)(work.threads > 0 ? work.threads : team_usual_size());
    const int size = team_size_allowed(work.context, (int)FLINT_MIN(wanted, work.tasks), 0);
    pthread_t *helpers = flint_calloc((size_t)size, sizeof(pthread_t));
    int started = 0;
    while (started < size - 1 && thread_start(&helpers[started], help, &whole))
        started++;
    take_tasks(&caller);
    while (!wait_briefly(&whole, started))
        team_goes_on(&caller);
    for (int i = 0; i < started; i++)
        pthread_join(helpers[i], NULL);
    flint_free(helpers);
    pthread_cond_destroy(&whole.leaving);
    pthread_mutex_destroy(&whole.lock);
    return whole.is_stopped ? LAC_CANCELLED : LAC_OK;
}
