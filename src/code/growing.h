/* One side of a graph whose edges are being placed. */
#ifndef LACUNA_CODE_GROWING_H
#define LACUNA_CODE_GROWING_H

#include "code/sparse.h"

/* Line i has its first filled[i] entries. */
typedef struct {
    sparse_lines lines;
    uint32_t *filled;
} growing_lines;

static inline uint32_t *entries_of(const growing_lines *of, uint32_t line)
{
    return of->lines.entries + of->lines.start[line];
}

static inline void append_entry(growing_lines *of, uint32_t line, uint32_t entry)
{
    entries_of(of, line)[of->filled[line]++] = entry;
}

/* Takes out the last copy, so that an accumulator's entries stay first. */
static inline void remove_entry(growing_lines *of, uint32_t line, uint32_t entry)
{
    uint32_t *entries = entries_of(of, line);
    uint32_t at = --of->filled[line];
    while (entries[at] != entry)
        at--;
    entries[at] = entries[of->filled[line]];
}

#endif
