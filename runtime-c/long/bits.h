/* LONG BITS and LONG BYTES, whose widths the LONG LONG modes share. RR 10.2.3.8, 10.2.3.9 */
#ifndef A68_LONG_BITS_H
#define A68_LONG_BITS_H

#include "../core/text.h"
#include "int.h"

typedef a68_u128 a68_long_bits;
typedef a68_long_bits a68_long_long_bits;

#define A68_LONG_BITS_WIDTH 128
#define A68_LONG_LONG_BITS_WIDTH A68_LONG_BITS_WIDTH

static inline a68_long_bits a68_long_max_bits(void)
{
    return a68_u128_make(UINT64_MAX, UINT64_MAX);
}

static inline a68_long_bits a68_bits_to_long_bits(a68_bits b)
{
    return a68_u128_make(0, b);
}

static inline a68_long_long_bits a68_long_bits_to_long_long_bits(a68_long_bits b)
{
    return b;
}

static inline a68_bits a68_long_bits_shorten(a68_long_bits b)
{
    return (a68_bits)b.low;
}

static inline a68_long_bits a68_long_long_bits_shorten(a68_long_long_bits b)
{
    return b;
}

static inline a68_long_bits a68_long_bits_not(a68_long_bits b)
{
    return a68_u128_make(~b.high, ~b.low);
}

static inline a68_long_bits a68_long_bits_and(a68_long_bits a, a68_long_bits b)
{
    return a68_u128_make(a.high & b.high, a.low & b.low);
}

static inline a68_long_bits a68_long_bits_or(a68_long_bits a, a68_long_bits b)
{
    return a68_u128_make(a.high | b.high, a.low | b.low);
}

static inline a68_long_bits a68_long_bits_xor(a68_long_bits a, a68_long_bits b)
{
    return a68_u128_make(a.high ^ b.high, a.low ^ b.low);
}

static inline bool a68_long_bits_at_most(a68_long_bits a, a68_long_bits b)
{
    return a68_u128_equal(a68_long_bits_or(a, b), b);
}

static inline bool a68_long_bits_at_least(a68_long_bits a, a68_long_bits b)
{
    return a68_long_bits_at_most(b, a);
}

static inline a68_long_bits a68_long_bits_shift_left(a68_long_bits b, a68_int n)
{
    if (n <= -A68_LONG_BITS_WIDTH || n >= A68_LONG_BITS_WIDTH) {
        return a68_u128_make(0, 0);
    }
    return n >= 0 ? a68_u128_shift_left(b, (unsigned)n) : a68_u128_shift_right(b, (unsigned)-n);
}

static inline a68_long_bits a68_long_bits_shift_right(a68_long_bits b, a68_int n)
{
    return a68_long_bits_shift_left(b, n == A68_MIN_INT ? n : -n);
}

static inline a68_long_bits a68_long_bits_rotate_left(a68_long_bits b, a68_int n)
{
    a68_int count = (a68_int)((a68_unsigned)n % A68_LONG_BITS_WIDTH);
    a68_long_bits upper = a68_long_bits_shift_left(b, count);
    return a68_long_bits_or(upper, a68_long_bits_shift_left(b, count - A68_LONG_BITS_WIDTH));
}

static inline a68_long_bits a68_long_bits_rotate_right(a68_long_bits b, a68_int n)
{
    return a68_long_bits_rotate_left(b, -(n % A68_LONG_BITS_WIDTH));
}

/* Bit 1 is the most significant. */
static inline a68_long_bits a68_long_bits_mask(a68_int n, a68_where at)
{
    if (n < 1 || n > A68_LONG_BITS_WIDTH) {
        a68_fault_with(at, "no bit # in a BITS value of #", n, A68_LONG_BITS_WIDTH, 0);
    }
    return a68_u128_shift_left(a68_u128_make(0, 1), (unsigned)(A68_LONG_BITS_WIDTH - n));
}

static inline bool a68_long_bits_elem(a68_int n, a68_long_bits b, a68_where at)
{
    return a68_long_bits_at_most(a68_long_bits_mask(n, at), b);
}

static inline bool a68_long_long_bits_elem(a68_int n, a68_long_long_bits b, a68_where at)
{
    return a68_long_bits_elem(n, b, at);
}

static inline a68_long_bits a68_long_bits_set(a68_int n, a68_long_bits b, a68_where at)
{
    return a68_long_bits_or(b, a68_long_bits_mask(n, at));
}

static inline a68_long_bits a68_long_bits_clear(a68_int n, a68_long_bits b, a68_where at)
{
    return a68_long_bits_and(b, a68_long_bits_not(a68_long_bits_mask(n, at)));
}

static inline a68_long_bits a68_long_int_bin(a68_long_int a, a68_where at)
{
    if (a68_u128_top_bit(a)) {
        a68_long_int_fault("BIN ", a, ": the operand is negative", at);
    }
    return a;
}

/* Two's complement, like ABS of a BITS value. */
static inline a68_long_int a68_long_bits_abs(a68_long_bits b)
{
    return b;
}

/* Algol 68 Genie's arithmetic on bits, as numbers without a sign. */
a68_long_bits a68_long_bits_add(a68_long_bits a, a68_long_bits b, a68_where at);
a68_long_bits a68_long_bits_subtract(a68_long_bits a, a68_long_bits b, a68_where at);
a68_long_bits a68_long_bits_multiply(a68_long_bits a, a68_long_bits b, a68_where at);
a68_long_bits a68_long_bits_over(a68_long_bits a, a68_long_bits b, a68_where at);
a68_long_bits a68_long_bits_mod(a68_long_bits a, a68_long_bits b, a68_where at);

/* Faults unless a row of `count` booleans can be packed. */
void a68_long_bits_check_count(a68_int count, a68_where at);

a68_long_bits a68_long_bits_denotation(const char *hexadecimal);
a68_long_long_bits a68_long_long_bits_denotation(const char *hexadecimal);

#define A68_LONG_BYTES_WIDTH 256

typedef struct {
    a68_char chars[A68_LONG_BYTES_WIDTH];
} a68_long_bytes;

typedef a68_long_bytes a68_long_long_bytes;

a68_long_bytes a68_long_bytes_pack(a68_string string, a68_where at);
a68_long_bytes a68_bytes_to_long_bytes(a68_bytes bytes);
a68_bytes a68_long_bytes_shorten(a68_long_bytes bytes);
a68_string a68_long_bytes_to_string(a68_long_bytes bytes, a68_where at);
a68_string a68_long_long_bytes_to_string(a68_long_long_bytes bytes, a68_where at);

/* The characters of `a` before its first null, and then those of `b`. */
a68_long_bytes a68_long_bytes_concat(a68_long_bytes a, a68_long_bytes b, a68_where at);

static inline a68_long_long_bytes a68_long_bytes_to_long_long_bytes(a68_long_bytes bytes)
{
    return bytes;
}

static inline a68_long_bytes a68_long_long_bytes_shorten(a68_long_long_bytes bytes)
{
    return bytes;
}

static inline int a68_long_bytes_compare(a68_long_bytes a, a68_long_bytes b)
{
    return memcmp(a.chars, b.chars, A68_LONG_BYTES_WIDTH);
}

static inline a68_char a68_long_bytes_elem(a68_int i, a68_long_bytes bytes, a68_where at)
{
    return bytes.chars[a68_index(a68_span(1, A68_LONG_BYTES_WIDTH, at), i, at)];
}

#endif
