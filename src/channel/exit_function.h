/* The exact EXIT function of a trellis, under the detector that keeps sets of states. */
#ifndef LACUNA_CHANNEL_EXIT_FUNCTION_H
#define LACUNA_CHANNEL_EXIT_FUNCTION_H

#include "channel/trellis.h"

typedef struct trellis_exit {
    trellis machine;
    fmpz_mpoly_ctx_t variables;
    fmpz_mpoly_t numerator, denominator;
    bool is_optimal; /* no detector knows more, so 1 - F(1) is the symmetric information rate */
} trellis_exit;

/* The context keeps the result until another trellis is asked for. */
lac_status trellis_exit_find(const trellis_exit **result, lac_context *context,
                             const trellis *machine);
void trellis_exit_forget(lac_context *context);

#endif
