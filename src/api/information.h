/* The option --information. */
#ifndef LACUNA_API_INFORMATION_H
#define LACUNA_API_INFORMATION_H

#include "api/source.h"

/* Names those columns in the source's code and finishes its encoder, or says why they cannot carry
 * the data. */
lac_status source_choose_information(code_source *source);

#endif
