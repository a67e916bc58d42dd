/* The operators on LONG COMPL. RR 10.2.3.7 */
#include "soft.h"

a68_long_compl a68_long_compl_add(a68_long_compl a, a68_long_compl b, a68_where at)
{
    return a68_long_compl_make(a68_long_real_add(a.re, b.re, at),
                               a68_long_real_add(a.im, b.im, at));
}

a68_long_compl a68_long_compl_subtract(a68_long_compl a, a68_long_compl b, a68_where at)
{
    return a68_long_compl_add(a, a68_long_compl_negate(b), at);
}

a68_long_compl a68_long_compl_multiply(a68_long_compl a, a68_long_compl b, a68_where at)
{
    a68_long_real re = a68_long_real_subtract(a68_long_real_multiply(a.re, b.re, at),
                                              a68_long_real_multiply(a.im, b.im, at), at);
    a68_long_real im = a68_long_real_add(a68_long_real_multiply(a.re, b.im, at),
                                         a68_long_real_multiply(a.im, b.re, at), at);
    return a68_long_compl_make(re, im);
}

/* The scalar product of two vectors, which cannot overflow. */
static a68_soft a68_long_compl_dot(a68_long_compl a, a68_long_compl b)
{
    return a68_soft_add(a68_soft_multiply(a68_soft_of(a.re), a68_soft_of(b.re)),
                        a68_soft_multiply(a68_soft_of(a.im), a68_soft_of(b.im)));
}

a68_long_compl a68_long_compl_divide(a68_long_compl a, a68_long_compl b, a68_where at)
{
    a68_long_compl turned = a68_long_compl_make(a68_long_real_negate(b.im), b.re);
    a68_soft norm = a68_long_compl_dot(b, b);
    if (a68_soft_is_zero(norm)) {
        a68_fault(at, "division of a LONG COMPL by zero");
    }
    return a68_long_compl_make(
        a68_soft_narrow(a68_soft_divide(a68_long_compl_dot(a, b), norm), at),
        a68_soft_narrow(a68_soft_divide(a68_long_compl_dot(a, turned), norm), at));
}

a68_long_compl a68_long_compl_power(a68_long_compl z, a68_int n, a68_where at)
{
    a68_long_compl one = a68_long_real_to_long_compl(a68_soft_narrow(a68_soft_of_int(1), at));
    a68_long_compl result = one;
    for (a68_int left = n; left != 0; left /= 2) {
        if (left % 2 != 0) {
            result = a68_long_compl_multiply(result, z, at);
        }
        if (left / 2 != 0) {
            z = a68_long_compl_multiply(z, z, at);
        }
    }
    return n < 0 ? a68_long_compl_divide(one, result, at) : result;
}

a68_long_real a68_long_compl_abs(a68_long_compl z, a68_where at)
{
    return a68_soft_narrow(a68_soft_sqrt(a68_long_compl_dot(z, z)), at);
}

a68_long_real a68_long_compl_arg(a68_long_compl z, a68_where at)
{
    return a68_long_real_arctan2(z.im, z.re, at);
}

a68_long_compl a68_compl_to_long_compl(a68_compl z, a68_where at)
{
    return a68_long_compl_make(a68_real_to_long_real(z.re, at), a68_real_to_long_real(z.im, at));
}

a68_compl a68_long_compl_shorten(a68_long_compl z, a68_where at)
{
    a68_compl result;
    result.re = a68_long_real_shorten(z.re, at);
    result.im = a68_long_real_shorten(z.im, at);
    return result;
}
