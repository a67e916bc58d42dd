/* The items of a data list, in the long sizes. */
#include "items.h"
#include "../transput/sized.h"

#define A68_LONG_OCTETS 16

/* The most significant octet comes first. */
static void a68_u128_to_octets(a68_u128 value, a68_char *octets)
{
    for (unsigned i = 0; i < A68_LONG_OCTETS; i++) {
        octets[i] = (a68_char)a68_u128_shift_right(value, 8 * (A68_LONG_OCTETS - 1 - i)).low;
    }
}

static A68_NOINLINE void a68_put_u128(void (*put)(a68_file *, const a68_char *, size_t, a68_where),
                                      a68_file *file, a68_u128 value, a68_where at)
{
    a68_char octets[A68_LONG_OCTETS];
    a68_u128_to_octets(value, octets);
    put(file, octets, sizeof octets, at);
}

static A68_NOINLINE void a68_get_u128(bool (*get)(a68_file *, const void *, a68_char *, size_t,
                                                  a68_where),
                                      a68_file *file, a68_u128 *name, a68_where at)
{
    a68_char octets[A68_LONG_OCTETS];
    if (get(file, name, octets, sizeof octets, at)) {
        *name = a68_u128_make(0, 0);
        for (size_t i = 0; i < sizeof octets; i++) {
            a68_u128_scale(name, 256, octets[i]);
        }
    }
}

void a68_put_long_int(a68_file *file, a68_long_int value, a68_where at)
{
    a68_put_number(file, &a68_long_int_numeric, &value, at);
}

void a68_put_long_real(a68_file *file, a68_long_real value, a68_where at)
{
    a68_put_number(file, &a68_long_real_numeric, &value, at);
}

void a68_put_long_compl(a68_file *file, a68_long_compl value, a68_where at)
{
    a68_put_complex(file, &a68_long_real_numeric, &value.re, &value.im, at);
}

void a68_put_long_bits(a68_file *file, a68_long_bits value, a68_where at)
{
    a68_put_u128(a68_put_bit_row, file, value, at);
}

void a68_put_long_long_int(a68_file *file, a68_long_long_int value, a68_where at)
{
    a68_put_number(file, &a68_long_long_int_numeric, &value, at);
}

void a68_put_long_long_real(a68_file *file, a68_long_long_real value, a68_where at)
{
    a68_put_number(file, &a68_long_long_real_numeric, &value, at);
}

void a68_put_long_long_compl(a68_file *file, a68_long_long_compl value, a68_where at)
{
    a68_put_complex(file, &a68_long_long_real_numeric, &value.re, &value.im, at);
}

void a68_put_long_long_bits(a68_file *file, a68_long_long_bits value, a68_where at)
{
    a68_put_u128(a68_put_bit_row, file, value, at);
}

void a68_get_long_int(a68_file *file, a68_long_int *name, a68_where at)
{
    a68_get_number(file, &a68_long_int_numeric, name, at);
}

void a68_get_long_real(a68_file *file, a68_long_real *name, a68_where at)
{
    a68_get_number(file, &a68_long_real_numeric, name, at);
}

void a68_get_long_compl(a68_file *file, a68_long_compl *name, a68_where at)
{
    a68_get_complex(file, &a68_long_real_numeric, name, name == NULL ? NULL : &name->im, at);
}

void a68_get_long_bits(a68_file *file, a68_long_bits *name, a68_where at)
{
    a68_get_u128(a68_get_bit_row, file, name, at);
}

void a68_get_long_long_int(a68_file *file, a68_long_long_int *name, a68_where at)
{
    a68_get_number(file, &a68_long_long_int_numeric, name, at);
}

void a68_get_long_long_real(a68_file *file, a68_long_long_real *name, a68_where at)
{
    a68_get_number(file, &a68_long_long_real_numeric, name, at);
}

void a68_get_long_long_compl(a68_file *file, a68_long_long_compl *name, a68_where at)
{
    a68_get_complex(file, &a68_long_long_real_numeric, name, name == NULL ? NULL : &name->im, at);
}

void a68_get_long_long_bits(a68_file *file, a68_long_long_bits *name, a68_where at)
{
    a68_get_u128(a68_get_bit_row, file, name, at);
}

void a68_putf_long_int(a68_file *file, a68_long_int value, a68_where at)
{
    a68_putf_number(file, &a68_long_int_numeric, &value, at);
}

void a68_putf_long_real(a68_file *file, a68_long_real value, a68_where at)
{
    a68_putf_number(file, &a68_long_real_numeric, &value, at);
}

void a68_putf_long_compl(a68_file *file, a68_long_compl value, a68_where at)
{
    a68_putf_complex(file, &a68_long_real_numeric, &value.re, &value.im, at);
}

void a68_putf_long_bits(a68_file *file, a68_long_bits value, a68_where at)
{
    a68_put_u128(a68_putf_bit_row, file, value, at);
}

void a68_putf_long_long_int(a68_file *file, a68_long_long_int value, a68_where at)
{
    A68_ENTER(1);
    A68_KEEP(0, value);
    a68_putf_number(file, &a68_long_long_int_numeric, &value, at);
    A68_LEAVE();
}

void a68_putf_long_long_real(a68_file *file, a68_long_long_real value, a68_where at)
{
    A68_ENTER(1);
    A68_KEEP(0, value);
    a68_putf_number(file, &a68_long_long_real_numeric, &value, at);
    A68_LEAVE();
}

void a68_putf_long_long_compl(a68_file *file, a68_long_long_compl value, a68_where at)
{
    A68_ENTER(2);
    A68_KEEP(0, value.re);
    A68_KEEP(1, value.im);
    a68_putf_complex(file, &a68_long_long_real_numeric, &value.re, &value.im, at);
    A68_LEAVE();
}

void a68_putf_long_long_bits(a68_file *file, a68_long_long_bits value, a68_where at)
{
    a68_put_u128(a68_putf_bit_row, file, value, at);
}

void a68_getf_long_int(a68_file *file, a68_long_int *name, a68_where at)
{
    a68_getf_number(file, &a68_long_int_numeric, name, at);
}

void a68_getf_long_real(a68_file *file, a68_long_real *name, a68_where at)
{
    a68_getf_number(file, &a68_long_real_numeric, name, at);
}

void a68_getf_long_compl(a68_file *file, a68_long_compl *name, a68_where at)
{
    a68_getf_complex(file, &a68_long_real_numeric, name, name == NULL ? NULL : &name->im, at);
}

void a68_getf_long_bits(a68_file *file, a68_long_bits *name, a68_where at)
{
    a68_get_u128(a68_getf_bit_row, file, name, at);
}

void a68_getf_long_long_int(a68_file *file, a68_long_long_int *name, a68_where at)
{
    a68_getf_number(file, &a68_long_long_int_numeric, name, at);
}

void a68_getf_long_long_real(a68_file *file, a68_long_long_real *name, a68_where at)
{
    a68_getf_number(file, &a68_long_long_real_numeric, name, at);
}

void a68_getf_long_long_compl(a68_file *file, a68_long_long_compl *name, a68_where at)
{
    a68_getf_complex(file, &a68_long_long_real_numeric, name, name == NULL ? NULL : &name->im, at);
}

void a68_getf_long_long_bits(a68_file *file, a68_long_long_bits *name, a68_where at)
{
    a68_get_u128(a68_getf_bit_row, file, name, at);
}

void a68_put_bin_long_int(a68_file *file, a68_long_int value, a68_where at)
{
    a68_put_u128(a68_put_bin_octets, file, value, at);
}

void a68_put_bin_long_real(a68_file *file, a68_long_real value, a68_where at)
{
    /* The sign of a zero depends on how it was computed, and must not show. */
    value = a68_long_real_sign(value) == 0 ? a68_long_real_abs(value) : value;
    a68_put_u128(a68_put_bin_octets, file, value, at);
}

void a68_put_bin_long_compl(a68_file *file, a68_long_compl value, a68_where at)
{
    a68_put_bin_long_real(file, value.re, at);
    a68_put_bin_long_real(file, value.im, at);
}

void a68_put_bin_long_bits(a68_file *file, a68_long_bits value, a68_where at)
{
    a68_put_u128(a68_put_bin_octets, file, value, at);
}

void a68_put_bin_long_long_int(a68_file *file, a68_long_long_int value, a68_where at)
{
    a68_put_bin_number(file, &a68_long_long_int_numeric, &value, at);
}

void a68_put_bin_long_long_real(a68_file *file, a68_long_long_real value, a68_where at)
{
    a68_put_bin_number(file, &a68_long_long_real_numeric, &value, at);
}

void a68_put_bin_long_long_compl(a68_file *file, a68_long_long_compl value, a68_where at)
{
    a68_put_bin_complex(file, &a68_long_long_real_numeric, &value.re, &value.im, at);
}

void a68_put_bin_long_long_bits(a68_file *file, a68_long_long_bits value, a68_where at)
{
    a68_put_u128(a68_put_bin_octets, file, value, at);
}

void a68_get_bin_long_int(a68_file *file, a68_long_int *name, a68_where at)
{
    a68_get_u128(a68_get_bin_octets, file, name, at);
}

void a68_get_bin_long_real(a68_file *file, a68_long_real *name, a68_where at)
{
    const a68_long_real infinity = a68_long_infinity();
    a68_get_u128(a68_get_bin_octets, file, name, at);
    if (name != NULL && a68_u128_less(infinity, a68_long_real_abs(*name))) {
        a68_fault(at, "the LONG REAL in the binary file is not a number");
    }
}

void a68_get_bin_long_compl(a68_file *file, a68_long_compl *name, a68_where at)
{
    a68_get_bin_long_real(file, name == NULL ? NULL : &name->re, at);
    a68_get_bin_long_real(file, name == NULL ? NULL : &name->im, at);
}

void a68_get_bin_long_bits(a68_file *file, a68_long_bits *name, a68_where at)
{
    a68_get_u128(a68_get_bin_octets, file, name, at);
}

void a68_get_bin_long_long_int(a68_file *file, a68_long_long_int *name, a68_where at)
{
    a68_get_bin_number(file, &a68_long_long_int_numeric, name, at);
}

void a68_get_bin_long_long_real(a68_file *file, a68_long_long_real *name, a68_where at)
{
    a68_get_bin_number(file, &a68_long_long_real_numeric, name, at);
}

void a68_get_bin_long_long_compl(a68_file *file, a68_long_long_compl *name, a68_where at)
{
    a68_get_bin_complex(file, &a68_long_long_real_numeric, name, name == NULL ? NULL : &name->im,
                        at);
}

void a68_get_bin_long_long_bits(a68_file *file, a68_long_long_bits *name, a68_where at)
{
    a68_get_u128(a68_get_bin_octets, file, name, at);
}
