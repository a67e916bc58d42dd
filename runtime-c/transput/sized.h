/* Transput of numbers and BITS of any size. The entry points of each size are written over these.

   `value`, `re` and `im` point at values of the C type that `type` describes. The putf functions
   may call the program's routines before they look at a value, so their caller keeps a value that
   points at a collected object, with A68_KEEP. All the others need no such care.

   A BITS value is `count` bytes, the most significant first. The functions that read bytes yield
   false if nothing is to be assigned, and keep `name`, the variable that the caller will assign to.
 */
#ifndef A68_SIZED_H
#define A68_SIZED_H

#include "../number/decimal.h"
#include "file.h"

void a68_put_number(a68_file *file, const a68_numeric *type, const void *value, a68_where at);
void a68_put_complex(a68_file *file, const a68_numeric *type, const void *re, const void *im,
                     a68_where at);
void a68_put_bit_row(a68_file *file, const a68_char *bytes, size_t count, a68_where at);

/* `name` and `re` may be NULL, which is reported as a use of NIL. */
void a68_get_number(a68_file *file, const a68_numeric *type, void *name, a68_where at);
void a68_get_complex(a68_file *file, const a68_numeric *type, void *re, void *im, a68_where at);
bool a68_get_bit_row(a68_file *file, const void *name, a68_char *bytes, size_t count, a68_where at);

void a68_putf_number(a68_file *file, const a68_numeric *type, const void *value, a68_where at);
void a68_putf_complex(a68_file *file, const a68_numeric *type, const void *re, const void *im,
                      a68_where at);
void a68_putf_bit_row(a68_file *file, const a68_char *bytes, size_t count, a68_where at);

void a68_getf_number(a68_file *file, const a68_numeric *type, void *name, a68_where at);
void a68_getf_complex(a68_file *file, const a68_numeric *type, void *re, void *im, a68_where at);
bool a68_getf_bit_row(a68_file *file, const void *name, a68_char *bytes, size_t count,
                      a68_where at);

/* A value of fixed size, the most significant byte first: LONG INT as 16 bytes of two's complement,
   LONG REAL as IEEE binary128, and BITS of every size. A COMPL is its two parts in turn. */
void a68_put_bin_octets(a68_file *file, const a68_char *bytes, size_t count, a68_where at);
bool a68_get_bin_octets(a68_file *file, const void *name, a68_char *bytes, size_t count,
                        a68_where at);

/* Yields `valid`, having raised `on value error` for binary data if it is false. */
bool a68_check_bin(a68_file *file, bool valid, a68_where at);

/* A LONG LONG value, as decimal digits. */
void a68_put_bin_number(a68_file *file, const a68_numeric *type, const void *value, a68_where at);
void a68_put_bin_complex(a68_file *file, const a68_numeric *type, const void *re, const void *im,
                         a68_where at);
void a68_get_bin_number(a68_file *file, const a68_numeric *type, void *name, a68_where at);
void a68_get_bin_complex(a68_file *file, const a68_numeric *type, void *re, void *im, a68_where at);

#endif
