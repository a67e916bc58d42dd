/* Contexts on Windows, which must know of every stack. */
#include "context.h"
#include "process_stack.h"

#ifndef A68_THREADS
#if A68_SWITCHING == A68_BY_FIBERS
/* windows.h would take thousands of names from the program. */
__declspec(dllimport) void *__stdcall ConvertThreadToFiber(void *);
__declspec(dllimport) void *__stdcall CreateFiberEx(A68_WINDOWS_SIZE, A68_WINDOWS_SIZE,
                                                    unsigned long, void(__stdcall *)(void *),
                                                    void *);
__declspec(dllimport) void __stdcall SwitchToFiber(void *);
__declspec(dllimport) void __stdcall DeleteFiber(void *);

struct a68_context {
    void *fiber;
    void (*entry)(void);
    size_t stack_bytes;
};

static size_t a68_fiber_count;

static void __stdcall a68_start_fiber(void *argument)
{
    const a68_context *context = argument;
    a68_port_stack_limit = (uintptr_t)&context - a68_usable_stack(context->stack_bytes);
    context->entry();
}

a68_context *a68_port_own_context(void)
{
    static a68_context own;
    own.fiber = ConvertThreadToFiber(NULL);
    return own.fiber == NULL ? NULL : &own;
}

a68_context *a68_port_new_context(void (*entry)(void))
{
    a68_context *context = a68_port_allocate(sizeof *context);
    if (context == NULL) {
        return NULL;
    }
    context->entry = entry;
    context->stack_bytes = a68_process_stack_bytes(a68_fiber_count);
    context->fiber = CreateFiberEx(4096, context->stack_bytes, 0, a68_start_fiber, context);
    if (context->fiber == NULL) {
        a68_port_free(context);
        return NULL;
    }
    a68_fiber_count++;
    return context;
}

void a68_port_switch(a68_context *from, a68_context *to)
{
    uintptr_t limit = a68_port_stack_limit;
    (void)from;
    SwitchToFiber(to->fiber);
    a68_port_stack_limit = limit;
}

void a68_port_free_context(a68_context *context)
{
    a68_fiber_count--;
    DeleteFiber(context->fiber);
    a68_port_free(context);
}
#endif
#endif
