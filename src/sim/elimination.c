/* The erasures are triangulated, which sets a few aside. Every other one is a sum of those and a
 * constant, and the rows that are left over give a small dense system for them. Frames are decoded
 * in parallel, so this does without M4RI, which is not thread-safe. */
#include "sim/elimination.h"

#include <string.h>

#include "code/triangle.h"
#include "sim/detector.h"

/* A vector of bits for each unknown column. Bit 0 is the constant term. */
typedef struct {
    const finite_code *code;
    const uint8_t *bits;
    triangle shape;
    uint32_t *slot; /* of a column's vector */
    uint32_t unknowns;
    uint64_t *vectors;
    size_t words;
} erasure_system;

static uint64_t *vector_of(const erasure_system *system, uint32_t column)
{
    return system->vectors + system->slot[column] * system->words;
}

static bool bit_at(const uint64_t *vector, uint32_t index)
{
    return (vector[index / 64] >> index % 64 & 1) != 0;
}

static void flip(uint64_t *vector, uint32_t index)
{
    vector[index / 64] ^= (uint64_t)1 << index % 64;
}

static void add_vector(uint64_t *sum, const uint64_t *term, size_t words)
{
    for (size_t w = 0; w < words; w++)
        sum[w] ^= term[w];
}

static void add_row(const erasure_system *system, uint64_t *sum, uint32_t row, uint32_t except)
{
    FOR_EACH_ENTRY (column, &system->code->rows, row) {
        if (system->bits[*column] != UNKNOWN_BIT)
            sum[0] ^= system->bits[*column];
        else if (*column != except)
            add_vector(sum, vector_of(system, *column), system->words);
    }
}

static void start_vectors(erasure_system *system, uint32_t variables)
{
    flint_free(system->vectors);
    system->words = variables / 64 + 1;
    system->vectors = flint_calloc(system->unknowns * system->words, sizeof(uint64_t));
}

static void propagate(const erasure_system *system)
{
    const triangle *shape = &system->shape;
    for (uint32_t i = 0; i < shape->pivots; i++)
        add_row(system, vector_of(system, shape->unknown[i]), shape->equation[i],
                shape->unknown[i]);
}

/* Row v of the result, if not zero, is an equation whose highest variable is v. Variables count
 * from 1. */
static uint64_t *echelon_form(const erasure_system *system, uint32_t *rank)
{
    const uint32_t variables = system->shape.set_aside;
    const size_t words = system->words;
    uint64_t *basis = flint_calloc(((size_t)variables + 1) * words, sizeof(uint64_t));
    uint64_t *equation = basis; /* row 0 is spare */
    for (uint32_t row = 0; row < system->code->rows.count && *rank < variables; row++) {
        memset(equation, 0, words * sizeof(uint64_t));
        add_row(system, equation, row, NO_INDEX);
        for (size_t w = words; w-- > 0;) {
            while (equation[w] > (w == 0 ? 1U : 0U)) {
                uint64_t *other =
                    basis + (64 * w + 63 - (size_t)__builtin_clzll(equation[w])) * words;
                if (other[w] == 0) {
                    memcpy(other, equation, words * sizeof(uint64_t));
                    (*rank)++;
                }
                add_vector(equation, other, w + 1);
            }
        }
    }
    return basis;
}

/* Writes the variables in terms of those that the equations leave free. */
static void substitute(erasure_system *system, const uint64_t *basis, uint32_t rank)
{
    const triangle *shape = &system->shape;
    const size_t basis_words = system->words;
    start_vectors(system, shape->set_aside - rank);
    for (uint32_t v = 1, free_variables = 0; v <= shape->set_aside; v++) {
        const uint64_t *equation = basis + v * basis_words;
        uint64_t *vector = vector_of(system, shape->aside[v - 1]);
        if (!bit_at(equation, v)) {
            flip(vector, ++free_variables);
            continue;
        }
        vector[0] = equation[0] & 1;
        for (uint32_t lower = 1; lower < v; lower++)
            if (bit_at(equation, lower))
                add_vector(vector, vector_of(system, shape->aside[lower - 1]), system->words);
    }
}

void eliminate_erasures(const finite_code *code, uint8_t *bits)
{
    const uint32_t columns = code->columns.count;
    if (memchr(bits, UNKNOWN_BIT, columns) == NULL)
        return;
    erasure_system system = {.code = code, .bits = bits, .slot = indices_new(columns)};
    uint8_t *unknown = flags_new(columns);
    for (uint32_t i = 0; i < columns; i++) {
        unknown[i] = bits[i] == UNKNOWN_BIT;
        system.slot[i] = system.unknowns;
        system.unknowns += unknown[i];
    }
    triangle_init(&system.shape, &code->rows, &code->columns, NULL, unknown, NULL);
    start_vectors(&system, system.shape.set_aside);
    for (uint32_t v = 1; v <= system.shape.set_aside; v++)
        flip(vector_of(&system, system.shape.aside[v - 1]), v);
    propagate(&system);
    uint32_t rank = 0;
    uint64_t *basis = echelon_form(&system, &rank);
    substitute(&system, basis, rank);
    propagate(&system);
    for (uint32_t i = 0; i < columns; i++) {
        bool constant = unknown[i];
        for (size_t w = 0; w < system.words && constant; w++)
            constant = vector_of(&system, i)[w] <= (w == 0 ? 1U : 0U);
        if (constant)
            bits[i] = (uint8_t)vector_of(&system, i)[0];
    }
    flint_free(basis);
    flint_free(system.vectors);
    triangle_clear(&system.shape);
    flint_free(unknown);
    flint_free(system.slot);
}
