#include "code/frontier.h"

#include <string.h>

#include "core/arithmetic.h"

void frontier_init(frontier *search, size_t nodes)
{
    *search = (frontier){graph_array_new(nodes, sizeof(uint16_t)), indices_new(nodes), .labels = 0};
    memset(search->distances, 0xff, nodes * sizeof(uint16_t));
}

void frontier_clear(frontier *search)
{
    for (int i = 0; i <= LONGEST_STEP; i++)
        flint_free(search->buckets[i].nodes);
    flint_free(search->labelled);
    flint_free(search->distances);
}

void frontier_rewind(frontier *search)
{
    for (int i = 0; i <= LONGEST_STEP; i++)
        search->buckets[i].count = 0;
    search->waiting = 0;
    search->now = 0;
}

void frontier_forget(frontier *search)
{
    frontier_rewind(search);
    while (search->labels > 0)
        search->distances[search->labelled[--search->labels]] = UNREACHED;
}

void bucket_grow(node_bucket *bucket)
{
    bucket->room = 2 * bucket->room + 64;
    bucket->nodes = flint_realloc(bucket->nodes, bucket->room * sizeof(uint32_t));
}
