/* The counts of a simulation so far. docs/formats.md gives the format. */
#ifndef LACUNA_IO_CHECKPOINT_H
#define LACUNA_IO_CHECKPOINT_H

#include "input/document.h"
#include "sim/campaign.h"

/* Leaves the counts alone if there is no such file. Refuses one that is damaged, or has other
 * settings. */
lac_status checkpoint_read(lac_context *context, tally *counts, size_t points,
                           const json_t *settings, const char *path);

/* A failure is set aside, and the simulation may go on. */
void checkpoint_write(lac_context *context, const tally *counts, size_t points, json_t *settings,
                      const char *path);

#endif
