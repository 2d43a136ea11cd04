/* Maximum-likelihood erasure decoding. */
#ifndef LACUNA_SIM_ELIMINATION_H
#define LACUNA_SIM_ELIMINATION_H

#include "code/code.h"

enum {
    MAX_ML_COLUMNS = 1 << 17
};

/* Fills in each UNKNOWN_BIT on which all codewords that fit the known bits agree. */
void eliminate_erasures(const finite_code *code, uint8_t *bits);

#endif
