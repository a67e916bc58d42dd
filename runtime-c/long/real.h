/* LONG REAL and LONG COMPL. RR 10.2.3.4, 10.2.3.5, 10.2.3.7

   A LONG REAL is held as an IEEE 754 binary128. With a REAL of 32 bits, every result is rounded to
   a value that a binary64 has.

   No value is a NaN, and nothing shows the sign of a zero. An operation whose result would be
   infinite is a fault, so an infinity can only come from an enquiry, a REAL or input. */
#ifndef A68_LONG_REAL_H
#define A68_LONG_REAL_H

#include "int.h"

typedef a68_u128 a68_long_real;

typedef struct {
    a68_long_real re, im;
} a68_long_compl;

extern const a68_numeric a68_long_real_numeric;

#define A68_LONG_REAL_SIGN (UINT64_C(1) << 63)

#if A68_REAL_BITS == 64
static inline a68_long_real a68_long_pi(void)
{
    return a68_u128_make(UINT64_C(0x4000921FB54442D1), UINT64_C(0x8469898CC51701B8));
}

static inline a68_long_real a68_long_max_real(void)
{
    return a68_u128_make(UINT64_C(0x7FFEFFFFFFFFFFFF), UINT64_MAX);
}

static inline a68_long_real a68_long_min_real(void)
{
    return a68_u128_make(UINT64_C(0x0001000000000000), 0);
}

static inline a68_long_real a68_long_small_real(void)
{
    return a68_u128_make(UINT64_C(0x3F8F000000000000), 0);
}
#else
static inline a68_long_real a68_long_pi(void)
{
    return a68_u128_make(UINT64_C(0x4000921FB54442D1), UINT64_C(0x8000000000000000));
}

static inline a68_long_real a68_long_max_real(void)
{
    return a68_u128_make(UINT64_C(0x43FEFFFFFFFFFFFF), UINT64_C(0xF000000000000000));
}

static inline a68_long_real a68_long_min_real(void)
{
    return a68_u128_make(UINT64_C(0x3C01000000000000), 0);
}

static inline a68_long_real a68_long_small_real(void)
{
    return a68_u128_make(UINT64_C(0x3FCB000000000000), 0);
}
#endif

static inline a68_long_real a68_long_infinity(void)
{
    return a68_u128_make(UINT64_C(0x7FFF000000000000), 0);
}

static inline a68_long_real a68_long_minus_infinity(void)
{
    return a68_u128_make(UINT64_C(0xFFFF000000000000), 0);
}

a68_int a68_long_real_width(void);
a68_int a68_long_exp_width(void);

static inline a68_long_real a68_long_real_negate(a68_long_real x)
{
    return a68_u128_make(x.high ^ A68_LONG_REAL_SIGN, x.low);
}

static inline a68_long_real a68_long_real_abs(a68_long_real x)
{
    return a68_u128_make(x.high & ~A68_LONG_REAL_SIGN, x.low);
}

static inline bool a68_long_real_is_finite(a68_long_real x)
{
    uint64_t high = a68_long_real_abs(x).high;
    return high < a68_long_infinity().high;
}

/* An integer in two's complement that is ordered as `x` is. */
static inline a68_u128 a68_long_real_rank(a68_long_real x)
{
    return a68_u128_top_bit(x) ? a68_u128_negate(a68_long_real_abs(x)) : x;
}

static inline int a68_long_real_compare(a68_long_real a, a68_long_real b)
{
    a68_u128 rank = a68_long_real_rank(a);
    return a68_u128_compare_signed(rank, a68_long_real_rank(b));
}

static inline a68_int a68_long_real_sign(a68_long_real x)
{
    return a68_u128_is_zero(a68_long_real_abs(x)) ? 0 : a68_u128_top_bit(x) ? -1 : 1;
}

a68_long_real a68_long_real_add(a68_long_real a, a68_long_real b, a68_where at);
a68_long_real a68_long_real_subtract(a68_long_real a, a68_long_real b, a68_where at);
a68_long_real a68_long_real_multiply(a68_long_real a, a68_long_real b, a68_where at);
a68_long_real a68_long_real_divide(a68_long_real a, a68_long_real b, a68_where at);
a68_long_real a68_long_real_power(a68_long_real a, a68_int n, a68_where at);
a68_long_real a68_long_int_divide(a68_long_int a, a68_long_int b, a68_where at);

a68_long_int a68_long_real_entier(a68_long_real x, a68_where at);
a68_long_int a68_long_real_round(a68_long_real x, a68_where at);

a68_long_real a68_long_int_to_long_real(a68_long_int a);
a68_long_real a68_real_to_long_real(a68_real x, a68_where at);
a68_real a68_long_real_shorten(a68_long_real x, a68_where at);
a68_long_real a68_long_real_denotation(const char *text);

/* Reports "FUNCTION (X): the argument is outside the domain". */
A68_NORETURN void a68_long_real_domain_fault(const char *function, a68_long_real x, a68_where at);

a68_long_real a68_long_real_sqrt(a68_long_real x, a68_where at);
a68_long_real a68_long_real_exp(a68_long_real x, a68_where at);
a68_long_real a68_long_real_ln(a68_long_real x, a68_where at);
a68_long_real a68_long_real_log(a68_long_real x, a68_where at);
a68_long_real a68_long_real_real_power(a68_long_real x, a68_long_real y, a68_where at);
a68_long_real a68_long_real_sin(a68_long_real x, a68_where at);
a68_long_real a68_long_real_cos(a68_long_real x, a68_where at);
a68_long_real a68_long_real_tan(a68_long_real x, a68_where at);
a68_long_real a68_long_real_arcsin(a68_long_real x, a68_where at);
a68_long_real a68_long_real_arccos(a68_long_real x, a68_where at);
a68_long_real a68_long_real_arctan(a68_long_real x, a68_where at);
a68_long_real a68_long_real_arctan2(a68_long_real y, a68_long_real x, a68_where at);

static inline a68_long_compl a68_long_compl_make(a68_long_real re, a68_long_real im)
{
    a68_long_compl z;
    z.re = re;
    z.im = im;
    return z;
}

static inline a68_long_compl a68_long_real_to_long_compl(a68_long_real x)
{
    return a68_long_compl_make(x, a68_u128_make(0, 0));
}

static inline a68_long_real a68_long_compl_re(a68_long_compl z)
{
    return z.re;
}

static inline a68_long_real a68_long_compl_im(a68_long_compl z)
{
    return z.im;
}

static inline a68_long_compl a68_long_compl_conj(a68_long_compl z)
{
    return a68_long_compl_make(z.re, a68_long_real_negate(z.im));
}

static inline a68_long_compl a68_long_compl_negate(a68_long_compl z)
{
    z.re = a68_long_real_negate(z.re);
    return a68_long_compl_conj(z);
}

static inline int a68_long_compl_compare(a68_long_compl a, a68_long_compl b)
{
    return a68_long_real_compare(a.re, b.re) != 0 || a68_long_real_compare(a.im, b.im) != 0;
}

a68_long_compl a68_long_compl_add(a68_long_compl a, a68_long_compl b, a68_where at);
a68_long_compl a68_long_compl_subtract(a68_long_compl a, a68_long_compl b, a68_where at);
a68_long_compl a68_long_compl_multiply(a68_long_compl a, a68_long_compl b, a68_where at);
a68_long_compl a68_long_compl_divide(a68_long_compl a, a68_long_compl b, a68_where at);
a68_long_compl a68_long_compl_power(a68_long_compl z, a68_int n, a68_where at);
a68_long_real a68_long_compl_abs(a68_long_compl z, a68_where at);
a68_long_real a68_long_compl_arg(a68_long_compl z, a68_where at);
a68_long_compl a68_compl_to_long_compl(a68_compl z, a68_where at);
a68_compl a68_long_compl_shorten(a68_long_compl z, a68_where at);

#endif
