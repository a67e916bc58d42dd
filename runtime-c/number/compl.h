/* COMPL. RR 10.2.3.7 */
#ifndef A68_COMPL_H
#define A68_COMPL_H

#include "real.h"

#include <math.h>

static inline a68_compl a68_compl_of(a68_real re, a68_real im)
{
    a68_compl z;
    z.re = re;
    z.im = im;
    return z;
}

static inline a68_compl a68_real_to_compl(a68_real x)
{
    return a68_compl_of(x, 0);
}

static inline a68_real a68_compl_re(a68_compl z)
{
    return z.re;
}

static inline a68_real a68_compl_im(a68_compl z)
{
    return z.im;
}

static inline a68_compl a68_compl_conj(a68_compl z)
{
    return a68_compl_of(z.re, -z.im);
}

static inline a68_compl a68_compl_negate(a68_compl z)
{
    return a68_compl_of(-z.re, -z.im);
}

static inline bool a68_compl_equal(a68_compl a, a68_compl b)
{
    return a.re == b.re && a.im == b.im;
}

static inline bool a68_compl_unequal(a68_compl a, a68_compl b)
{
    return !a68_compl_equal(a, b);
}

static inline a68_compl a68_compl_add(a68_compl a, a68_compl b)
{
    return a68_compl_of(a.re + b.re, a.im + b.im);
}

static inline a68_compl a68_compl_subtract(a68_compl a, a68_compl b)
{
    return a68_compl_of(a.re - b.re, a.im - b.im);
}

static inline a68_compl a68_compl_multiply(a68_compl a, a68_compl b)
{
    return a68_compl_of(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
}

/* Scaled by the larger part, so that no square overflows. */
static inline a68_real a68_compl_abs(a68_compl z)
{
    a68_real re = a68_real_abs(z.re), im = a68_real_abs(z.im);
    a68_real larger = re > im ? re : im, smaller = re > im ? im : re;
    a68_real ratio;
    if (smaller == 0 || smaller > A68_MAX_REAL) {
        return larger;
    }
    ratio = smaller / larger;
    return larger * A68_MATH(sqrt)(1 + ratio * ratio);
}

a68_real a68_compl_arg(a68_compl z, a68_where at);
a68_compl a68_compl_divide(a68_compl a, a68_compl b, a68_where at);
a68_compl a68_compl_power(a68_compl z, a68_int n, a68_where at);

#endif
