/* The conversion routines for plain sizes, and the widths of their results. RR 10.3.2.1 */
#ifndef A68_CONVERSION_H
#define A68_CONVERSION_H

#include "../core/program.h"
#include "decimal.h"

#define A68_INT_WIDTH ((int)(sizeof(a68_int) * CHAR_BIT - 1) * 31 / 103 + 1)

#if A68_REAL_BITS == 64
#define A68_EXP_WIDTH 3
#else
#define A68_EXP_WIDTH 2
#endif

/* The Report counts the digits that tell neighbours apart (RR 10.3.2.1.n), and Algol 68 Genie
   those that are always right. */
static inline a68_int a68_real_width(void)
{
#if A68_REAL_BITS == 64
    return a68_running->report ? 17 : DBL_DIG;
#else
    return a68_running->report ? 8 : FLT_DIG;
#endif
}

/* Stores the digits of ABS value before `end`, and yields the first. */
char *a68_spell_int(char *end, a68_int value);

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
