/* Binary floating point with 128 significant bits, 15 more than a LONG REAL has, and no practical
   limit on the exponent.

   An inexact result is cut off and has its lowest bit set ("rounding to odd"). Rounding it later
   to fewer bits therefore gives what rounding the exact result would have given. */
#ifndef A68_WIDE_H
#define A68_WIDE_H

#include "real.h"

/* digits * 2 ** (exponent - 128). The top bit of `digits` is set unless they are 0. */
typedef struct {
    a68_u128 digits;
    int32_t exponent;
    bool negative;
} a68_wide;

#define A68_LONG_REAL_BITS 113
#define A68_LONG_REAL_MIN_EXPONENT (-16381)
#define A68_LONG_REAL_MAX_EXPONENT 16384

/* An exponent far outside the range of LONG REAL, but safe to add to itself. Infinity has it. */
#define A68_WIDE_HUGE (INT32_C(1) << 24)

static inline bool a68_wide_is_zero(a68_wide a)
{
    return a.digits.high == 0;
}

static inline a68_wide a68_wide_with_sign(a68_wide a, bool negative)
{
    a.negative = negative;
    return a;
}

static inline a68_wide a68_wide_negate(a68_wide a)
{
    return a68_wide_with_sign(a, !a.negative);
}

/* a * 2 ** power */
static inline a68_wide a68_wide_scale(a68_wide a, int32_t power)
{
    a.exponent += power;
    return a;
}

/* magnitude * 2 ** power */
a68_wide a68_wide_make(a68_u128 magnitude, int32_t power, bool negative);
a68_wide a68_wide_of_int(int32_t n);
a68_wide a68_wide_of_real(a68_real x);
a68_wide a68_wide_of(a68_long_real x);

/* The nearest number with `bits` significant bits, or with fewer if the exponent is below
   `min_exponent`. Ties go to the even one. */
a68_wide a68_wide_round(a68_wide a, int32_t bits, int32_t min_exponent);

/* The nearest LONG REAL. Where that is out of range, the first yields false; the second faults. */
bool a68_wide_fits(a68_wide a, a68_long_real *result);
a68_long_real a68_wide_narrow(a68_wide a, a68_where at);

/* The magnitude without its fraction. The exponent is at most 128. */
a68_u128 a68_wide_whole_part(a68_wide a);

/* Whether the magnitude of `a` is less than that of `b`. */
bool a68_wide_smaller(a68_wide a, a68_wide b);

a68_wide a68_wide_add(a68_wide a, a68_wide b);
a68_wide a68_wide_subtract(a68_wide a, a68_wide b);
a68_wide a68_wide_multiply(a68_wide a, a68_wide b);

/* `b` is not 0. */
a68_wide a68_wide_divide(a68_wide a, a68_wide b);

/* The root of the magnitude, rounded to odd at 120 bits. */
a68_wide a68_wide_sqrt(a68_wide a);

/* Exponents beyond A68_WIDE_HUGE, in either direction, stay there. */
a68_wide a68_wide_power(a68_wide a, uint64_t n);

a68_wide a68_wide_exp(a68_wide x);

/* `x` is positive. */
a68_wide a68_wide_ln(a68_wide x);

#endif
