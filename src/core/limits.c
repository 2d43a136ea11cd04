#include "core/limits.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

/* For the stack, and for the small allocations that nobody asks about. */
static const double RESERVE = 4e6;

/* The number after a label that starts a line of a file, or `usual` if there is none. */
static double number_in(const char *folder, const char *name, const char *label, double usual)
{
    char line[2 * PATH_MAX];
    snprintf(line, sizeof line, "%s/%s", folder, name);
    FILE *file = fopen(line, "re");
    if (file == NULL)
        return usual;
    char *start = line + strlen(label);
    char *end = start;
    double number = 0;
    while (end == start && fgets(line, sizeof line, file) != NULL)
        if (strncmp(line, label, strlen(label)) == 0)
            number = (double)strtoull(start, &end, 10);
    fclose(file);
    return end != start ? number : usual;
}

static double own_bytes(const char *label)
{
    return 1024 * number_in("/proc/self", "status", label, 0);
}

static double room_under(int resource, const char *label)
{
    struct rlimit cap;
    return getrlimit(resource, &cap) == 0 && cap.rlim_cur != RLIM_INFINITY
               ? (double)cap.rlim_cur - own_bytes(label)
               : INFINITY;
}

double address_room(void)
{
    return fmin(room_under(RLIMIT_AS, "VmSize:"), room_under(RLIMIT_DATA, "VmData:"));
}

typedef struct {
    const char *controller; /* as the list of memberships has it */
    const char *folder, *limit, *anonymous, *shared;
} cgroup_version;

/* The limit of each group above binds too. Cached files do not count, as the kernel drops them. */
static double room_in_group(const cgroup_version *version, const char *folder, char *group)
{
    double room = INFINITY;
    for (char *end = group + strcspn(group, "\n"); end != NULL; end = strrchr(group, '/')) {
        *end = '\0';
        char path[PATH_MAX];
        snprintf(path, sizeof path, "%s%s%s", folder, version->folder, group);
        const double limit = number_in(path, version->limit, "", INFINITY);
        /* The first version writes about 2^63 for no limit. */
        if (limit < 1e18)
            room = fmin(room, limit - number_in(path, "memory.stat", version->anonymous, 0) -
                                  number_in(path, "memory.stat", version->shared, 0));
    }
    return room;
}

double cgroup_room(const char *memberships, const char *folder)
{
    static const cgroup_version VERSIONS[] = {
        {":memory:", "/memory", "memory.limit_in_bytes", "total_rss ", "total_shmem "},
        {"::", "", "memory.max", "anon ", "shmem "}};
    FILE *file = fopen(memberships, "re");
    if (file == NULL)
        return INFINITY;
    double room = INFINITY;
    for (char line[PATH_MAX / 2]; fgets(line, sizeof line, file) != NULL;) {
        char *rest = line + strcspn(line, ":");
        for (const cgroup_version *each = VERSIONS; each < VERSIONS + 2; each++)
            if (strncmp(rest, each->controller, strlen(each->controller)) == 0)
                room = fmin(room, room_in_group(each, folder, rest + strlen(each->controller)));
    }
    fclose(file);
    return room;
}

static double physical_room(void)
{
    const double physical = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    return physical > 0 ? 0.75 * physical - own_bytes("VmRSS:") : INFINITY;
}

/* The system counts it as held, but it can be used again. */
static double freed_bytes(void)
{
#if defined(__GLIBC__) && __GLIBC_MINOR__ >= 33
    return (double)mallinfo2().fordblks;
#else
    return 0;
#endif
}

bool memory_allows(double bytes)
{
    double room = bytes < RESERVE / 4 ? INFINITY : address_room();
    /* Asking costs more than most small computations do. */
    if (bytes >= 1e7)
        room =
            fmin(fmin(room, physical_room()), cgroup_room("/proc/self/cgroup", "/sys/fs/cgroup"));
    return bytes + RESERVE <= room || bytes + RESERVE <= room + freed_bytes();
}
