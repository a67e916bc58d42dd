#include "dynamic.h"

a68_dynamic a68_dynamic_negate(a68_dynamic a, a68_where at)
{
    if (a.type == A68_IS_INTEGER) {
        return a68_int_to_dynamic(a68_negate(a.u.as_int, at));
    }
    return a68_real_to_dynamic(-a68_dynamic_to_real(a, at));
}

int a68_dynamic_compare(a68_dynamic a, a68_dynamic b, a68_where at)
{
    a68_real x, y;
    if (a68_are_integers(a, b)) {
        return (a.u.as_int > b.u.as_int) - (a.u.as_int < b.u.as_int);
    }
    x = a68_dynamic_to_real(a, at);
    y = a68_dynamic_to_real(b, at);
    return (x > y) - (x < y);
}

bool a68_dynamic_not_past(a68_dynamic value, a68_dynamic limit, a68_dynamic step, a68_where at)
{
    int order = a68_dynamic_compare(value, limit, at);
    return order * a68_real_sign(a68_dynamic_to_real(step, at)) <= 0;
}

a68_dynamic a68_int_to_the_int(a68_int a, a68_int n, a68_where at)
{
    a68_int result = 1, square = a;
    bool is_integer = n > 0 || (n == 0 && a != 0);
    for (a68_int left = n; is_integer && left != 0; left /= 2) {
        is_integer = !(left % 2 != 0 && A68_MULTIPLY_OVERFLOWS(result, square, &result)) &&
                     !(left > 1 && A68_MULTIPLY_OVERFLOWS(square, square, &square));
    }
    if (is_integer) {
        return a68_int_to_dynamic(result);
    }
    return a68_real_to_dynamic(a68_real_to_the_int((a68_real)a, n, at));
}

a68_dynamic a68_dynamic_power(a68_dynamic a, a68_dynamic b, a68_where at)
{
    a68_real x = a68_dynamic_to_real(a, at);
    if (a68_are_integers(a, b)) {
        return a68_int_to_the_int(a.u.as_int, b.u.as_int, at);
    }
    if (b.type == A68_IS_INTEGER) {
        return a68_real_to_dynamic(a68_real_to_the_int(x, b.u.as_int, at));
    }
    return a68_real_to_dynamic(a68_real_to_the_real(x, a68_dynamic_to_real(b, at), at));
}
