/* For madvise. */
#define _DEFAULT_SOURCE // NOLINT(bugprone-reserved-identifier)

#include "code/sparse.h"

#include <stdlib.h>
#include <sys/mman.h>

#include "core/arithmetic.h"

void *graph_array_new(size_t count, size_t size)
{
    char *array = flint_calloc(count + 1, size);
#ifdef MADV_HUGEPAGE
    const size_t huge_page = (size_t)1 << 21;
    const size_t skipped = (huge_page - (uintptr_t)array % huge_page) % huge_page;
    if (count * size >= skipped + huge_page)
        madvise(array + skipped, (count * size - skipped) / huge_page * huge_page, MADV_HUGEPAGE);
#endif
    return array;
}

uint32_t *indices_new(size_t count)
{
    return graph_array_new(count, sizeof(uint32_t));
}

uint8_t *flags_new(size_t count)
{
    return graph_array_new(count, 1);
}

void sparse_init(sparse_lines *lines, uint32_t count, const uint32_t *lengths)
{
    *lines = (sparse_lines){.count = count, .start = indices_new(count)};
    for (uint32_t i = 0; i < count; i++)
        lines->start[i + 1] = lines->start[i] + lengths[i];
    lines->entries = indices_new(sparse_size(lines));
}

void sparse_clear(sparse_lines *lines)
{
    flint_free(lines->start);
    flint_free(lines->entries);
    *lines = (sparse_lines){0};
}

void sparse_transpose(sparse_lines *result, const sparse_lines *lines, uint32_t width)
{
    uint32_t *next = indices_new(width);
    for (uint32_t e = 0; e < sparse_size(lines); e++)
        next[lines->entries[e]]++;
    sparse_init(result, width, next);
    for (uint32_t i = 0; i < width; i++)
        next[i] = result->start[i];
    for (uint32_t line = 0; line < lines->count; line++)
        FOR_EACH_ENTRY (entry, lines, line)
            result->entries[next[*entry]++] = line;
    flint_free(next);
}

uint32_t longest_line(const sparse_lines *lines)
{
    uint32_t longest = 0;
    for (uint32_t i = 0; i < lines->count; i++)
        longest = FLINT_MAX(longest, line_length(lines, i));
    return longest;
}

static int by_value(const void *one, const void *other)
{
    const uint64_t a = *(const uint64_t *)one;
    const uint64_t b = *(const uint64_t *)other;
    return (a > b) - (a < b);
}

void sort_keys(uint64_t *keys, size_t count)
{
    qsort(keys, count, sizeof(uint64_t), by_value);
}
