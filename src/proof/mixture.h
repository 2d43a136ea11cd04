/* Let Z(v) solve Z^(d-1)/(1 - Z^d)^2 = v. Its derivative is the Laplace transform of a density
 * mu(t). The regular families with accumulators have coefficients that are Poisson mixtures of
 * that, so a few facts about mu hold for every erasure probability at once. docs/proofs.md,
 * "Poisson mixtures", gives the argument. */
#ifndef LACUNA_PROOF_MIXTURE_H
#define LACUNA_PROOF_MIXTURE_H

#include "core/arithmetic.h"
#include "core/context.h"

/* That t^2 mu(t) rises, so that mu is positive. With `is_capped`, also that mu(t) is at most
 * sqrt(t/pi)/d. LAC_UNDECIDED, with the reason, if either is not shown. */
lac_status mixture_check_density(lac_context *context, slong degree, bool is_capped);

/* Given both facts, and for n > order >= 7, coefficient n of N^2 is at most 2 + 2AB times that of
 * N, where A = q^(-(d + 1)/(2d)). This gives B. */
void mixture_square_bound(fmpq_t bound, slong order);

#endif
