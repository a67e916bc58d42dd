#include "bits.h"

a68_long_bits a68_long_bits_add(a68_long_bits a, a68_long_bits b, a68_where at)
{
    a68_long_bits sum = a68_u128_add(a, b);
    if (a68_u128_less(sum, a)) {
        a68_fault(at, "overflow in the sum of two LONG BITS values");
    }
    return sum;
}

a68_long_bits a68_long_bits_subtract(a68_long_bits a, a68_long_bits b, a68_where at)
{
    if (a68_u128_less(a, b)) {
        a68_fault(at, "the difference of two LONG BITS values is negative");
    }
    return a68_u128_subtract(a, b);
}

a68_long_bits a68_long_bits_multiply(a68_long_bits a, a68_long_bits b, a68_where at)
{
    a68_long_bits product;
    if (!a68_u128_is_zero(a68_u128_product(a, b, &product))) {
        a68_fault(at, "overflow in the product of two LONG BITS values");
    }
    return product;
}

static a68_long_bits a68_long_bits_divide(a68_long_bits a, a68_long_bits b, a68_long_bits *rest,
                                          a68_where at)
{
    if (a68_u128_is_zero(b)) {
        a68_fault(at, "division of a LONG BITS value by zero");
    }
    return a68_u128_divide(a, b, rest);
}

a68_long_bits a68_long_bits_over(a68_long_bits a, a68_long_bits b, a68_where at)
{
    a68_long_bits rest;
    return a68_long_bits_divide(a, b, &rest, at);
}

a68_long_bits a68_long_bits_mod(a68_long_bits a, a68_long_bits b, a68_where at)
{
    a68_long_bits rest;
    a68_long_bits_divide(a, b, &rest, at);
    return rest;
}

void a68_long_bits_check_count(a68_int count, a68_where at)
{
    if (count > A68_LONG_BITS_WIDTH) {
        a68_fault_with(at, "cannot pack # booleans into # bits", count, A68_LONG_BITS_WIDTH, 0);
    }
}

a68_long_bits a68_long_bits_denotation(const char *hexadecimal)
{
    a68_long_bits value = {0, 0};
    for (; *hexadecimal != '\0'; hexadecimal++) {
        char c = *hexadecimal;
        int digit = c >= 'a' ? c - 'a' + 10 : c >= 'A' ? c - 'A' + 10 : c - '0';
        if (a68_u128_scale(&value, 16, (uint64_t)digit) != 0) {
            a68_fault(0, "a denotation has more bits than long bits width");
        }
    }
    return value;
}

a68_long_long_bits a68_long_long_bits_denotation(const char *hexadecimal)
{
    return a68_long_bits_denotation(hexadecimal);
}

a68_long_bytes a68_long_bytes_pack(a68_string string, a68_where at)
{
    a68_long_bytes bytes = {{0}};
    a68_pack_chars(bytes.chars, A68_LONG_BYTES_WIDTH, string, at);
    return bytes;
}

a68_long_bytes a68_bytes_to_long_bytes(a68_bytes bytes)
{
    a68_long_bytes result = {{0}};
    memcpy(result.chars, bytes.chars, A68_BYTES_WIDTH);
    return result;
}

a68_bytes a68_long_bytes_shorten(a68_long_bytes bytes)
{
    a68_bytes result;
    memcpy(result.chars, bytes.chars, A68_BYTES_WIDTH);
    return result;
}

a68_string a68_long_bytes_to_string(a68_long_bytes bytes, a68_where at)
{
    return a68_fresh_string(a68_string_over(bytes.chars, A68_LONG_BYTES_WIDTH), at);
}

a68_string a68_long_long_bytes_to_string(a68_long_long_bytes bytes, a68_where at)
{
    return a68_long_bytes_to_string(bytes, at);
}

static size_t a68_long_bytes_length(const a68_long_bytes *bytes)
{
    const a68_char *null = memchr(bytes->chars, 0, A68_LONG_BYTES_WIDTH);
    return null == NULL ? A68_LONG_BYTES_WIDTH : (size_t)(null - bytes->chars);
}

a68_long_bytes a68_long_bytes_concat(a68_long_bytes a, a68_long_bytes b, a68_where at)
{
    a68_char both[2 * A68_LONG_BYTES_WIDTH];
    size_t first = a68_long_bytes_length(&a);
    size_t second = a68_long_bytes_length(&b);
    memcpy(both, a.chars, first);
    memcpy(both + first, b.chars, second);
    return a68_long_bytes_pack(a68_string_over(both, first + second), at);
}
