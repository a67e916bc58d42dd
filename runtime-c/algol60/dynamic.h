/* Values whose type is known only when the program runs: that of a formal parameter with no
   specification, or of an integer to a power that may be negative. */
#ifndef A68_DYNAMIC_H
#define A68_DYNAMIC_H

#include "arithmetic.h"

typedef struct {
    enum { A68_IS_INTEGER, A68_IS_REAL, A68_IS_BOOLEAN } type;
    union {
        a68_int as_int;
        a68_real as_real;
        bool as_bool;
    } u;
#ifdef __PCC__
    double padding[2]; /* pcc cannot pass a small structure after a larger one */
#endif
} a68_dynamic;

static inline a68_dynamic a68_int_to_dynamic(a68_int n)
{
    a68_dynamic value = {.type = A68_IS_INTEGER};
    value.u.as_int = n;
    return value;
}

static inline a68_dynamic a68_real_to_dynamic(a68_real x)
{
    a68_dynamic value = {.type = A68_IS_REAL};
    value.u.as_real = x;
    return value;
}

static inline a68_dynamic a68_bool_to_dynamic(bool truth)
{
    a68_dynamic value = {.type = A68_IS_BOOLEAN};
    value.u.as_bool = truth;
    return value;
}

static inline a68_real a68_dynamic_to_real(a68_dynamic value, a68_where at)
{
    if (value.type == A68_IS_BOOLEAN) {
        a68_fault(at, "a number is needed, but this is Boolean");
    }
    return value.type == A68_IS_REAL ? value.u.as_real : (a68_real)value.u.as_int;
}

static inline a68_int a68_dynamic_to_int(a68_dynamic value, a68_where at)
{
    return value.type == A68_IS_INTEGER ? value.u.as_int
                                        : a68_nearest(a68_dynamic_to_real(value, at), at);
}

static inline bool a68_dynamic_to_bool(a68_dynamic value, a68_where at)
{
    if (value.type != A68_IS_BOOLEAN) {
        a68_fault(at, "a Boolean value is needed, but this is a number");
    }
    return value.u.as_bool;
}

/* An operand of integer division. 3.3.4.2 */
static inline a68_int a68_exact_integer(a68_dynamic value, a68_where at)
{
    a68_int n = a68_dynamic_to_int(value, at);
    if (value.type == A68_IS_REAL && value.u.as_real != (a68_real)n) {
        a68_fault_with_reals(at, "integer division needs whole numbers, not #", value.u.as_real, 0,
                             0);
    }
    return n;
}

static inline bool a68_are_integers(a68_dynamic a, a68_dynamic b)
{
    return a.type == A68_IS_INTEGER && b.type == A68_IS_INTEGER;
}

/* 3.3.4.1 */
static inline a68_dynamic a68_dynamic_add(a68_dynamic a, a68_dynamic b, a68_where at)
{
    if (a68_are_integers(a, b)) {
        return a68_int_to_dynamic(a68_add(a.u.as_int, b.u.as_int, at));
    }
    return a68_real_to_dynamic(a68_dynamic_to_real(a, at) + a68_dynamic_to_real(b, at));
}

static inline a68_dynamic a68_dynamic_subtract(a68_dynamic a, a68_dynamic b, a68_where at)
{
    if (a68_are_integers(a, b)) {
        return a68_int_to_dynamic(a68_subtract(a.u.as_int, b.u.as_int, at));
    }
    return a68_real_to_dynamic(a68_dynamic_to_real(a, at) - a68_dynamic_to_real(b, at));
}

static inline a68_dynamic a68_dynamic_multiply(a68_dynamic a, a68_dynamic b, a68_where at)
{
    if (a68_are_integers(a, b)) {
        return a68_int_to_dynamic(a68_multiply(a.u.as_int, b.u.as_int, at));
    }
    return a68_real_to_dynamic(a68_dynamic_to_real(a, at) * a68_dynamic_to_real(b, at));
}

a68_dynamic a68_dynamic_negate(a68_dynamic a, a68_where at);

/* Less than, equal to or greater than zero, as `a` is to `b`. */
int a68_dynamic_compare(a68_dynamic a, a68_dynamic b, a68_where at);

bool a68_dynamic_not_past(a68_dynamic value, a68_dynamic limit, a68_dynamic step, a68_where at);

/* It is real if the exponent is negative, or if no integer is large enough. 3.3.4.3 */
a68_dynamic a68_int_to_the_int(a68_int a, a68_int n, a68_where at);

a68_dynamic a68_dynamic_power(a68_dynamic a, a68_dynamic b, a68_where at);

#endif
