/* Greedy triangulation of a sparse system, after Richardson and Urbanke: solve any equation that
 * has one unknown left, and when there is none, set unknowns aside until there is. */
#ifndef LACUNA_CODE_TRIANGLE_H
#define LACUNA_CODE_TRIANGLE_H

#include "code/sparse.h"
#include "core/context.h"

typedef struct {
    uint32_t *equation, *unknown; /* in order: this equation gives that unknown */
    uint32_t pivots;
    uint32_t *aside; /* the other unknowns */
    uint32_t set_aside;
} triangle;

/* `appearances` is the transpose of `equations`. Only the flagged equations and unknowns take part;
 * NULL flags them all. Other things being equal, later equations are used first. * The context may
 * be NULL. If the work is cancelled, all that is left is set aside. */
void triangle_init(triangle *result, const sparse_lines *equations, const sparse_lines *appearances,
                   const uint8_t *usable, const uint8_t *unknown, lac_context *context);
void triangle_clear(triangle *shape);

#endif
