/* What a report says of an erasure channel. */
#ifndef LACUNA_REPORT_CHANNEL_H
#define LACUNA_REPORT_CHANNEL_H

#include "channel/channel.h"
#include "core/members.h"

/* "exit_function", a formula in x that gec: reads back; and for a trellis, the same in x and eps.
 */
lac_status put_exit_function(json_t *report, const channel *over, const channel_spec *spec);

#endif
