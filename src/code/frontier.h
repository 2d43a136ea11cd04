/* Dijkstra's labels and queue, for steps of small whole lengths. */
#ifndef LACUNA_CODE_FRONTIER_H
#define LACUNA_CODE_FRONTIER_H

#include "code/sparse.h"

enum {
    LONGEST_STEP = 31,
    UNREACHED = UINT16_MAX
};

typedef struct {
    uint32_t *nodes;
    size_t count, room;
} node_bucket;

typedef struct {
    uint16_t *distances;
    uint32_t *labelled, labels;
    node_bucket buckets[LONGEST_STEP + 1]; /* by distance, in a circle */
    uint32_t now;                          /* the distance that is being served */
    size_t waiting;
} frontier;

void frontier_init(frontier *search, size_t nodes);
void frontier_clear(frontier *search);

/* Empties the queue, so that a new source at distance 0 may improve on the labels. */
void frontier_rewind(frontier *search);

/* That, and every node is unreached again. */
void frontier_forget(frontier *search);

void bucket_grow(node_bucket *bucket);

/* Whether that is the node's shortest distance so far. */
static inline bool frontier_label(frontier *search, uint32_t node, uint32_t distance)
{
    if (distance >= search->distances[node])
        return false;
    if (search->distances[node] == UNREACHED)
        search->labelled[search->labels++] = node;
    search->distances[node] = (uint16_t)distance;
    return true;
}

/* Labels a node, and queues it if that was an improvement. */
static inline void frontier_reach(frontier *search, uint32_t node, uint32_t distance)
{
    if (!frontier_label(search, node, distance))
        return;
    node_bucket *bucket = &search->buckets[distance % (LONGEST_STEP + 1)];
    if (bucket->count == bucket->room)
        bucket_grow(bucket);
    bucket->nodes[bucket->count++] = node;
    search->waiting++;
}

/* The nearest node in the queue, which is at the distance `now`; or NO_INDEX. */
static inline uint32_t frontier_next(frontier *search)
{
    while (search->waiting > 0) {
        node_bucket *bucket = &search->buckets[search->now % (LONGEST_STEP + 1)];
        if (bucket->count == 0) {
            search->now++;
            continue;
        }
        search->waiting--;
        const uint32_t node = bucket->nodes[--bucket->count];
        if (search->distances[node] == search->now)
            return node;
    }
    return NO_INDEX;
}

#endif
