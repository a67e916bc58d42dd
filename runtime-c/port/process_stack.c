#include "process_stack.h"

size_t a68_bulk_bytes;

void a68_enlarge_stacks(uint32_t kilobytes)
{
    const size_t most = SIZE_MAX / 8 / 65536, blocks = (size_t)(kilobytes / 64 + 1);
    a68_bulk_bytes = (size_t)((blocks < most ? blocks : most) * 65536);
}

/* Where there is virtual memory, only the pages that are touched count. Addresses do, so the few
   processes of most programs get more than each of many thousands can. */
static size_t a68_usual_stack_bytes(size_t stacks_in_use)
{
#if defined(A68_PROCESS_STACK_BYTES)
    (void)stacks_in_use;
    return A68_PROCESS_STACK_BYTES;
#elif !A68_POSIX && !defined(_WIN32)
    (void)stacks_in_use;
    return A68_STACK_BYTES / 2 < 4096 ? A68_STACK_BYTES / 2 : 4096;
#elif UINTPTR_MAX > 0xFFFFFFFF
    return (size_t)(stacks_in_use < 64 ? 256 : 8) << 20;
#else
    return (size_t)(stacks_in_use < 32 ? 8192 : stacks_in_use < 4096 ? 128 : 64) << 10;
#endif
}

size_t a68_process_stack_bytes(size_t stacks_in_use)
{
    return a68_usual_stack_bytes(stacks_in_use) + a68_bulk_bytes;
}

size_t a68_usable_stack(size_t whole)
{
    const size_t bytes = whole - a68_bulk_bytes, kilobytes = bytes / 1024;
    return bytes - (kilobytes < 64 ? bytes / 2 : kilobytes < 256 ? 32768 : bytes / 8);
}
