/* The procedures that the Mathematical Centre gave ALGOL 60 on the Electrologica X1. */
#ifndef A68_X1_H
#define A68_X1_H

#include "channels.h"
#include "dynamic.h"

a68_real a68_x1_read(a68_where at);

/* These take and give the X1's codes for symbols. */
a68_int a68_x1_resym(a68_where at);
void a68_x1_prsym(a68_int code, a68_where at);

void a68_x1_print_real(a68_real x, a68_where at);
void a68_x1_print_int(a68_int n, a68_where at);
void a68_x1_print_dynamic(a68_dynamic value, a68_where at);
void a68_x1_print_text(a68_string text, a68_where at);

void a68_x1_nlcr(a68_where at);
void a68_x1_space(a68_int count, a68_where at);
void a68_x1_tab(a68_where at);

/* With so many digits before and after the point. */
void a68_x1_fixt(a68_int before, a68_int after, a68_real x, a68_where at);
void a68_x1_absfixt(a68_int before, a68_int after, a68_real x, a68_where at);

/* With so many digits in the mantissa and in the exponent; or two there. */
void a68_x1_flot(a68_int digits, a68_int exponent_digits, a68_real x, a68_where at);
void a68_x1_short_flot(a68_int digits, a68_real x, a68_where at);

static inline a68_int a68_x1_even(a68_int n)
{
    return n % 2 == 0 ? 1 : -1;
}

void a68_x1_set_random(a68_real seed);

/* The seconds since midnight. */
a68_real a68_x1_time_of_day(void);

#endif
