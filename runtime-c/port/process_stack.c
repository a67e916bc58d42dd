#include "process_stack.h"

/* Where there is virtual memory, only the pages that are touched count. Addresses do, so the few
   processes of most programs get more than each of many thousands can. */
size_t a68_process_stack_bytes(size_t stacks_in_use)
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

size_t a68_usable_stack(size_t bytes)
{
    const size_t kilobytes = bytes / 1024;
    return bytes - (kilobytes < 64 ? bytes / 2 : kilobytes < 256 ? 32768 : bytes / 8);
}
