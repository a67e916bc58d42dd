/* AddressSanitizer takes a block of the heap for one object, unless told which parts are in use. */
#ifndef A68_SANITIZER_H
#define A68_SANITIZER_H

#include "../config.h"

#if defined(__SANITIZE_ADDRESS__)
#define A68_WATCHED_HEAP 1
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define A68_WATCHED_HEAP 1
#endif
#endif

#ifdef A68_WATCHED_HEAP
#include <sanitizer/asan_interface.h>
#define A68_FORBID(first, bytes) __asan_poison_memory_region(first, bytes)
#define A68_PERMIT(first, bytes) __asan_unpoison_memory_region(first, bytes)
#else
#define A68_FORBID(first, bytes) ((void)0)
#define A68_PERMIT(first, bytes) ((void)0)
#endif

#endif
