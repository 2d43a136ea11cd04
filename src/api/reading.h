/* What several operations read, and do with a verdict. */
#ifndef LACUNA_API_READING_H
#define LACUNA_API_READING_H

#include "api/call.h"
#include "design/modulated.h"
#include "noisy/subject.h"
#include "noisy/trace.h"

/* The options that name a family, with the storage that the request borrows. */
typedef struct {
    family_request request;
    const char **lets;
    char *rho, *shape;
} family_options;

/* Clear the result whatever the status. */
lac_status family_options_init(family_options *result, const call *in);
void family_options_clear(family_options *given);

/* Gives the negative-binomial family the largest shape that works to that order, with a note, if it
 * has none. */
lac_status family_options_choose_shape(family_options *given, const call *in, slong order);

/* --rate, strictly between 0 and 1; or else 0. */
lac_status read_rate(const call *in, fmpq_t rate);
lac_status read_rough_rate(const call *in, double *rate);

/* --vary t=LOW:HIGH. */
lac_status read_parameter_range(const call *in, fmpq_t low, fmpq_t high);

/* The channel, with --vary. `rate` is for Eb/N0, and may be NULL. */
lac_status read_noisy_channel(const call *in, noisy_channel *result, const fmpq *rate);
lac_status read_tolerance(const call *in, tolerance *asked);

/* --target, or else 0. */
lac_status read_target(const call *in, double *target);

/* The ensemble, of whichever kind. */
lac_status describe_analysed(const call *in);

/* The BEC as a noisy channel. Reports it too. */
lac_status read_erasure_law(const call *in, llr_law *law);

/* If a picture is asked for. The title has the channel's parameter. */
lac_status draw_trace(const call *in, const error_trace *trace, const char *name, double parameter);

/* The same, of a trace that is made for it; and at the lower end of a threshold. */
lac_status draw_evolution(const call *in, const profile *code, const llr_law *law, const char *name,
                          double parameter);
lac_status draw_below_threshold(const call *in, const noisy_subject *what,
                                const noisy_bracket *found);

/* Runs `body` on the ensemble and the noisy channel. */
lac_status with_noisy_subject(const call *in,
                              lac_status (*body)(const call *in, const noisy_subject *what));

lac_status read_receiver(const call *in, receiver_choice *receiver);

/* Reports the channel and the receiver too. */
lac_status read_modulated_setup(const call *in, modulated_setup *setup);

/* The threshold, searched from the setup's level or else from the Shannon limit; and the ensemble.
 */
lac_status report_modulated_threshold(const call *in, modulated_setup *setup, const ensemble *code,
                                      bool from_limit);

/* The verdict on a claim, with its findings, and its certificate if --output asks for one. */
lac_status report_verdict(const call *in, const claim *what, const verdict *answer);

/* For a command whose only picture is that of a sweep. */
lac_status refuse_lone_plot(const call *in);

/* The rate beside the capacity, in a sweep's picture. */
void mark_rate(const call *in, const ensemble *code, const channel *over);

/* --margin, or else 0. */
lac_status read_margin(const call *in, fmpq_t margin);

/* What follows the verdict on a claim that an ensemble decodes: its margin or the lack of one, its
 * picture and its file. */
lac_status deliver_ensemble(const call *in, const claim *what, const verdict *answer,
                            const channel *over, const char *origin);

/* The ensemble that optimize is to fill in, with its check side if that is given. */
lac_status start_design(const call *in, ensemble **result, int *max_degree, int *distinct);

#endif
