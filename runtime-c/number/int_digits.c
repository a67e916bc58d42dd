/* INT to and from decimal digits. */
#include "conversion.h"

static void a68_int_widths(a68_int *digits, a68_int *exponent_digits)
{
    *digits = A68_INT_WIDTH;
    *exponent_digits = 0;
}

static void a68_int_to_decimal(const void *value, size_t wanted, a68_decimal *result, a68_where at)
{
    a68_int n = *(const a68_int *)value;
    a68_unsigned rest = n < 0 ? 0 - (a68_unsigned)n : (a68_unsigned)n;
    char digits[A68_INT_WIDTH];
    size_t start = sizeof digits;
    (void)wanted;
    (void)at;
    for (; rest >= 10; rest /= 100) {
        unsigned pair = (unsigned)(rest % 100);
        digits[--start] = (char)('0' + pair % 10);
        digits[--start] = (char)('0' + pair / 10);
    }
    if (rest != 0) {
        digits[--start] = (char)('0' + rest);
    }
    result->negative = n < 0;
    result->kind = A68_FINITE;
    result->count = sizeof digits - start;
    result->point = (a68_int)result->count;
    memcpy(result->digits, digits + start, result->count);
    a68_decimal_trim(result);
}

/* Only an integer is taken. */
static bool a68_int_from_decimal(const a68_decimal *number, void *value, a68_where at)
{
    a68_unsigned size = 0;
    a68_unsigned limit = (a68_unsigned)A68_MAX_INT + number->negative;
    (void)at;
    if (number->kind != A68_FINITE || number->point < (a68_int)number->count) {
        return false;
    }
    for (a68_int i = 0; i < number->point; i++) {
        if (size > A68_MAX_INT / 10) {
            return false;
        }
        size = size * 10 + (a68_unsigned)(a68_decimal_digit(number, i) - '0');
    }
    if (size > limit) {
        return false;
    }
    *(a68_int *)value = number->negative && size != 0 ? -(a68_int)(size - 1) - 1 : (a68_int)size;
    return true;
}

const a68_numeric a68_int_numeric = {true, a68_int_widths, a68_int_to_decimal,
                                     a68_int_from_decimal};
