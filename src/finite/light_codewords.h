/* Light codewords, by Lee and Brickell's search through random information sets. */
#ifndef LACUNA_FINITE_LIGHT_CODEWORDS_H
#define LACUNA_FINITE_LIGHT_CODEWORDS_H

#include "finite/allowance.h"
#include "finite/column_set.h"

/* Does nothing on a code that is too long for the allowance. */
void search_information_sets(column_set *best, const finite_code *code, allowance *limit);

#endif
