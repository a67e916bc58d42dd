#include "control.h"

uintptr_t a68_stack_probe;
a68_label *a68_pending_jump;
a68_where a68_pending_jump_at;

void a68_stray_jump(void)
{
    a68_fault(a68_pending_jump_at, "jump to a label whose range has ended");
}
