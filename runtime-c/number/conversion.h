/* The conversion routines for plain sizes, and the widths of their results. RR 10.3.2.1 */
#ifndef A68_CONVERSION_H
#define A68_CONVERSION_H

#include "../core/program.h"
#include "decimal.h"

/* REAL's format, in the terms of <float.h>. */
#define A68_REAL_IS_FLOAT (sizeof(a68_real) == sizeof(float))
#define A68_REAL_BITS (A68_REAL_IS_FLOAT ? FLT_MANT_DIG : DBL_MANT_DIG)
#define A68_REAL_MIN_EXPONENT (A68_REAL_IS_FLOAT ? FLT_MIN_EXP : DBL_MIN_EXP)
#define A68_REAL_MAX_EXPONENT (A68_REAL_IS_FLOAT ? FLT_MAX_EXP : DBL_MAX_EXP)

#define A68_INT_WIDTH ((int)(sizeof(a68_int) * CHAR_BIT - 1) * 31 / 103 + 1)
#define A68_EXP_WIDTH (A68_REAL_IS_FLOAT ? 2 : 3)

/* The Report counts the digits that tell neighbours apart (RR 10.3.2.1.n), and Algol 68 Genie
   those that are always right. */
static inline a68_int a68_real_width(void)
{
    if (a68_running->report) {
        return A68_REAL_IS_FLOAT ? 8 : 17;
    }
    return A68_REAL_IS_FLOAT ? FLT_DIG : DBL_DIG;
}

a68_string a68_whole_int(a68_int x, a68_int width, a68_where at);
a68_string a68_whole_real(a68_real x, a68_int width, a68_where at);
a68_string a68_fixed_int(a68_int x, a68_int width, a68_int after, a68_where at);
a68_string a68_fixed_real(a68_real x, a68_int width, a68_int after, a68_where at);
a68_string a68_float_int(a68_int x, a68_int width, a68_int after, a68_int exponent, a68_where at);
a68_string a68_float_real(a68_real x, a68_int width, a68_int after, a68_int exponent, a68_where at);
a68_string a68_real_int(a68_int x, a68_int width, a68_int after, a68_int exponent, a68_int step,
                        a68_where at);
a68_string a68_real_real(a68_real x, a68_int width, a68_int after, a68_int exponent, a68_int step,
                         a68_where at);

#endif
