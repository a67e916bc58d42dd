#include "int.h"
#include "../core/program.h"

/* The digits of 2 ** 127. */
#define A68_LONG_INT_DIGITS 39

/* Writes the digits of the magnitude of `a` so that they end at `end`, and yields the first. */
static char *a68_long_int_digits(a68_long_int a, char *end)
{
    a68_u128 rest = a68_long_int_magnitude(a);
    while (rest.high != 0) {
        a68_u128 group;
        rest = a68_u128_divide(rest, a68_u128_make(0, UINT64_C(1000000000000000000)), &group);
        for (int i = 0; i < 18; i++, group.low /= 10) {
            *--end = (char)('0' + group.low % 10);
        }
    }
    do {
        *--end = (char)('0' + rest.low % 10);
        rest.low /= 10;
    } while (rest.low != 0);
    return end;
}

static void a68_fault_long_int(a68_long_int a)
{
    char text[A68_LONG_INT_DIGITS + 1] = {0};
    a68_fault_text(a68_u128_top_bit(a) ? "-" : "");
    a68_fault_text(a68_long_int_digits(a, text + A68_LONG_INT_DIGITS));
}

void a68_long_int_overflow(a68_long_int a, const char *operation, a68_long_int b, a68_where at)
{
    a68_fault_begin(at);
    a68_fault_text("integer overflow in ");
    a68_fault_long_int(a);
    a68_fault_text(operation);
    a68_fault_long_int(b);
    a68_fault_end();
}

void a68_long_int_fault(const char *before, a68_long_int a, const char *after, a68_where at)
{
    a68_fault_begin(at);
    a68_fault_text(before);
    a68_fault_long_int(a);
    a68_fault_text(after);
    a68_fault_end();
}

static bool a68_long_int_product_fits(a68_long_int a, a68_long_int b, a68_long_int *product)
{
    a68_u128 factor = a68_long_int_magnitude(a);
    a68_u128 lower;
    a68_u128 upper = a68_u128_product(factor, a68_long_int_magnitude(b), &lower);
    return a68_long_int_signed(lower, a68_u128_top_bit(a) != a68_u128_top_bit(b), product) &&
           a68_u128_is_zero(upper);
}

A68_NOINLINE a68_long_int a68_long_int_apply(uint64_t a_high, uint64_t a_low, uint64_t b_high,
                                             uint64_t b_low, a68_long_int_operator *operation,
                                             a68_where at)
{
    return operation(a68_u128_make(a_high, a_low), a68_u128_make(b_high, b_low), at);
}

a68_long_int a68_long_int_multiply_any(a68_long_int a, a68_long_int b, a68_where at)
{
    a68_long_int product;
    if (!a68_long_int_product_fits(a, b, &product)) {
        a68_long_int_overflow(a, " * ", b, at);
    }
    return product;
}

static a68_u128 a68_long_int_divide_magnitudes(a68_long_int a, a68_long_int b, a68_u128 *rest,
                                               a68_where at)
{
    if (a68_u128_is_zero(b)) {
        a68_long_int_fault("division of ", a, " by zero", at);
    }
    a = a68_long_int_magnitude(a);
    return a68_u128_divide(a, a68_long_int_magnitude(b), rest);
}

a68_long_int a68_long_int_over_any(a68_long_int a, a68_long_int b, a68_where at)
{
    a68_u128 rest;
    a68_u128 quotient = a68_long_int_divide_magnitudes(a, b, &rest, at);
    if (!a68_long_int_signed(quotient, a68_u128_top_bit(a) != a68_u128_top_bit(b), &quotient)) {
        a68_long_int_overflow(a, " OVER ", b, at);
    }
    return quotient;
}

/* Never negative. RR 10.2.3.3.n */
a68_long_int a68_long_int_mod_any(a68_long_int a, a68_long_int b, a68_where at)
{
    a68_u128 rest;
    a68_long_int_divide_magnitudes(a, b, &rest, at);
    if (a68_u128_top_bit(a) && !a68_u128_is_zero(rest)) {
        return a68_u128_subtract(a68_long_int_magnitude(b), rest);
    }
    return rest;
}

a68_long_int a68_long_int_power(a68_long_int a, a68_int n, a68_where at)
{
    a68_long_int result = {1, 0};
    a68_long_int square = a;
    if (n < 0) {
        a68_fault_with(at, "negative exponent # in an integral power", n, 0, 0);
    }
    for (a68_int left = n; left != 0; left /= 2) {
        if ((left % 2 != 0 && !a68_long_int_product_fits(result, square, &result)) ||
            (left > 1 && !a68_long_int_product_fits(square, square, &square))) {
            a68_long_int_overflow(a, " ** ", a68_int_to_long_int(n), at);
        }
    }
    return result;
}

a68_long_int a68_long_int_denotation(const char *digits)
{
    bool negative = *digits == '-';
    bool fits = true;
    a68_long_int value = {0, 0};
    for (digits += negative; fits && *digits != '\0'; digits++) {
        fits = a68_u128_scale(&value, 10, (uint64_t)(*digits - '0')) == 0;
    }
    if (!fits || !a68_long_int_signed(value, negative, &value)) {
        a68_fault(0, "a denotation is larger than long max int");
    }
    return value;
}

/* Algol 68 Genie counts the sign. */
a68_int a68_long_int_width(void)
{
    return A68_LONG_INT_DIGITS + !a68_running->report;
}

static void a68_long_int_widths(a68_int *digits, a68_int *exponent_digits)
{
    *digits = A68_LONG_INT_DIGITS;
    *exponent_digits = 0;
}

static void a68_long_int_to_decimal(const void *value, size_t wanted, a68_decimal *result,
                                    a68_where at)
{
    a68_long_int a = *(const a68_long_int *)value;
    char text[A68_LONG_INT_DIGITS] = {0};
    const char *first = a68_long_int_digits(a, text + sizeof text);
    size_t count = a68_u128_is_zero(a) ? 0 : (size_t)(text + sizeof text - first);
    (void)wanted;
    result->kind = A68_FINITE;
    result->negative = a68_u128_top_bit(a);
    result->point = (a68_int)count;
    while (count != 0 && first[count - 1] == '0') {
        count--;
    }
    a68_decimal_reserve(result, count, at);
    memcpy(result->digits, first, count);
    result->count = count;
}

static bool a68_long_int_from_decimal(const a68_decimal *number, void *value, a68_where at)
{
    a68_u128 magnitude = {0, 0};
    a68_long_int result;
    (void)at;
    if (number->kind != A68_FINITE) {
        return false;
    }
    for (a68_int i = 0; number->count != 0 && i <= number->point; i++) {
        uint64_t digit = (size_t)i < number->count ? (uint64_t)(number->digits[i] - '0') : 0;
        bool whole = i < number->point;
        if (a68_u128_scale(&magnitude, whole ? 10 : 1, whole ? digit : digit >= 5) != 0) {
            return false;
        }
    }
    if (!a68_long_int_signed(magnitude, number->negative, &result)) {
        return false;
    }
    *(a68_long_int *)value = result;
    return true;
}

const a68_numeric a68_long_int_numeric = {true, a68_long_int_widths, a68_long_int_to_decimal,
                                          a68_long_int_from_decimal};
