/* Linear equations whose coefficients are polynomials in several variables. */
#ifndef LACUNA_CHANNEL_ELIMINATION_H
#define LACUNA_CHANNEL_ELIMINATION_H

#include "core/arithmetic.h"
#include "core/context.h"

fmpz_mpoly_struct *polynomials_new(slong count, const fmpz_mpoly_ctx_t variables);
void polynomials_free(fmpz_mpoly_struct *polynomials, slong count,
                      const fmpz_mpoly_ctx_t variables);

/* A nonzero vector that a singular square matrix takes to 0; the product is checked. No smaller
 * principal minor may vanish, which holds for the balance of an irreducible Markov chain. */
lac_status kernel_vector(fmpz_mpoly_struct *vector, lac_context *context,
                         const fmpz_mpoly_struct *matrix, slong size,
                         const fmpz_mpoly_ctx_t variables);

#endif
