/* Sparse binary matrices, as one list of indices for each line. */
#ifndef LACUNA_CODE_SPARSE_H
#define LACUNA_CODE_SPARSE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define NO_INDEX UINT32_MAX

/* Line i holds entries[start[i]] up to, but without, entries[start[i + 1]]. Starts as {0}. */
typedef struct {
    uint32_t count;
    uint32_t *start;
    uint32_t *entries;
} sparse_lines;

#define FOR_EACH_ENTRY(entry, lines, line)                                                         \
    for (const uint32_t *(entry) = (lines)->entries + (lines)->start[line],                        \
                        *entry##_end = (lines)->entries + (lines)->start[(line) + 1];              \
         (entry) < entry##_end; (entry)++)

/* Zeroed, with one spare element, and on huge pages where the system has them, since a random graph
 * is read all over. Free them with flint_free. */
void *graph_array_new(size_t count, size_t size);
uint32_t *indices_new(size_t count);
uint8_t *flags_new(size_t count);

/* Room for lines of these lengths. */
void sparse_init(sparse_lines *lines, uint32_t count, const uint32_t *lengths);
void sparse_clear(sparse_lines *lines);

/* Its lines come out in rising order. */
void sparse_transpose(sparse_lines *result, const sparse_lines *lines, uint32_t width);

static inline uint32_t line_length(const sparse_lines *lines, uint32_t line)
{
    return lines->start[line + 1] - lines->start[line];
}

static inline uint32_t sparse_size(const sparse_lines *lines)
{
    return lines->start[lines->count];
}

uint32_t longest_line(const sparse_lines *lines);

/* In rising order. A key is usually a rank above 32 bits of index. */
void sort_keys(uint64_t *keys, size_t count);

#endif
