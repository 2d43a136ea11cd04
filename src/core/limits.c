#include "core/limits.h"

#include <sys/resource.h>
#include <unistd.h>

bool memory_allows(double bytes)
{
    /* Asking costs more than most small computations do. */
    if (bytes < 1e7)
        return true;
    struct rlimit cap;
    if (getrlimit(RLIMIT_AS, &cap) == 0 && cap.rlim_cur != RLIM_INFINITY &&
        bytes > (double)cap.rlim_cur)
        return false;
    const double physical = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    return physical <= 0 || bytes <= 0.75 * physical;
}
