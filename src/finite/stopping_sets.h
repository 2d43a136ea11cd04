/* Small stopping sets and codewords, by branch and bound. */
#ifndef LACUNA_FINITE_STOPPING_SETS_H
#define LACUNA_FINITE_STOPPING_SETS_H

#include "finite/allowance.h"
#include "finite/column_set.h"

typedef enum {
    STOPPING_SETS, /* no check has exactly one of the columns */
    CODEWORDS      /* no check has an odd number */
} set_kind;

/* Follows only sets that leave few checks open on the way, which reaches far among bits of low
 * degree. It looks for none of more than `most_columns`. */
void search_narrowly(column_set *best, const finite_code *code, set_kind kind,
                     uint32_t most_columns, allowance *limit);

/* Rules out one size after another, and so raises `least_size`. */
void search_exhaustively(column_set *best, const finite_code *code, set_kind kind,
                         allowance *limit);

#endif
