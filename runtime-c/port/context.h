/* Switching between stacks, for processes that take turns. */
#ifndef A68_CONTEXT_H
#define A68_CONTEXT_H

#include "port.h"

#define A68_NOT_AT_ALL 0
#define A68_BY_REGISTERS 1
#define A68_BY_UCONTEXT 2
#define A68_BY_FIBERS 3
#define A68_BY_THREADS 4

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define A68_SANITIZED 1
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define A68_SANITIZED 1
#endif
#endif

/* The fastest way that the platform has. Sanitizers follow only the stacks of threads. */
#ifndef A68_SWITCHING
#if defined(_WIN32)
#define A68_SWITCHING A68_BY_FIBERS
#elif defined(__ARM_ARCH_PROFILE) && __ARM_ARCH_PROFILE == 'M'
#define A68_SWITCHING A68_BY_REGISTERS
#elif defined(__AVR_2_BYTE_PC__) && !defined(__AVR_XMEGA__) && !defined(__AVR_TINY__)
#define A68_SWITCHING A68_BY_REGISTERS
#elif !A68_POSIX && defined(__riscv_float_abi_soft) && __riscv_xlen == 32 && !defined(__riscv_32e)
#define A68_SWITCHING A68_BY_REGISTERS
#elif !A68_POSIX
#define A68_SWITCHING A68_NOT_AT_ALL
#elif defined(A68_SANITIZED)
#define A68_SWITCHING A68_BY_THREADS
#elif !defined(A68_PORTABLE) && !defined(__PCC__) && defined(__LP64__) &&                          \
    ((defined(__ELF__) && (defined(__x86_64__) || defined(__aarch64__))) ||                        \
     (defined(__TINYC__) && defined(__linux__) && defined(__x86_64__)))
#define A68_SWITCHING A68_BY_REGISTERS
#elif defined(__GLIBC__)
#define A68_SWITCHING A68_BY_UCONTEXT
#else
#define A68_SWITCHING A68_BY_THREADS
#endif
#endif

/* A stack, and the point on it at which to go on. */
typedef struct a68_context a68_context;

/* The context of the program itself, or NULL. It is asked for once. */
a68_context *a68_port_own_context(void);

/* A context that will call `entry`, which never returns; or NULL. */
a68_context *a68_port_new_context(void (*entry)(void));

/* Goes on in `to`, with a68_port_stack_limit set for it, until something switches to `from`. */
void a68_port_switch(a68_context *from, a68_context *to);

/* Frees a context that is not running, without going on in it. */
void a68_port_free_context(a68_context *context);

#endif
