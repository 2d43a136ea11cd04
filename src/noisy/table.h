/* Discrete channels given by their transition probabilities. docs/formats.md gives the layout. */
#ifndef LACUNA_NOISY_TABLE_H
#define LACUNA_NOISY_TABLE_H

#include "noisy/memoryless.h"
#include <jansson.h>

/* Fills in the likelihoods and the range. Refuses a channel that is not symmetric. */
lac_status table_parse(noisy_channel *result, const char *text);

/* Moves the range to [low, high], refusing one on which the channel is invalid or improves. */
lac_status table_set_range(noisy_channel *channels, double low, double high);

/* Quotes each line with a number in it that table_parse leaves out. */
void table_note_titles(json_t *notes, const char *text);

#endif
