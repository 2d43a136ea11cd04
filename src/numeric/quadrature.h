/* Numerical integration, in doubles. */
#ifndef LACUNA_NUMERIC_QUADRATURE_H
#define LACUNA_NUMERIC_QUADRATURE_H

/* The error is twice the standard error of a sample, or what halving a quadrature's step
 * changed. */
typedef struct {
    double value, error;
} estimate;

/* The tanh-sinh rule with 6 `fineness` + 1 nodes. The ends may be singular; the inside must be
 * smooth. */
double integrate(double (*f)(const void *data, double x), const void *data, double from, double to,
                 int fineness);

#endif
