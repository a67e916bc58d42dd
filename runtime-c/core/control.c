#include "control.h"

#ifndef A68_THREADS
uintptr_t a68_stack_probe;
a68_label *a68_pending_jump;
a68_where a68_pending_jump_at;
#endif

void a68_stray_jump(void)
{
    a68_fault(a68_pending_jump_at, "jump to a label whose range has ended");
}

void a68_stack_overflow(a68_where at)
{
    a68_fault(at, "stack overflow: the recursion is too deep");
}
