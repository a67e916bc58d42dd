#include "conversion.h"

a68_string a68_whole(const a68_numeric *type, const void *value, a68_int width, a68_where at)
{
    a68_scratch text;
    a68_scratch_start(&text);
    a68_write_whole(&text, type, value, width, at);
    return a68_scratch_to_string(&text, at);
}

a68_string a68_fixed(const a68_numeric *type, const void *value, a68_int width, a68_int after,
                     a68_where at)
{
    a68_scratch text;
    a68_scratch_start(&text);
    a68_write_fixed(&text, type, value, width, after, at);
    return a68_scratch_to_string(&text, at);
}

a68_string a68_float(const a68_numeric *type, const void *value, a68_int width, a68_int after,
                     a68_int exponent, a68_where at)
{
    return a68_stepped(type, value, width, after, exponent, 1, at);
}

a68_string a68_stepped(const a68_numeric *type, const void *value, a68_int width, a68_int after,
                       a68_int exponent, a68_int step, a68_where at)
{
    a68_scratch text;
    a68_scratch_start(&text);
    a68_write_real(&text, type, value, width, after, exponent, step, at);
    return a68_scratch_to_string(&text, at);
}

a68_string a68_whole_int(a68_int x, a68_int width, a68_where at)
{
    return a68_whole(&a68_int_numeric, &x, width, at);
}

a68_string a68_whole_real(a68_real x, a68_int width, a68_where at)
{
    return a68_whole(&a68_real_numeric, &x, width, at);
}

a68_string a68_fixed_int(a68_int x, a68_int width, a68_int after, a68_where at)
{
    return a68_fixed(&a68_int_numeric, &x, width, after, at);
}

a68_string a68_fixed_real(a68_real x, a68_int width, a68_int after, a68_where at)
{
    return a68_fixed(&a68_real_numeric, &x, width, after, at);
}

a68_string a68_float_int(a68_int x, a68_int width, a68_int after, a68_int exponent, a68_where at)
{
    return a68_float(&a68_int_numeric, &x, width, after, exponent, at);
}

a68_string a68_float_real(a68_real x, a68_int width, a68_int after, a68_int exponent, a68_where at)
{
    return a68_float(&a68_real_numeric, &x, width, after, exponent, at);
}

a68_string a68_real_int(a68_int x, a68_int width, a68_int after, a68_int exponent, a68_int step,
                        a68_where at)
{
    return a68_stepped(&a68_int_numeric, &x, width, after, exponent, step, at);
}

a68_string a68_real_real(a68_real x, a68_int width, a68_int after, a68_int exponent, a68_int step,
                         a68_where at)
{
    return a68_stepped(&a68_real_numeric, &x, width, after, exponent, step, at);
}
