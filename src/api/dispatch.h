/* How each public operation runs. */
#ifndef LACUNA_API_DISPATCH_H
#define LACUNA_API_DISPATCH_H

#include "core/nearest.h"

/* Reads the subject and the channel, finds the route, refuses options that are not its own, and
 * runs it: once, or for each value of a list. */
lac_status dispatch_command(lac_context *context, const char *command, const lac_options *options,
                            lac_report **report);

/* Offers the name of each option of a command. */
void offer_options(nearest_name *nearest, const char *command);

#endif
