/* Threads, for processes that run at once. */
#ifndef A68_PORT_THREADS_H
#define A68_PORT_THREADS_H

#include "../config.h"

#ifdef A68_THREADS
#if !A68_POSIX && !defined(_WIN32)
#error "--par threads needs POSIX or Windows threads"
#endif

/* Access to a word that another thread may be using. */
#if defined(__ATOMIC_ACQUIRE) && !defined(__TINYC__)
#define A68_ATOMICS 1
#define A68_PEEK(word) __atomic_load_n(&(word), __ATOMIC_RELAXED)
#define A68_LOAD(word) __atomic_load_n(&(word), __ATOMIC_ACQUIRE)
#define A68_STORE(word, value) __atomic_store_n(&(word), value, __ATOMIC_RELEASE)
#elif defined(__TINYC__) && (defined(__x86_64__) || defined(__i386__))
/* Neither this compiler nor this processor reorders them. */
#define A68_ATOMICS 0
#define A68_PEEK(word) (word)
#define A68_LOAD(word) (word)
#define A68_STORE(word, value) ((word) = (value))
#else
#error "--par threads needs a C compiler with the __atomic builtins"
#endif

/* The runtime's one mutex. It is not re-entrant, and nothing faults while holding it. */
void a68_port_lock(void);
void a68_port_unlock(void);

/* What one thread sleeps on. A new one is NULL if there is no room for it. */
typedef struct a68_bell a68_bell;
a68_bell *a68_port_new_bell(void);
void a68_port_free_bell(a68_bell *bell);
void a68_port_ring(a68_bell *bell);

/* These let go of the mutex until the bell rings, and may return sooner. The second yields false
   when the time, which is less than a second, has run out. */
void a68_port_await(a68_bell *bell);
bool a68_port_await_for(a68_bell *bell, long milliseconds);

/* Has a thread that nothing will join call `entry`, or yields false. Needs the mutex. */
bool a68_port_start_thread(void (*entry)(void *), void *argument, size_t stack_bytes);
A68_NORETURN void a68_port_end_thread(void);

size_t a68_port_cores(void);

/* Waits, taking nothing, until the standard input has a byte or is at its end. */
void a68_port_await_console(void);

#if !A68_ATOMICS
/* One pointer for each thread, since that compiler has no thread-local storage either. */
void a68_port_set_own(void *pointer);
void *a68_port_own(void);
#endif
#endif

#endif
